// Branches in parallel between two nodes, mostly one for each phase, act as one section whose rates
// add. Plain sections do so by lying in one zone. This module sees to those with devices on their
// ends.
#ifndef MODEL_NETWORK_PARALLEL_H
#define MODEL_NETWORK_PARALLEL_H

#include "model/network/network.h"

// A branch is a section with any closed switch that leads to it alone. Moves the ends of parallel
// branches so that their sections join the same two nodes, and so do their switches at either end.
//
// Counts the groups that may be separate circuits, and names a section of the first: those with a
// device that only some of the branches have, or with devices at both ends.
size_t parallel_join(Network *network, Text *first);

#endif
