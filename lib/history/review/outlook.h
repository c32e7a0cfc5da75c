// Where a year will end. Let r_1 ... r_N be the index over the rest of the year, after the same
// date, in N earlier years, and m and s the mean and sample standard deviation of ln r_i. Then
//
//     ln (this year's rest) = m + s sqrt(1 + 1/N) t,   t Student's on N - 1 degrees of freedom.
//
// If a rest is zero, square roots take the place of logarithms, and a root below zero counts as 0.
#ifndef HISTORY_REVIEW_OUTLOOK_H
#define HISTORY_REVIEW_OUTLOOK_H

#include "history/review/same_dates.h"

enum { OUTLOOK_LEAST_YEARS = 3 };

typedef enum { REST_LOG = 1, REST_ROOT } RestScale;

typedef struct {
    YearStart year_start;
    Count years;  // how far to look back
    double level; // the chance that the range holds the year's end
    Normalising normal;
} OutlookRules;

typedef struct {
    Text area, period;
    ReviewIndex index;
    Date as_of;
    double so_far, expected, lower, upper, level, limit, chance_over, actual;
    Count years; // those that it rests on
    RestScale scale;
    Flag held;
    Text reason; // why `expected` is unknown
    bool synthetic;
} Outlook;

// One date's outlooks. `limits` and `by_index` are by ReviewIndex; a limit may be NaN.
typedef struct {
    PeriodLabel label;
    Outlook by_index[REVIEW_INDEX_END];
} OutlookSet;

// The outlooks' `period` points into `set`.
void outlooks_of(const Series *series, Date as_of, const OutlookRules *rules, const double *limits,
                 OutlookSet *set);

// How the outlooks of past dates fared.
typedef struct {
    Text area;
    ReviewIndex index;
    Span as_of;
    Count cases, held;
    double level, held_percent;
    double error_percent;        // the mean of |expected / actual - 1|
    double scaled_error_percent; // the same for so_far x 12 / the months gone
    bool synthetic;
} Backtest;

typedef struct {
    void (*limits)(void *context, const Series *series, int year, double *limits); // may be NULL
    void (*visit)(void *context, const Outlook *outlook);
    void *context;
} BacktestVisitor;

// Visits each outlook that can be made at the end of one of the first eleven months of a year
// that is whole by `last`, with its `actual`. `scores` is by ReviewIndex.
void outlook_backtest(const Series *series, Date last, const OutlookRules *rules,
                      BacktestVisitor visitor, Backtest *scores);

#endif
