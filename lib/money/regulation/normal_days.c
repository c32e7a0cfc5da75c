#include "money/regulation/normal_days.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

#include "core/calendar/period.h"
#include "history/med/threshold.h"

enum { MONTHS = 12, FEWEST_PAIRS = 30 };
#define FULL_ENOUGH 0.95
#define TEST_LEVEL 0.001

// False if it is unknown.
static bool normal_value(const Series *series, const Day *day, DailyIndex index,
                         const Normalising *rules, double *value) {
    const NormalPart part = normal_part(series, day, index, rules);
    *value = part.is_left_out ? NAN : day_index(day, index) * part.kept_weighted;
    return part.is_left_out || known(*value);
}

NormalSpan normal_span(const Series *series, Span span, const Normalising *rules, bool is_joint) {
    NormalSpan found = {.covered = NO_SPAN,
                        .opening = span.from > FIRST_DATE ? span.from : series->span.from,
                        .meds = rules->meds};
    span = span_overlap(span, series->span);
    for (Date date = span.from; date <= span.to; date++) {
        Day day;
        NormalDay normal = {NAN, NAN, date};
        if (!series_day(series, date, &day))
            continue;
        if (normal_value(series, &day, INDEX_SAIDI, rules, &normal.saidi) &&
            (!is_joint || normal_value(series, &day, INDEX_SAIFI, rules, &normal.saifi))) {
            ARRAY_PUSH(&found.days, normal);
            span_include(&found.covered, date);
            found.meds = day_has_own_normal(&day) && day.meds ? day.meds : found.meds;
        } else {
            found.untagged++;
            found.unfitted += is_joint && day.med && day.saifi_unfitted;
        }
    }
    return found;
}

static double value_of(NormalDay day, DailyIndex index) {
    return index == INDEX_SAIDI ? day.saidi : day.saifi;
}

NormalSummary normal_summary(const NormalDays *days, DailyIndex index) {
    Doubles values = {0};
    for (size_t i = 0; i < days->count; i++)
        if (known(value_of(days->items[i], index)))
            ARRAY_PUSH(&values, value_of(days->items[i], index));
    const NormalSummary summary = {(Count)values.count, moments_of(values.items, values.count)};
    ARRAY_FREE(&values);
    return summary;
}

typedef struct {
    Doubles first, second;
} Pairs;

static void add_pair(Pairs *pairs, double first, double second) {
    if (!known(first) || !known(second))
        return;
    ARRAY_PUSH(&pairs->first, first);
    ARRAY_PUSH(&pairs->second, second);
}

static void pairs_free(Pairs *pairs) {
    ARRAY_FREE(&pairs->first);
    ARRAY_FREE(&pairs->second);
}

static double correlation(const Pairs *pairs) {
    if (pairs->first.count < 2)
        return NAN;
    const double rho =
        gsl_stats_correlation(pairs->first.items, 1, pairs->second.items, 1, pairs->first.count);
    return isfinite(rho) ? fmax(-1, fmin(1, rho)) : NAN;
}

double normal_correlation(const NormalDays *days) {
    Pairs pairs = {0};
    for (size_t i = 0; i < days->count; i++)
        add_pair(&pairs, days->items[i].saidi, days->items[i].saifi);
    const double rho = correlation(&pairs);
    pairs_free(&pairs);
    return rho;
}

static bool is_earlier(const void *day, const void *date) {
    return ((const NormalDay *)day)->date < *(const Date *)date;
}

// NaN unless nearly all of the dates are among the days.
static double mean_within(const NormalDays *days, Span dates, DailyIndex index) {
    double present = 0, count = 0, sum = 0;
    for (size_t i = ARRAY_COUNT_BEFORE(days, is_earlier, &dates.from);
         i < days->count && days->items[i].date <= dates.to; i++) {
        const double value = value_of(days->items[i], index);
        present++;
        count += known(value);
        sum += known_or(value, 0);
    }
    return present >= FULL_ENOUGH * span_days(dates) ? ratio(sum, count) : NAN;
}

// Across the years, of the mean of `months` months that start `skipped` months into each year.
static YearlySpread spread_of_part(const NormalSpan *span, DailyIndex index, int skipped,
                                   int months) {
    const Civil opening = date_to_civil(span->opening);
    const YearStart start = {opening.month, opening.day};
    Doubles means = {0};
    for (int year = opening.year;
         span->days.count && year <= reporting_year(start, span->covered.to); year++) {
        const Month first = MONTHS * year + skipped;
        const double mean =
            mean_within(&span->days, months_span(start, first, first + months - 1), index);
        if (known(mean))
            ARRAY_PUSH(&means, mean);
    }
    const YearlySpread spread = {(Count)means.count, moments_of(means.items, means.count).sd};
    ARRAY_FREE(&means);
    return spread;
}

YearlySpread normal_yearly_spread(const NormalSpan *span, DailyIndex index) {
    return spread_of_part(span, index, 0, MONTHS);
}

// The mean, over the months, of the variance of a month's mean times its days.
static double monthly_variance(const NormalSpan *span, DailyIndex index) {
    double total = 0;
    for (int month = 0; month < MONTHS; month++) {
        const double sd = spread_of_part(span, index, month, 1).sd;
        total += sd * sd * DAYS_PER_YEAR / MONTHS;
    }
    return total / MONTHS;
}

// Whether each day's rank goes with the next one's. *r is the plain lag-1 autocorrelation.
static bool follows_day_before(const NormalDays *days, DailyIndex index, double *r) {
    Pairs pairs = {0};
    for (size_t i = 1; i < days->count; i++)
        if (days->items[i].date == days->items[i - 1].date + 1)
            add_pair(&pairs, value_of(days->items[i - 1], index), value_of(days->items[i], index));
    const size_t count = pairs.first.count;
    Doubles room = {0};
    ARRAY_EXTEND(&room, 2 * count);
    const bool follows =
        count >= FEWEST_PAIRS &&
        gsl_stats_spearman(pairs.first.items, 1, pairs.second.items, 1, count, room.items) >
            gsl_cdf_ugaussian_Qinv(TEST_LEVEL) / sqrt((double)count);
    *r = correlation(&pairs);
    ARRAY_FREE(&room);
    pairs_free(&pairs);
    return follows;
}

double normal_variance_ratio(const NormalSpan *span, DailyIndex index) {
    const double sd = normal_summary(&span->days, index).moments.sd;
    if (!(sd > 0))
        return 1;
    const YearlySpread yearly = normal_yearly_spread(span, index);
    const double of_years = DAYS_PER_YEAR * yearly.sd * yearly.sd / (sd * sd);
    const double freedom = (double)yearly.years - 1;
    const bool years_differ =
        freedom >= 1 && gsl_cdf_chisq_Q(freedom * of_years, freedom) < TEST_LEVEL;
    double r;
    if (!follows_day_before(&span->days, index, &r) && !years_differ)
        return 1;
    const double estimate = fmax(of_years, monthly_variance(span, index) / (sd * sd));
    return fmax(1, known_or(estimate, (1 + r) / (1 - r))); // fmax passes over NaN
}
