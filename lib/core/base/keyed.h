// Sorts pairs of whole numbers in time that grows as their count does, for millions of them.
#ifndef CORE_BASE_KEYED_H
#define CORE_BASE_KEYED_H

#include <stdint.h>

#include "core/base/array.h"

typedef struct {
    uint64_t key, value;
} KeyedPair;

typedef ARRAY(KeyedPair) KeyedPairs;

// By key, and equal keys by value. It takes as much memory again while it works, and a second
// thread if the pairs are many.
void keyed_sort(KeyedPairs *pairs);

#endif
