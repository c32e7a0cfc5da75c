#include "money/regulation/verdict.h"

#include "history/indices/indices.h"
#include "history/med/threshold.h"

typedef struct {
    Flag compliant;  // with its own target
    NormalDay means; // NaN if it was judged on its total
} PastYear;

// The years of an assessment up to now.
typedef struct {
    Count years, unbroken;                    // all of them; those judged since the last gap
    PastYear latest[SCHEME_TWO_OF_THREE - 1]; // the last year first
} PastYears;

static bool are_alike(const Target *a, const Target *b) {
    return a->normal.meds == b->normal.meds && a->normal.saifi_meds == b->normal.saifi_meds &&
           known_or(a->normal.planned_weight, 1) == known_or(b->normal.planned_weight, 1) &&
           a->from == b->from;
}

static Target without_texts(Target target) {
    target.area = target.period = target.reason = NO_TEXT;
    return target;
}

static const Target *target_named(const Standard *standard, int year) {
    for (size_t i = 0; i < standard->named.count; i++)
        if (standard->named.items[i].year == year)
            return &standard->named.items[i].target;
    return NULL;
}

static bool add_named(Standard *standard, const Target *target, YearStart start, Error *error) {
    const int year = period_year(target->period);
    const PeriodLabel label = year_label(start, year);
    if (target->period.length > strlen(label.text))
        return FAIL(error, ERROR_DATA,
                    "period %.*s is not a calendar year; give its first day with --year-start",
                    TEXT_ARGS(target->period));
    if (!text_is(target->period, label.text))
        return FAIL(error, ERROR_DATA,
                    "with this --year-start, period %d could be %s or %s; write "
                    "the one that is meant",
                    year, year_label(start, year - 1).text, label.text);
    if (target_named(standard, year))
        return FAIL(error, ERROR_DATA, "%s%s has two targets; give only one", label.text,
                    area_phrase(target->area).text);
    ARRAY_PUSH(&standard->named, (YearTarget){year, without_texts(*target)});
    return true;
}

bool standard_add(Standard *standard, const Target *target, YearStart start, Error *error) {
    if (period_year(target->period))
        return add_named(standard, target, start, error);
    const size_t year = (size_t)target->assessment_year - 1;
    if (standard->has[year] && target->period.length)
        return FAIL(error, ERROR_DATA, "period %.*s is not a year, such as 2022 or 2022-23",
                    TEXT_ARGS(target->period));
    if (standard->has[year])
        return FAIL(error, ERROR_DATA,
                    "assessment year %zu%s has two targets; give only one, or each a period",
                    year + 1, area_phrase(target->area).text);
    for (size_t other = 0; other < COUNT_OF(standard->has); other++)
        if (standard->has[other] && !are_alike(&standard->targets[other], target))
            return FAIL(error, ERROR_DATA,
                        "the targets%s must agree in from, meds, saifi_meds and planned_weight",
                        area_phrase(target->area).text);
    standard->targets[year] = without_texts(*target);
    standard->has[year] = true;
    return true;
}

Date standard_opening(const Standard *standard, YearStart start) {
    Date opening = standard->has[0] ? standard->targets[0].from : NO_DATE;
    for (size_t i = 0; i < standard->named.count; i++) {
        const int year = standard->named.items[i].year;
        const Date first = years_span(start, year, year).from;
        if (first < opening || (i == 0 && !standard->has[0]))
            opening = first;
    }
    return opening;
}

// The last one given holds from then on.
static const Target *target_for(const Standard *standard, Count year) {
    const Target *target = NULL;
    for (size_t i = 0; i < COUNT_OF(standard->has) && (Count)i < year; i++)
        target = standard->has[i] ? &standard->targets[i] : target;
    return target;
}

// Thomson's optional test of the first year alone, which takes a limit other than the later ones.
static bool has_first_year_test(const Standard *standard) {
    const Target *first = &standard->targets[0];
    const Target *last = target_for(standard, SCHEME_TWO_OF_THREE);
    return last && last != first &&
           (first->scheme == SCHEME_SINGLE || first->saidi.daily_limit != last->saidi.daily_limit);
}

static Flag within(double figure, double limit) {
    return known(figure) && known(limit) ? flag_of(figure <= limit) : FLAG_UNKNOWN;
}

static IndexVerdict judge_mean(double mean, double limit) {
    return (IndexVerdict){mean, limit, DAYS_PER_YEAR * mean, DAYS_PER_YEAR * limit,
                          within(mean, limit)};
}

static IndexVerdict judge_total(double total, double limit) {
    return (IndexVerdict){NAN, NAN, known(limit) ? total : NAN, limit, within(total, limit)};
}

static Text why_untagged(const Series *series, bool is_joint) {
    return is_joint && series->lacks_saifi ? TEXT("not every day is tagged and has SAIFI")
                                           : TEXT("not every day is tagged");
}

// Why the year has no daily means, if it has none.
static Text measure_means(const Series *series, Span span, const Target *target, NormalDay *means) {
    const bool is_joint = known(target->saifi.daily_limit);
    NormalSpan year = normal_span(series, span, &target->normal, is_joint);
    const NormalDay found = {normal_summary(&year.days, INDEX_SAIDI).moments.mean,
                             normal_summary(&year.days, INDEX_SAIFI).moments.mean};
    ARRAY_FREE(&year.days);
    if (year.unfitted)
        return TEXT("no SAIFI threshold could be fitted for it");
    if (year.untagged)
        return why_untagged(series, is_joint);
    if (!known(found.saidi) || (is_joint && !known(found.saifi)))
        return TEXT("the year has no normal day");
    *means = found;
    return NO_TEXT;
}

// Likewise its normal totals, which are rel-index's.
static Text measure_totals(const Series *series, Span span, const Target *target,
                           NormalDay *totals) {
    const IndexRules rules = {.rolling_months = NO_COUNT, .normal = target->normal};
    const Figures found = index_of(series, &(Period){.span = span}, &rules).normal;
    const bool tests_saifi = known(target->saifi.annual_limit);
    if (!known(found.saidi) || (tests_saifi && !known(found.saifi)))
        return why_untagged(series, tests_saifi);
    *totals = (NormalDay){found.saidi, found.saifi};
    return NO_TEXT;
}

static void judge_compliance(Verdict *verdict, const Series *series, const Target *target) {
    static const IndexTarget none = {.daily_limit = NAN, .annual_limit = NAN};
    const IndexTarget *saidi = target ? &target->saidi : &none;
    const IndexTarget *saifi = target ? &target->saifi : &none;
    NormalDay found = {NAN, NAN};
    if (!target || !known(saidi->daily_limit))
        verdict->reason = TEXT("no target gives limits for it");
    else if (verdict->days < span_days(verdict->covered))
        verdict->reason = TEXT("the year is not complete");
    else
        verdict->reason = (verdict->plain_total ? measure_totals : measure_means)(
            series, verdict->covered, target, &found);
    verdict->saidi = verdict->plain_total ? judge_total(found.saidi, saidi->annual_limit)
                                          : judge_mean(found.saidi, saidi->daily_limit);
    verdict->saifi = verdict->plain_total ? judge_total(found.saifi, saifi->annual_limit)
                                          : judge_mean(found.saifi, saifi->daily_limit);
    if (!text_given(verdict->reason))
        verdict->compliant =
            flag_of(verdict->saidi.compliant != FLAG_NO && verdict->saifi.compliant != FLAG_NO);
}

// Means are held against this year's limits, which are what the false-positive rate was set for.
static Flag complied_earlier(PastYear earlier, const Verdict *now) {
    if (now->plain_total || !known(earlier.means.saidi))
        return earlier.compliant;
    return flag_of(!(earlier.means.saidi > now->saidi.daily_limit ||
                     earlier.means.saifi > now->saifi.daily_limit));
}

// `years` is how many the scheme may look at, this one included.
static void judge_breach(Verdict *verdict, Scheme scheme, const PastYears *past, Count years) {
    verdict->scheme = years == 2 && scheme == SCHEME_TWO_OF_THREE ? SCHEME_TWO_IN_A_ROW : scheme;
    verdict->breach = flag_of(verdict->compliant == FLAG_NO);
    if (scheme == SCHEME_SINGLE)
        return;
    bool has_gap = false;
    verdict->earlier_failures = 0;
    for (Count back = 1; back < (Count)scheme && back < years; back++) {
        const Flag complied = complied_earlier(past->latest[back - 1], verdict);
        verdict->earlier_failures += complied == FLAG_NO;
        has_gap |= complied == FLAG_UNKNOWN;
    }
    if (verdict->compliant == FLAG_YES || verdict->earlier_failures)
        return;
    verdict->breach = has_gap ? FLAG_UNKNOWN : FLAG_NO;
    if (has_gap)
        verdict->reason = TEXT("it fails, but a breach depends on a year that was not judged");
}

static Verdict judge_year(const Series *series, Span span, const Standard *standard,
                          const Target *named, const PastYears *past) {
    const bool restarts = !named && has_first_year_test(standard);
    const Count years = 1 + (restarts ? past->unbroken : past->years);
    const Target *target = named ? named : target_for(standard, years);
    Verdict verdict = {.area = series->area,
                       .covered = span,
                       .days = series_count(series, span),
                       .assessment_year = NO_COUNT,
                       .earlier_failures = NO_COUNT,
                       .plain_total = named != NULL,
                       .synthetic = series->is_synthetic};
    judge_compliance(&verdict, series, target);
    if (!target || verdict.compliant == FLAG_UNKNOWN)
        return verdict;
    verdict.assessment_year = past->unbroken + 1;
    judge_breach(&verdict, restarts && years == 1 ? SCHEME_SINGLE : target->scheme, past, years);
    return verdict;
}

static void remember(PastYears *past, const Verdict *verdict) {
    past->years++;
    past->unbroken = verdict->compliant == FLAG_UNKNOWN ? 0 : past->unbroken + 1;
    past->latest[1] = past->latest[0];
    past->latest[0] =
        (PastYear){verdict->compliant, {verdict->saidi.daily_mean, verdict->saifi.daily_mean}};
}

void verdicts_visit(const Series *series, const Standard *standard, YearStart start, Date from,
                    VerdictVisitor *visit, void *context) {
    PastYears past = {0};
    const int last = reporting_year(start, series->span.to);
    for (int year = reporting_year(start, series->span.from); year <= last; year++) {
        const Span span = years_span(start, year, year);
        if (span.from < from)
            continue;
        const PeriodLabel label = year_label(start, year);
        Verdict verdict = judge_year(series, span, standard, target_named(standard, year), &past);
        verdict.period = text_of(label.text);
        remember(&past, &verdict);
        if (verdict.days)
            visit(context, &verdict);
    }
}
