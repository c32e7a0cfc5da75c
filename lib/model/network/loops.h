// Makes a tree of the closed links, without changing who is interrupted or for how long.
//
// Switches of one kind between the same two nodes act as one, with the longest of their switching
// times and the mean of their chances of success.
//
// A loop of sections and disconnectors lies within one protection zone, so every fault on it trips
// the same device. Its quickest disconnector becomes a tie. That is exact: no part of the loop can
// be cut off until a second, slower one can be opened as well.
#ifndef MODEL_NETWORK_LOOPS_H
#define MODEL_NETWORK_LOOPS_H

#include "model/network/layout.h"

// For a layout that has its links, between zones below `zone_count`. Fails, naming its switches, on
// a loop through a breaker, recloser or fuse, and on a closed path between two sources.
MUST_CHECK bool loops_open(Layout *layout, size_t zone_count, Error *error);

#endif
