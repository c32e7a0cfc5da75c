// Rows for the option tables of the filters that read storms.
#ifndef CLI_MODEL_INPUTS_STORMS_H
#define CLI_MODEL_INPUTS_STORMS_H

#include "cli/driver/options.h"
#include "model/weather/repair.h"

// clang-format off
#define CRITICAL_WIND_OPTION(speed)                                                                \
    {OPTION("critical-wind", speed), "M/S",                                                        \
     "wind does harm above this speed; without it, the storm's critical_ms, or 8",                 \
     .range = RANGE_POSITIVE}

// The rows that fill in a SlowdownRules.
#define SLOWDOWN_OPTIONS(rules)                                                                    \
    CRITICAL_WIND_OPTION((rules).critical_wind_ms),                                                \
    {OPTION("wind-slowdown", (rules).per_wind_ms), "X",                                            \
     "what each m/s above that speed adds to the slowdown of repairs", "0.4",                      \
     .range = RANGE_NON_NEGATIVE},                                                                 \
    {OPTION("lightning-slowdown", (rules).per_flash), "X",                                         \
     "what each flash per km2 and hour adds to it", "40", .range = RANGE_NON_NEGATIVE}
// clang-format on

#endif
