// Fields of a network's records that have no effect where they stand.
#ifndef CLI_MODEL_INPUTS_NETWORK_FIELDS_H
#define CLI_MODEL_INPUTS_NETWORK_FIELDS_H

#include "cli/driver/filter.h"

// Counts each such field of a source, switch, section or load towards a warning.
void network_fields_check(Run *run, const Record *record);

#endif
