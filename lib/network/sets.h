// Disjoint sets of the numbers below some count, as a forest with path halving.
#ifndef NETWORK_SETS_H
#define NETWORK_SETS_H

#include "base/array.h"
#include "base/memory.h"

// Puts each number in a set of its own.
static inline void sets_reset(Indices *sets, size_t count) {
    sets->items = memory_resize(sets->items, count + 1, sizeof *sets->items);
    sets->count = sets->capacity = count;
    for (size_t i = 0; i < count; i++)
        sets->items[i] = i;
}

// The least member of the set.
static inline size_t sets_find(Indices *sets, size_t member) {
    while (sets->items[member] != member)
        member = sets->items[member] = sets->items[sets->items[member]];
    return member;
}

// False if they were in one set already.
static inline bool sets_join(Indices *sets, size_t a, size_t b) {
    a = sets_find(sets, a);
    b = sets_find(sets, b);
    sets->items[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

#endif
