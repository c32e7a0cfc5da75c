// What the filters that read a series of days have in common.
#ifndef CLI_INPUTS_DAYS_H
#define CLI_INPUTS_DAYS_H

#include "cli/driver/filter.h"
#include "history/indices/normal.h"
#include "history/med/threshold.h"
#include "history/outage/series.h"

// clang-format off
// The rows for a Normalising; their names come with records/index.h.
#define NORMALISING_OPTIONS(rules)                                                                 \
    {OPTION("meds", (rules).meds), "HOW", "what the normal figures do with major event days",      \
     "exclude", .choices = med_treatment_names},                                                   \
    {OPTION("saifi-meds", (rules).saifi_meds), "WHOSE",                                            \
     "the days on which they do that to SAIFI", "own", .choices = saifi_meds_names},               \
    {OPTION("planned-weight", (rules).planned_weight), "W",                                        \
     "count planned outages at this weight", .range = RANGE_FRACTION}
// clang-format on

// Fails unless the day's index is known.
MUST_CHECK bool days_require(const Day *day, DailyIndex index, Error *error);

// Fails unless the day tells all that is to be read off it, for a gate too if there is one.
MUST_CHECK bool days_require_reading(const Day *day, Measure measure, bool has_gate, Error *error);

// Adds a day that has SAIDI.
MUST_CHECK bool days_collect(History *history, const Day *day, Error *error);

// The same, for a day that is to be normalised. Warns if it lacks a threshold to be capped at.
MUST_CHECK bool days_collect_tagged(Run *run, History *history, const Day *day,
                                    const Normalising *rules, Error *error);

// Warns once of the dates that are missing within each series.
void days_warn_of_missing(Run *run, const History *history);

#endif
