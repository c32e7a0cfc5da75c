// Disjoint sets of the numbers below some count, as a forest with path halving. A number's parent
// is never above it.
#ifndef CORE_BASE_UNION_FIND_H
#define CORE_BASE_UNION_FIND_H

#include <stdint.h>

#include "core/base/array.h"
#include "core/base/memory.h"

typedef ARRAY(uint32_t) UnionFind;

// Puts each number in a set of its own.
static inline void union_find_separate(UnionFind *sets) {
    for (size_t i = 0; i < sets->count; i++)
        sets->items[i] = (uint32_t)i;
}

// The same, for a new count.
static inline void union_find_reset(UnionFind *sets, size_t count) {
    sets->items = memory_resize(sets->items, count + 1, sizeof *sets->items);
    sets->count = sets->capacity = count;
    union_find_separate(sets);
}

// The least member of the set.
static inline size_t union_find_find(UnionFind *sets, size_t member) {
    while (sets->items[member] != member)
        member = sets->items[member] = sets->items[sets->items[member]];
    return member;
}

// False if they were in one set already.
static inline bool union_find_join(UnionFind *sets, size_t a, size_t b) {
    a = union_find_find(sets, a);
    b = union_find_find(sets, b);
    sets->items[a > b ? a : b] = (uint32_t)(a > b ? b : a);
    return a != b;
}

#endif
