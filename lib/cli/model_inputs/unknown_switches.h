// The tags of a log that its network or sheet of devices lacks, and what to do about them.
#ifndef CLI_MODEL_INPUTS_UNKNOWN_SWITCHES_H
#define CLI_MODEL_INPUTS_UNKNOWN_SWITCHES_H

#include "core/base/error.h"
#include "core/base/names.h"
#include "core/base/quantity.h"

// Starts zeroed.
typedef struct {
    Names tags; // the first 10,000 that differ
    ARRAY(Count) counts;
    Count rows;
} UnknownSwitches;

void unknown_switches_add(UnknownSwitches *unknown, Text tag);

// Appends the commonest tags with their counts, and the options that would settle them.
void unknown_switches_advise(const UnknownSwitches *unknown, const Names *known, Error *message);

#endif
