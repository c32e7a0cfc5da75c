#include "records/diagnosis.h"

#include "records/threshold.h"

#define SHAPE(member) FIELD(Diagnosis, member), .presence = NULLABLE, .decimals = 3

static const Field diagnosis_fields[] = {
    {FIELD(Diagnosis, area), "the series"},
    {FIELD(Diagnosis, index), "the daily index", .choices = daily_index_names},
    {FIELD_NAMED("from", Diagnosis, covered.from), "the first day diagnosed"},
    {FIELD_NAMED("to", Diagnosis, covered.to), "the last one"},
    {FIELD(Diagnosis, days), "how many days", .range = RANGE_WHOLE},
    {FIELD(Diagnosis, zero_days), "how many of them were zero", .range = RANGE_WHOLE},
    {SHAPE(zero_share), .about = "zero_days / days"},
    {SHAPE(log_mean), .about = "the mean of the logarithms of the other days"},
    {SHAPE(log_sd), .about = "their standard deviation", .label = "Log SD"},
    {SHAPE(bowley), .about = "their skewness by quartiles, from -1 to 1", .label = "Skew"},
    {SHAPE(shapiro_w), .about = "their Shapiro-Wilk statistic", .label = "W"},
    {FIELD(Diagnosis, shapiro_p), "its p-value", .presence = NULLABLE, .label = "p", .decimals = 4},
    {SHAPE(z_minus_3), .about = "their 0.135th percentile in standard units: -3 if normal"},
    {SHAPE(z_minus_1), .about = "the 15.865th: -1 if normal"},
    {SHAPE(z_median), .about = "the 50th: 0 if normal"},
    {SHAPE(z_plus_1), .about = "the 84.135th: 1 if normal"},
    {SHAPE(z_plus_3), .about = "the 99.865th: 3 if normal", .label = "z at 3"},
    {FIELD(Diagnosis, log_normal), "shapiro_p is 0.05 or more", .presence = NULLABLE,
     .label = "Log-normal"},
    {FIELD(Diagnosis, suggested), "the method that the days support, as rel-threshold takes it",
     .presence = NULLABLE},
    {FIELD(Diagnosis, reason), "why the days support none"},
    {FIELD(Diagnosis, body_log_mean), "the mean of the fitted mixture's lower component"},
    {FIELD(Diagnosis, body_log_sd), "its standard deviation", .label = "Body log SD"},
    {FIELD(Diagnosis, tail_weight), "the weight of the upper component"},
    {FIELD(Diagnosis, tail_log_mean), "its mean"},
    {FIELD(Diagnosis, tail_log_sd), "its standard deviation", .label = "Tail log SD"},
    {FIELD(Diagnosis, bin_start), "where the histogram of the logarithms starts"},
    {FIELD(Diagnosis, bin_width), "the width of its bins"},
    {FIELD(Diagnosis, bin_counts), "the days in each bin"},
    {FIELD(Diagnosis, qq_normal), "the normal scores of a Q-Q plot, thinned but for its ends"},
    {FIELD(Diagnosis, qq_log), "the logarithms that go with them"},
    {FIELD(Diagnosis, synthetic), "it rests on made-up or simulated outages"},
};

const RecordType diagnosis_type = {
    RECORD("diagnosis", Diagnosis, diagnosis_fields),
    .about = "How near to log-normal one daily index is in one area, with what it takes to draw "
             "that. Logarithms are natural.",
    .view = {.title = "Log-normality of the days above zero",
             .columns = "area index days zero_share log_mean log_sd bowley shapiro_p z_plus_3 "
                        "log_normal suggested reason"},
};

static const Field comparison_fields[] = {
    {FIELD(Comparison, area), "the series"},
    {FIELD(Comparison, index), "the daily index", .choices = daily_index_names},
    {FIELD(Comparison, method), "the method, at its defaults", .presence = REQUIRED},
    {FIELD(Comparison, zeros), "its rule for zero days", .choices = zero_rule_names},
    {FIELD(Comparison, value), "its threshold on the days diagnosed", .presence = NULLABLE,
     .label = "Threshold", .decimals = 4},
    {FIELD(Comparison, caidi_gate), "the gate that goes with it", .unit = "min",
     .label = "CAIDI gate"},
    {FIELD(Comparison, reason), "why value is null"},
    {FIELD(Comparison, ratio), "value over the empirical quantile", .presence = NULLABLE,
     .label = "Over quantile", .decimals = 2},
    {FIELD(Comparison, history_meds_per_year), "major event days a year among the days diagnosed",
     .presence = NULLABLE, .label = "MEDs/year fitted", .decimals = 1},
    {FIELD(Comparison, tested_days), "days held against a threshold from the days before them",
     .range = RANGE_WHOLE},
    {FIELD(Comparison, med_days), "the major event days among those", .presence = NULLABLE,
     .label = "MEDs"},
    {FIELD(Comparison, meds_per_year), "the same for a year of 365.25 days", .presence = NULLABLE,
     .label = "MEDs/year after", .decimals = 1},
    {FIELD(Comparison, med_percent), "their part in the index of the days tested",
     .presence = NULLABLE, .unit = "%", .label = "On MEDs", .decimals = 1},
};

const RecordType comparison_type = {
    RECORD("comparison", Comparison, comparison_fields),
    .about = "What one method makes of the days of the diagnosis before it.",
    .view = {.title = "What each method would have done",
             .columns = "area index method zeros value ratio history_meds_per_year meds_per_year "
                        "med_percent reason"},
};
