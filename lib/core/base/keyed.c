// A bucket sort: the range of the keys is cut into equal parts, and each part is sorted likewise.
#include "core/base/keyed.h"

#include <string.h>

#include "core/base/memory.h"

enum { FEW_PAIRS = 24, MOST_BUCKETS = 2048 };

static int compare_values(const void *a, const void *b) {
    return COMPARE(((const KeyedPair *)a)->value, ((const KeyedPair *)b)->value);
}

static void sort_by_insertion(KeyedPair *pairs, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const KeyedPair pair = pairs[i];
        size_t at = i;
        for (; at && (pairs[at - 1].key > pair.key ||
                      (pairs[at - 1].key == pair.key && pairs[at - 1].value > pair.value));
             at--)
            pairs[at] = pairs[at - 1];
        pairs[at] = pair;
    }
}

// Each level takes at least three bits off the range of the keys, so there are at most 22.
// NOLINTNEXTLINE(misc-no-recursion)
static void sort_by_buckets(KeyedPair *pairs, KeyedPair *room, size_t count) {
    uint64_t least = UINT64_MAX;
    uint64_t most = 0;
    for (size_t i = 0; i < count; i++) {
        least = pairs[i].key < least ? pairs[i].key : least;
        most = pairs[i].key > most ? pairs[i].key : most;
    }
    if (least == most) {
        array_sort(pairs, count, sizeof *pairs, compare_values);
        return;
    }
    int shift = 0;
    while ((most - least) >> shift >= (count < MOST_BUCKETS ? count : MOST_BUCKETS))
        shift++;
    const size_t buckets = (size_t)((most - least) >> shift) + 1;
    size_t next[MOST_BUCKETS + 1];
    memset(next, 0, (buckets + 1) * sizeof *next);
    for (size_t i = 0; i < count; i++)
        next[((pairs[i].key - least) >> shift) + 1]++;
    for (size_t i = 1; i < buckets; i++)
        next[i] += next[i - 1];
    for (size_t i = 0; i < count; i++)
        room[next[(pairs[i].key - least) >> shift]++] = pairs[i];
    memcpy(pairs, room, count * sizeof *pairs);
    size_t unsorted = 0; // where a run of small buckets begins, which one insertion sort settles
    for (size_t i = 0, first = 0; i < buckets; first = next[i++])
        if (next[i] - first > FEW_PAIRS) {
            sort_by_insertion(pairs + unsorted, first - unsorted);
            sort_by_buckets(pairs + first, room, next[i] - first);
            unsorted = next[i];
        }
    sort_by_insertion(pairs + unsorted, count - unsorted);
}

void keyed_sort(KeyedPairs *pairs) {
    if (pairs->count <= FEW_PAIRS) {
        sort_by_insertion(pairs->items, pairs->count);
        return;
    }
    KeyedPair *room = memory_resize(NULL, pairs->count, sizeof *room);
    sort_by_buckets(pairs->items, room, pairs->count);
    free(room);
}
