// A span's indices against the same dates in earlier years, or in an earlier run; and the part of
// each cause, feeder or other share in the change.
#ifndef HISTORY_REVIEW_COMPARE_H
#define HISTORY_REVIEW_COMPARE_H

#include "history/indices/breakdown.h"
#include "history/review/same_dates.h"

typedef enum {
    COMPARE_YTD = 1,
    COMPARE_MONTH,
    COMPARE_QUARTER,
    COMPARE_YEAR, // twelve months
    COMPARE_ALL,  // only against an earlier run
} ComparedPeriod;

// What a share is ranked by: its part of the system's index, or the index of its own customers.
typedef enum { RANK_BY_SHARE = 1, RANK_BY_OWN } RankBasis;

typedef struct {
    ComparedPeriod period;
    YearStart year_start;
    Date to;     // NO_DATE for the last day
    Count years; // how far the mean looks back
    Count worst; // the rank down to which a value is among the worst
    RankBasis rank_by;
    Normalising normal;
} CompareRules;

typedef struct {
    Text area, by, value; // the last two are not given for the system
    ReviewIndex index;
    Span span;
    double current, previous, change, change_percent, mean, own;
    Count years, rank, years_running;
    Text reason;      // why `change` is unknown
    bool earlier_run; // `previous` is an earlier run's, not the year before's
    bool synthetic;
} Variance;

// Starts zeroed. The records' texts last as long as this and the days do.
typedef struct {
    ARRAY(Variance) rows;
    Arena texts;
} Variances;

// One area's days, and a closed book that holds their shares.
typedef struct {
    const Series *series;
    const ShareBook *shares;
} DaysAndShares;

// Both append, for each index: the system's variance, and then its shares' by field, the largest
// change first.
void compare_years(DaysAndShares now, const CompareRules *rules, Variances *variances);

// This also appends the days that changed, by "date". `before.series` may be NULL.
void compare_runs(DaysAndShares now, DaysAndShares before, const CompareRules *rules,
                  Variances *variances);

// The dates outside the compared span that both runs have, with a different index.
typedef struct {
    Count count;
    Span span;
} ChangedDates;
ChangedDates changed_outside(const Series *now, const Series *before, const CompareRules *rules);

void variances_free(Variances *variances);

#endif
