// A major event day threshold, and the test of a day against it.
#ifndef HISTORY_MED_THRESHOLD_H
#define HISTORY_MED_THRESHOLD_H

#include "history/outage/day.h"

// The year of rates and limits, as in Christie's Table 1 and Thomson's n.
#define DAYS_PER_YEAR 365.0
#define MEAN_DAYS_PER_YEAR 365.25

typedef enum { ZEROS_DROP = 1, ZEROS_MIN, ZEROS_ADJUST, ZEROS_CENSORED } ZeroRule;

typedef struct {
    Text area;
    DailyIndex index;
    Text method;
    double value; // NaN, with a reason, where the history cannot be fitted
    Text reason;
    Text period;
    Span governed, history;
    Count history_days, zero_days;
    bool unplanned, mv_only, fallback, lower_start, counts_as_intervals;
    ZeroRule zeros;
    double k, chance, per_year, p, p_positive, least_positive;
    double log_mean, log_sd, tail_weight, tail_log_mean, tail_log_sd, log_likelihood;
    double lambda, mean, sd, day_below, day_above;
    Count rank;
    double caidi_gate, gate_k, caidi_mean, caidi_sd;
    Count caidi_days, gated_days;
    Date fallback_date;
    double catastrophic_k;
    TextList catastrophic_dates;
    double confidence, lower, upper;
    Count block_days, resamples, failed_resamples, seed;
} Threshold;

// What is read off a day.
typedef struct {
    DailyIndex index;
    bool unplanned, mv_only;
} Measure;

typedef struct {
    Date date;
    double value;
    double caidi;        // 0 on a day that can pass no gate
    double one_customer; // what one customer adds to a SAIFI: 1 / served. 0 for SAIDI
} Reading;

// As much of a threshold as a day is tested against.
typedef struct {
    Span governed;
    Measure measure;
    double value, caidi_gate;
    Date fallback_date;
} Limit;

// What the threshold leaves out gets its default: SAIDI, and any date.
Limit threshold_limit(const Threshold *threshold);

// What the day does not tell is NaN.
Reading reading_of(const Day *day, Measure measure);

// A major event day is strictly above the threshold and any gate, or is the fallback day.
Flag limit_judge(const Limit *limit, Reading reading);

#endif
