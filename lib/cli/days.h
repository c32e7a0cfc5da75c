// What the filters that read a series of days have in common.
#ifndef CLI_DAYS_H
#define CLI_DAYS_H

#include "cli/filter.h"
#include "history/series.h"

// Fails unless the day's index is known.
MUST_CHECK bool days_require(const Day *day, DailyIndex index, Error *error);

// Adds a day that has SAIDI.
MUST_CHECK bool days_collect(History *history, const Day *day, Error *error);

// Warns once of the dates that are missing within each series.
void days_warn_of_missing(Run *run, const History *history);

#endif
