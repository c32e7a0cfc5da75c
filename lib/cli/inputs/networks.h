// What the filters that read a distribution network have in common. A program has one network.
#ifndef CLI_INPUTS_NETWORKS_H
#define CLI_INPUTS_NETWORKS_H

#include "cli/inputs/outages.h"
#include "model/network/protection.h"
#include "model/network/recorder.h"
#include "model/network/records.h"

// clang-format off
// The rows of a table of inputs.
#define NETWORK_INPUTS(as_parameters)                                                              \
    {&section_type, networks_take, SUMMED, as_parameters},                                         \
    {&source_type, networks_take, SUMMED, as_parameters},                                          \
    {&switch_type, networks_take, SUMMED, as_parameters},                                          \
    {&load_type, networks_take, SUMMED, as_parameters}

// The rows of an option table for a Boundary and DeadTimes.
#define RECLOSING_OPTIONS(boundary, times)                                                         \
    BOUNDARY_OPTIONS(boundary),                                                                    \
    FAST_RECLOSE_OPTION(boundary),                                                                 \
    {OPTION("fast-dead-time", (times).fast_seconds), "SECONDS",                                    \
     "how long a fast reclosing interrupts", "0.5", RANGE_NON_NEGATIVE},                           \
    {OPTION("delayed-dead-time", (times).delayed_seconds), "SECONDS",                              \
     "how long a delayed reclosing interrupts", "60", RANGE_NON_NEGATIVE}
// clang-format on

// Fails unless each dead time is of the kind that it is named for.
MUST_CHECK bool networks_check_dead_times(Boundary boundary, DeadTimes times, Error *error);

Handler networks_take;

// Whether any part of a network has been read.
bool networks_given(void);

// Each ends the network's description, warns of what is odd in it, and gives NULL on failure.
const Layout *networks_close(Run *run, Error *error);
const Protection *networks_close_radial(Run *run, Error *error);

// The count of the whole system, and then each feeder's.
void networks_write_served(Run *run, bool synthetic);

// Writes the outage with the id of the part that began it, as the field of that name.
void networks_write_outage(Run *run, const Outage *outage, const char *field, Text part);

#endif
