#include "records/threshold.h"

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
    {FIELD(Threshold, per_year), "the major event days a year that it aims at"},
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
    {FIELD(Threshold, lambda), "the power of the Box-Cox transform"},
    {FIELD(Threshold, mean), "the mean of all days (sigma), the gated ones (two-step) or the "
                             "transformed ones (box-cox)"},
    {FIELD(Threshold, sd), "their standard deviation", .label = "SD"},
    {FIELD(Threshold, rank), "bootstrap: value is the rank-th largest day"},
    {FIELD(Threshold, day_below), "quantile: the lower of the two days that value lies between"},
    {FIELD(Threshold, day_above), "the upper one"},
    {FIELD(Threshold, caidi_gate), "two-step: a major event day's CAIDI must be above this too",
     .range = RANGE_NON_NEGATIVE, .unit = "min", .label = "CAIDI gate", .decimals = 1},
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
    {FIELD(Threshold, resamples), "how many histories were drawn for it"},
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
