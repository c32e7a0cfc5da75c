// Whether a series is log-normal, and what each method makes of it.
//
// With q1, q2 and q3 the quartiles of ln x, Bowley's skewness is (q3 - 2 q2 + q1) / (q3 - q1).
// A percentile in standard units is (that of ln x - their mean) / their sd.
#ifndef HISTORY_MED_DIAGNOSIS_H
#define HISTORY_MED_DIAGNOSIS_H

#include "history/med/schedule.h"

typedef struct {
    Text area;
    DailyIndex index;
    Span covered;
    Count days, zero_days;
    double zero_share, log_mean, log_sd, bowley, shapiro_w, shapiro_p;
    double z_minus_3, z_minus_1, z_median, z_plus_1, z_plus_3;
    Flag log_normal;
    Text suggested, reason;
    double body_log_mean, body_log_sd, tail_weight, tail_log_mean, tail_log_sd;
    double bin_start, bin_width;
    NumberList bin_counts, qq_normal, qq_log;
    bool counts_as_intervals, synthetic;
} Diagnosis;

typedef struct {
    Text area;
    DailyIndex index;
    Text method;
    ZeroRule zeros;
    double value, caidi_gate, ratio;
    Text reason;
    double history_meds_per_year;
    Count tested_days, med_days;
    double meds_per_year, med_percent;
} Comparison;

typedef ARRAY(Comparison) Comparisons;

// What a diagnosis's lists are kept in. Starts zeroed.
typedef struct {
    Doubles bin_counts, qq_normal, qq_log;
} Plots;

// Of the series' days in the span. Its lists are valid until `plots` is used again.
Diagnosis diagnose(const Series *series, DailyIndex index, Span span, Plots *plots);
void plots_free(Plots *plots);

typedef struct {
    DailyIndex index;
    Span fitted, tested;
    HistoryRule history; // for the thresholds that the tested days are held against
    YearStart year_start;
} Trial;

// Replaces `comparisons` by one for each method at its defaults, and for each of beta's rules.
void compare_methods(const Series *series, const Trial *trial, Comparisons *comparisons);

#endif
