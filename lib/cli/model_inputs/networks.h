// What the filters that read a distribution network have in common.
#ifndef CLI_MODEL_INPUTS_NETWORKS_H
#define CLI_MODEL_INPUTS_NETWORKS_H

#include "cli/inputs/outages.h"
#include "model/network/protection.h"
#include "model/network/recorder.h"
#include "model/network/records.h"

// A network as it is read, and what is made of it once it is whole. Starts zeroed.
typedef struct {
    Network network;
    Layout layout;
    Protection protection;
} NetworkInput;

// clang-format off
// The rows of a table of inputs.
#define NETWORK_INPUTS(input, as_parameters)                                                       \
    {&section_type, networks_take, SUMMED, as_parameters, &(input)},                               \
    {&source_type, networks_take, SUMMED, as_parameters, &(input)},                                \
    {&switch_type, networks_take, SUMMED, as_parameters, &(input)},                                \
    {&load_type, networks_take, SUMMED, as_parameters, &(input)}

// The rows of an option table for a Boundary and DeadTimes.
#define RECLOSING_OPTIONS(boundary, times)                                                         \
    BOUNDARY_OPTIONS(boundary),                                                                    \
    FAST_RECLOSE_OPTION(boundary),                                                                 \
    {OPTION("fast-dead-time", (times).fast_seconds), "SECONDS",                                    \
     "how long a fast reclosing interrupts", "0.5", RANGE_NON_NEGATIVE},                           \
    {OPTION("delayed-dead-time", (times).delayed_seconds), "SECONDS",                              \
     "how long a delayed reclosing interrupts", "60", RANGE_NON_NEGATIVE}

#define SALES_OPTION(price)                                                                        \
    {OPTION("sales-per-kwh", price), "X", "what the operator loses on each kWh not supplied",      \
     .range = RANGE_NON_NEGATIVE}
// clang-format on

// Fails unless each dead time is of the kind that it is named for.
MUST_CHECK bool networks_check_dead_times(Boundary boundary, DeadTimes times, Error *error);

// Adds to the NetworkInput that is its row's context.
Handler networks_take;

// Whether any part of a network has been read.
bool networks_given(const NetworkInput *input);

// Each ends the network's description, warns of what is odd in it, and gives NULL on failure.
const Layout *networks_close(Run *run, NetworkInput *input, Error *error);
const Protection *networks_close_radial(Run *run, NetworkInput *input, Error *error);

// The count of the whole system, and then each feeder's.
void networks_write_served(Run *run, const NetworkInput *input, bool synthetic);

// Writes the outage with the id of the part that began it, as the field of that name.
void networks_write_outage(Run *run, const Outage *outage, const char *field, Text part);

#endif
