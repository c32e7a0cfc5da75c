#include "history/review/outlook.h"

#include <gsl/gsl_cdf.h>

#include "core/stats/moments.h"

// The distribution of this year's rest: on its scale, centre + spread x t.
typedef struct {
    RestScale scale;
    double centre, spread, freedom;
} RestForecast;

typedef ARRAY(PeriodIndex) EarlierRests;

static double to_scale(RestScale scale, double rest) {
    return scale == REST_LOG ? log(rest) : sqrt(rest);
}

// Puts `rests` on the scale that it chooses.
static RestForecast fit_rests(Doubles *rests) {
    RestScale scale = REST_LOG;
    for (size_t i = 0; i < rests->count; i++)
        scale = rests->items[i] > 0 ? scale : REST_ROOT;
    for (size_t i = 0; i < rests->count; i++)
        rests->items[i] = to_scale(scale, rests->items[i]);
    const double n = (double)rests->count;
    const Moments moments = moments_of(rests->items, rests->count);
    return (RestForecast){scale, moments.mean, moments.sd * sqrt(1 + 1 / n), n - 1};
}

static double rest_at(RestForecast forecast, double t) {
    const double scaled = forecast.centre + forecast.spread * t;
    return forecast.scale == REST_LOG ? exp(scaled) : pow(fmax(scaled, 0), 2);
}

static double chance_above(RestForecast forecast, double rest) {
    if (rest < 0 || (rest == 0 && forecast.scale == REST_LOG))
        return 1;
    const double distance = to_scale(forecast.scale, rest) - forecast.centre;
    if (forecast.spread == 0)
        return distance < 0;
    return gsl_cdf_tdist_Q(distance / forecast.spread, forecast.freedom);
}

static void add_forecast(Outlook *outlook, RestForecast forecast) {
    const double t = gsl_cdf_tdist_Qinv((1 - outlook->level) / 2, forecast.freedom);
    outlook->scale = forecast.scale;
    outlook->expected = outlook->so_far + rest_at(forecast, 0);
    outlook->lower = outlook->so_far + rest_at(forecast, -t);
    outlook->upper = outlook->so_far + rest_at(forecast, t);
    if (known(outlook->limit))
        outlook->chance_over = chance_above(forecast, outlook->limit - outlook->so_far);
}

static void forecast_from(Outlook *outlook, const EarlierRests *earlier) {
    Doubles rests = {0};
    for (size_t i = 0; i < earlier->count; i++)
        if (known(review_figure(&earlier->items[i], outlook->index)))
            ARRAY_PUSH(&rests, review_figure(&earlier->items[i], outlook->index));
    outlook->years = (Count)rests.count;
    if (rests.count >= OUTLOOK_LEAST_YEARS)
        add_forecast(outlook, fit_rests(&rests));
    else if (earlier->count >= OUTLOOK_LEAST_YEARS && review_is_normal(outlook->index))
        outlook->reason = TEXT("fewer than 3 earlier years are tagged");
    else
        outlook->reason = TEXT("fewer than 3 earlier years are whole");
    ARRAY_FREE(&rests);
}

static void complete_outlook(Outlook *outlook, const PeriodIndex *so_far, Span rest,
                             const EarlierRests *earlier) {
    outlook->so_far = review_figure(so_far, outlook->index);
    if (outlook->so_far > outlook->limit)
        outlook->chance_over = 1;
    if (!known(outlook->so_far)) {
        outlook->reason = review_why_unknown(so_far, outlook->index);
    } else if (!so_far->complete) {
        outlook->reason = TEXT("the data lacks days of the year so far");
    } else if (span_days(rest)) {
        forecast_from(outlook, earlier);
    } else {
        outlook->expected = outlook->lower = outlook->upper = outlook->so_far;
        if (known(outlook->limit))
            outlook->chance_over = outlook->so_far > outlook->limit;
    }
}

static EarlierRests earlier_rests(const Series *series, Span rest, const OutlookRules *rules) {
    EarlierRests earlier = {0};
    for (int back = 1; back <= rules->years && span_days(rest); back++) {
        const Span span = same_span_before(rest, back);
        if (span.from < series->span.from)
            break;
        const PeriodIndex figures = span_index(series, span, &rules->normal);
        if (figures.complete)
            ARRAY_PUSH(&earlier, figures);
    }
    return earlier;
}

static Outlook blank_outlook(const Series *series, ReviewIndex index, Date as_of) {
    return (Outlook){.area = series->area,
                     .index = index,
                     .as_of = as_of,
                     .expected = NAN,
                     .lower = NAN,
                     .upper = NAN,
                     .chance_over = NAN,
                     .actual = NAN,
                     .years = NO_COUNT,
                     .synthetic = series->is_synthetic};
}

void outlooks_of(const Series *series, Date as_of, const OutlookRules *rules, const double *limits,
                 OutlookSet *set) {
    const int year = reporting_year(rules->year_start, as_of);
    const Span whole = years_span(rules->year_start, year, year);
    const Span rest = {as_of + 1, whole.to};
    const PeriodIndex so_far = span_index(series, (Span){whole.from, as_of}, &rules->normal);
    EarlierRests earlier = earlier_rests(series, rest, rules);
    set->label = year_label(rules->year_start, year);
    for (ReviewIndex index = REVIEW_SAIDI; index <= REVIEW_SAIFI_NORMAL; index++) {
        Outlook *outlook = &set->by_index[index];
        *outlook = blank_outlook(series, index, as_of);
        outlook->period = text_of(set->label.text);
        outlook->level = rules->level;
        outlook->limit = limits[index];
        complete_outlook(outlook, &so_far, rest, &earlier);
    }
    ARRAY_FREE(&earlier);
}

// The two errors are sums until close_score.
static void score_outlook(Backtest *score, Outlook *outlook, int months_gone) {
    const double actual = outlook->actual;
    const double rounding = 1e-12 * actual;
    outlook->held =
        flag_of(outlook->lower - rounding <= actual && actual <= outlook->upper + rounding);
    span_include(&score->as_of, outlook->as_of);
    score->cases++;
    score->held += outlook->held == FLAG_YES;
    score->error_percent += fabs(ratio(outlook->expected, actual) - 1);
    score->scaled_error_percent += fabs(ratio(outlook->so_far * 12 / months_gone, actual) - 1);
}

static void close_score(Backtest *score) {
    const double cases = (double)score->cases;
    score->held_percent = ratio(100 * (double)score->held, cases);
    score->error_percent = ratio(100 * score->error_percent, cases);
    score->scaled_error_percent = ratio(100 * score->scaled_error_percent, cases);
}

static void backtest_year(const Series *series, int year, const OutlookRules *rules,
                          BacktestVisitor visitor, Backtest *scores) {
    const YearStart start = rules->year_start;
    const PeriodIndex whole = span_index(series, years_span(start, year, year), &rules->normal);
    if (!whole.complete)
        return;
    double limits[REVIEW_INDEX_END] = {NAN, NAN, NAN, NAN, NAN};
    if (visitor.limits)
        visitor.limits(visitor.context, series, year, limits);
    for (int months = 1; months < 12; months++) {
        OutlookSet set;
        outlooks_of(series, months_span(start, 12 * year, 12 * year + months - 1).to, rules, limits,
                    &set);
        for (ReviewIndex index = REVIEW_SAIDI; index <= REVIEW_SAIFI_NORMAL; index++) {
            Outlook *outlook = &set.by_index[index];
            outlook->actual = review_figure(&whole, index);
            if (!known(outlook->expected) || !known(outlook->actual))
                continue;
            score_outlook(&scores[index], outlook, months);
            visitor.visit(visitor.context, outlook);
        }
    }
}

void outlook_backtest(const Series *series, Date last, const OutlookRules *rules,
                      BacktestVisitor visitor, Backtest *scores) {
    const YearStart start = rules->year_start;
    for (ReviewIndex index = REVIEW_SAIDI; index <= REVIEW_SAIFI_NORMAL; index++)
        scores[index] = (Backtest){.area = series->area,
                                   .index = index,
                                   .as_of = NO_SPAN,
                                   .level = rules->level,
                                   .synthetic = series->is_synthetic};
    const int last_year = reporting_year(start, last < series->span.to ? last : series->span.to);
    for (int year = reporting_year(start, series->span.from); year <= last_year; year++)
        if (years_span(start, year, year).to <= last)
            backtest_year(series, year, rules, visitor, scores);
    for (ReviewIndex index = REVIEW_SAIDI; index <= REVIEW_SAIFI_NORMAL; index++)
        close_score(&scores[index]);
}
