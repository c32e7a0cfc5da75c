#include "records/threshold.h"

const char *const daily_index_names[] = {"saidi", "saifi", NULL};

static const Field threshold_fields[] = {
    {FIELD(Threshold, area), "the series that it governs"},
    {FIELD(Threshold, index), "the daily index that it is for; saidi if not given",
     .choices = daily_index_names},
    {FIELD(Threshold, method), "how it was fitted"},
    {FIELD(Threshold, value), "a day strictly above it is a major event day; minutes, for SAIDI",
     .presence = NULLABLE, .range = RANGE_NON_NEGATIVE, .label = "Threshold",
     .spellings = "threshold,t med,tmed"},
    {FIELD(Threshold, reason), "why value is null"},
    {FIELD(Threshold, period), "the reporting year that it governs, or all"},
    {FIELD_NAMED("from", Threshold, governed.from), "the first date governed; any, if not given"},
    {FIELD_NAMED("to", Threshold, governed.to), "the last date governed; any, if not given"},
    {FIELD_NAMED("history_from", Threshold, history.from), "the first day that it was fitted on"},
    {FIELD_NAMED("history_to", Threshold, history.to), "the last such day"},
    {FIELD(Threshold, history_days), "how many such days", .label = "Days"},
    {FIELD(Threshold, zero_days), "how many of them were zero"},
    {FIELD(Threshold, k), "the multiple of the standard deviation", .label = "k"},
    {FIELD(Threshold, log_mean), "the mean of the logarithms: the standard's alpha", .decimals = 3},
    {FIELD(Threshold, log_sd), "their standard deviation: the standard's beta", .label = "Log SD",
     .decimals = 3},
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
             .columns = "area period index method value history_from history_to zero_days reason"},
};
