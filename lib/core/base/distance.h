// How near a mistyped word is to a real one.
#ifndef CORE_BASE_DISTANCE_H
#define CORE_BASE_DISTANCE_H

#include "core/base/text.h"

enum { DISTANCE_LENGTH_MAX = 40 };

// The fewest bytes to add, drop, change or swap with a neighbour, whatever their case (the optimal
// string alignment distance). DISTANCE_LENGTH_MAX if either text is longer than that.
size_t typing_distance(Text a, Text b);

#endif
