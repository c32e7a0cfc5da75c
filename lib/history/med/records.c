#include "history/med/records.h"

const char *const daily_index_names[] = {"saidi", "saifi", NULL};
const char *const zero_rule_names[] = {"drop", "min", "adjust", "censored", NULL};

static const Field threshold_fields[] = {
    {FIELD(Threshold, area), "the series that it governs"},
    {FIELD(Threshold, index), "the daily index that it is for; saidi if not given",
     .choices = daily_index_names},
    {FIELD(Threshold, method), "how it was fitted"},
    {FIELD(Threshold, value), "a day strictly above it is a major event day; minutes, for SAIDI",
     .presence = NULLABLE, .range = RANGE_NON_NEGATIVE, .label = "Threshold", .decimals = 3,
     .spellings = "threshold,t med,tmed"},
    {FIELD(Threshold, reason), "why value is null"},
    {FIELD(Threshold, period), "the reporting year that it governs, or all"},
    {FIELD_NAMED("from", Threshold, governed.from), "the first date governed; any, if not given"},
    {FIELD_NAMED("to", Threshold, governed.to), "the last date governed; any, if not given"},
    {FIELD_NAMED("history_from", Threshold, history.from), "the first day that it was fitted on"},
    {FIELD_NAMED("history_to", Threshold, history.to), "the last such day"},
    {FIELD(Threshold, history_days), "how many such days", .label = "Days"},
    {FIELD(Threshold, zero_days), "how many of them were zero"},
    {FIELD(Threshold, unplanned), "it is fitted on, and tests, unplanned outages only"},
    {FIELD(Threshold, zeros), "what beta or box-cox did with zero days",
     .choices = zero_rule_names},
    {FIELD(Threshold, k), "the multiple of the standard deviation", .label = "k"},
    {FIELD(Threshold, chance), "the chance of a major event day that k stands for: 1 - Phi(k)"},
    {FIELD(Threshold, per_year), "the major event days a year that it aims at: 365 times that"},
    {FIELD(Threshold, p), "the quantile of all days that it estimates"},
    {FIELD(Threshold, p_positive), "the same, as a quantile of the days above zero"},
    {FIELD(Threshold, least_positive), "the value that zero days were set to or censored at"},
    {FIELD(Threshold, log_mean),
     "the mean of the logarithms: the standard's alpha; of a mixture, the lower component's",
     .decimals = 3},
    {FIELD(Threshold, log_sd), "their standard deviation: the standard's beta", .label = "Log SD",
     .decimals = 3},
    {FIELD(Threshold, tail_weight), "the weight of a mixture's upper component"},
    {FIELD(Threshold, tail_log_mean), "that component's log_mean"},
    {FIELD(Threshold, tail_log_sd), "its log_sd", .label = "Tail log SD"},
    {FIELD(Threshold, log_likelihood), "that of the logarithms, for a fit by likelihood",
     .label = "Log-likelihood"},
    {FIELD(Threshold, lower_start), "the mixture was started from the lower quartile too"},
    {FIELD(Threshold, counts_as_intervals), "the mixture collapsed on tied days, so each whole "
                                            "count of customers was taken as an interval; "
                                            "log_likelihood is then that of the counts"},
    {FIELD(Threshold, lambda), "the power of the Box-Cox transform"},
    {FIELD(Threshold, mean), "the mean of all days (sigma), the gated ones (two-step) or the "
                             "transformed ones (box-cox)"},
    {FIELD(Threshold, sd), "their standard deviation", .label = "SD"},
    {FIELD(Threshold, rank), "bootstrap: value is the rank-th largest day"},
    {FIELD(Threshold, day_below), "quantile: the lower of the two days that value lies between"},
    {FIELD(Threshold, day_above), "the upper one"},
    {FIELD(Threshold, caidi_gate), "two-step: a major event day's CAIDI must be above this too",
     .range = RANGE_NON_NEGATIVE, .unit = "min", .label = "CAIDI gate", .decimals = 1},
    {FIELD(Threshold, gate_k),
     "how many caidi_sd the gate is above caidi_mean, unless it was given", .label = "Gate k"},
    {FIELD(Threshold, caidi_mean), "the mean of daily CAIDI behind the gate",
     .label = "CAIDI mean"},
    {FIELD(Threshold, caidi_sd), "its standard deviation", .label = "CAIDI SD"},
    {FIELD(Threshold, caidi_days), "how many days those rest on", .label = "CAIDI days"},
    {FIELD(Threshold, gated_days), "how many of them passed the gate"},
    {FIELD(Threshold, mv_only), "only a day with a medium-voltage outage can pass",
     .label = "MV only"},
    {FIELD(Threshold, fallback), "a year with no major event day is granted its largest gated day"},
    {FIELD(Threshold, fallback_date), "the day so granted", .label = "Fallback day"},
    {FIELD(Threshold, catastrophic_k), "the k above which a day was left out of the history"},
    {FIELD(Threshold, catastrophic_dates), "the days left out, which history_days does not count"},
    {FIELD(Threshold, confidence), "the level of the interval from lower to upper"},
    {FIELD(Threshold, lower), "the lower end of value's confidence interval", .decimals = 3},
    {FIELD(Threshold, upper), "its upper end", .decimals = 3},
    {FIELD(Threshold, block_days), "the length of the runs of days that were drawn for it"},
    {FIELD(Threshold, resamples), "how many histories were made of them"},
    {FIELD(Threshold, failed_resamples), "how many of them could not be fitted"},
    {FIELD(Threshold, seed), "the seed that they were drawn with"},
};

static bool check_threshold(void *value, Error *error) {
    const Threshold *threshold = value;
    if (threshold->governed.to != NO_DATE && threshold->governed.to < threshold->governed.from)
        return FAIL(error, ERROR_ROW, "this threshold's to is before its from");
    return true;
}

const RecordType threshold_type = {
    RECORD("threshold", Threshold, threshold_fields),
    .about = "A major event day threshold, with what it takes to compute it again. It stands "
             "ahead of the days that it governs.",
    .check = check_threshold,
    .view = {.title = "Major event day thresholds (SAIDI in minutes a day)",
             .columns = "area period index method value lower upper caidi_gate fallback_date "
                        "history_from history_to zero_days reason"},
};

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
    {FIELD(Diagnosis, counts_as_intervals), "as in a threshold"},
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
