// What rel-compare and rel-outlook add to the reading of days.
#ifndef CLI_INPUTS_REVIEWED_DAYS_H
#define CLI_INPUTS_REVIEWED_DAYS_H

#include "cli/inputs/days.h"
#include "history/review/same_dates.h"
#include "money/regulation/verdict.h"

// Warns if the option's date, which may be NO_DATE, lies outside the series.
void review_warn_if_beyond(Run *run, const Series *series, const char *option, Date date);

// Fills `limits`, by ReviewIndex, with the annual limits that rel-comply would hold the year
// against, and the rest with NaN. `standard` may be NULL.
void review_limits(const Standard *standard, const Series *series, YearStart start, int year,
                   double *limits);

// How the year's target treats the days; NULL if there is no target.
const Normalising *review_normalising(const Standard *standard, int year);

#endif
