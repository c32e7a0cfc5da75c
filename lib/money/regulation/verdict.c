#include "money/regulation/verdict.h"

#include "history/med/threshold.h"

// The years judged without a break up to now, and the daily means of the last two.
typedef struct {
    Count count;
    NormalDay means[SCHEME_TWO_OF_THREE - 1];
} Streak;

static bool are_alike(const Target *a, const Target *b) {
    return a->normal.meds == b->normal.meds && a->normal.saifi_meds == b->normal.saifi_meds &&
           known_or(a->normal.planned_weight, 1) == known_or(b->normal.planned_weight, 1) &&
           a->from == b->from;
}

bool standard_add(Standard *standard, const Target *target, Error *error) {
    const size_t year = (size_t)target->assessment_year - 1;
    if (standard->has[year])
        return FAIL(error, ERROR_DATA, "assessment year %zu%s has two targets; give only one",
                    year + 1, area_phrase(target->area).text);
    for (size_t other = 0; other < COUNT_OF(standard->has); other++)
        if (standard->has[other] && !are_alike(&standard->targets[other], target))
            return FAIL(error, ERROR_DATA,
                        "the targets%s must agree in from, meds, saifi_meds and planned_weight",
                        area_phrase(target->area).text);
    standard->targets[year] = *target;
    standard->targets[year].area = standard->targets[year].reason = NO_TEXT;
    standard->has[year] = true;
    return true;
}

// The last one given holds from then on.
static const Target *target_for(const Standard *standard, Count year) {
    const Target *target = NULL;
    for (size_t i = 0; i < COUNT_OF(standard->has) && (Count)i < year; i++)
        target = standard->has[i] ? &standard->targets[i] : target;
    return target;
}

static IndexVerdict judge_index(double mean, double limit) {
    return (IndexVerdict){mean, limit, DAYS_PER_YEAR * mean, DAYS_PER_YEAR * limit,
                          known(mean) && known(limit) ? flag_of(mean <= limit) : FLAG_UNKNOWN};
}

static bool fails(NormalDay means, const Target *target) {
    return means.saidi > target->saidi.daily_limit || means.saifi > target->saifi.daily_limit;
}

// Why the year has no daily means, if it has none.
static Text measure_year(const Series *series, Span span, const Target *target, NormalDay *means) {
    if (!target || !known(target->saidi.daily_limit))
        return TEXT("no target gives limits for it");
    if (series_count(series, span) < span_days(span))
        return TEXT("the year is not complete");
    const bool is_joint = known(target->saifi.daily_limit);
    NormalSpan year = normal_span(series, span, &target->normal, is_joint);
    const NormalDay found = {normal_summary(&year.days, INDEX_SAIDI).mean,
                             normal_summary(&year.days, INDEX_SAIFI).mean};
    ARRAY_FREE(&year.days);
    if (year.untagged)
        return is_joint && series->lacks_saifi ? TEXT("not every day is tagged and has SAIFI")
                                               : TEXT("not every day is tagged");
    if (!known(found.saidi) || (is_joint && !known(found.saifi)))
        return TEXT("the year has no normal day");
    *means = found;
    return NO_TEXT;
}

// The earlier years are held against this year's limits, which are what the rate was set for.
static void decide(Verdict *verdict, NormalDay means, const Target *target, Streak *streak) {
    verdict->assessment_year = ++streak->count;
    verdict->scheme = streak->count < target->scheme ? (Scheme)streak->count : target->scheme;
    verdict->compliant = flag_of(!fails(means, target));
    Count failures = 0;
    for (size_t back = 1; back < verdict->scheme; back++)
        failures += fails(streak->means[back - 1], target);
    const bool looks_back = verdict->scheme != SCHEME_SINGLE;
    verdict->earlier_failures = looks_back ? failures : NO_COUNT;
    verdict->breach = flag_of(fails(means, target) && (!looks_back || failures > 0));
    streak->means[1] = streak->means[0];
    streak->means[0] = means;
}

static Verdict judge_year(const Series *series, Span span, const Standard *standard,
                          Streak *streak) {
    const Target *target = target_for(standard, streak->count + 1);
    NormalDay means = {NAN, NAN};
    Verdict verdict = {.area = series->area,
                       .covered = span,
                       .days = series_count(series, span),
                       .assessment_year = NO_COUNT,
                       .reason = measure_year(series, span, target, &means),
                       .earlier_failures = NO_COUNT,
                       .synthetic = series->is_synthetic};
    verdict.saidi = judge_index(means.saidi, target ? target->saidi.daily_limit : NAN);
    verdict.saifi = judge_index(means.saifi, target ? target->saifi.daily_limit : NAN);
    if (target && !text_given(verdict.reason))
        decide(&verdict, means, target, streak);
    else
        streak->count = 0;
    return verdict;
}

void verdicts_visit(const Series *series, const Standard *standard, YearStart start, Date from,
                    VerdictVisitor *visit, void *context) {
    Streak streak = {0};
    const int last = reporting_year(start, series->span.to);
    for (int year = reporting_year(start, series->span.from); year <= last; year++) {
        const Span span = years_span(start, year, year);
        if (span.from < from)
            continue;
        const PeriodLabel label = year_label(start, year);
        Verdict verdict = judge_year(series, span, standard, &streak);
        verdict.period = text_of(label.text);
        if (verdict.days)
            visit(context, &verdict);
    }
}
