// For the filters that write a network again with changes, and keep the user's own fields.
#ifndef CLI_MODEL_INPUTS_NETWORK_REWRITE_H
#define CLI_MODEL_INPUTS_NETWORK_REWRITE_H

#include "cli/model_inputs/networks.h"

typedef struct {
    const RecordType *type;
    size_t start, length; // in KeptNetwork.lines
    size_t part;          // the number of its section or switch
} KeptRecord;

// Starts zeroed.
typedef struct {
    NetworkInput input; // first, so that networks_take can fill it
    Buffer lines;
    ARRAY(KeptRecord) records;
} KeptNetwork;

// clang-format off
// The rows of a table of inputs.
#define KEPT_NETWORK_INPUTS(kept, as_parameters)                                                   \
    {&section_type, kept_network_take, REWRITTEN, as_parameters, &(kept)},                         \
    {&source_type, kept_network_take, REWRITTEN, as_parameters, &(kept)},                          \
    {&switch_type, kept_network_take, REWRITTEN, as_parameters, &(kept)},                          \
    {&load_type, kept_network_take, REWRITTEN, as_parameters, &(kept)}
// clang-format on

Handler kept_network_take;

// Each writes the records in their order, with the fields that differ in `changed`, which is a
// copy of the network.

// Only the sections' rates and times are taken from it.
MUST_CHECK bool kept_network_write_rates(Run *run, KeptNetwork *kept, const Network *changed,
                                         Error *error);

// The switches that had no record, those on the ends of sections among them, are written last.
MUST_CHECK bool kept_network_write_all(Run *run, KeptNetwork *kept, const Network *changed,
                                       Error *error);

#endif
