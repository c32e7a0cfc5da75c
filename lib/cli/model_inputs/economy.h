// What the filters that take present values have in common.
#ifndef CLI_MODEL_INPUTS_ECONOMY_H
#define CLI_MODEL_INPUTS_ECONOMY_H

#include "cli/driver/filter.h"
#include "model/planning/lifecycle.h"

// clang-format off
// Rows of an option table.
#define ECONOMY_OPTIONS(economy)                                                                   \
    {OPTION("years", (economy).years), "N", "the length of the study", "40", RANGE_COUNTING},      \
    {OPTION("interest", (economy).interest), "RATE", "the real rate of interest, a year", "0.05"}, \
    {OPTION("growth", (economy).growth), "RATE", "the growth of the load, a year", "0"}
// clang-format on

// Checks the options; call it from `start`.
MUST_CHECK bool economy_check_options(Economy economy, Error *error);

#endif
