// What the filters that run power flows share.
#ifndef CLI_MODEL_INPUTS_GRIDS_H
#define CLI_MODEL_INPUTS_GRIDS_H

#include "cli/driver/filter.h"
#include "model/grid/base_case.h"

extern const char *const dispatch_names[];

// clang-format off
#define DISPATCH_OPTION(variable)                                                                  \
    {OPTION("dispatch", variable), "HOW", "how the generators meet the demand", "slack",           \
     .choices = dispatch_names}
// clang-format on

// Takes a bus, generator or line record.
MUST_CHECK bool grids_collect(Grid *grid, const Record *record, Error *error);

// Warns of overloads, of load that is shed and of generators above their limits.
void grids_warn_of_base(Run *run, const BaseCase *base);

#endif
