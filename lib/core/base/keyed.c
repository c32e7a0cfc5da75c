// A bucket sort: the range of the keys is cut into equal parts, and each part is sorted likewise.
#include "core/base/keyed.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/base/parallel.h"

enum { FEW_PAIRS = 24, MOST_BUCKETS = 2048, MANY_PAIRS = 1 << 15, THREADS = 2 };

typedef struct {
    uint64_t least, most;
} KeyRange;

// A key's bucket is (key - least) >> shift.
typedef struct {
    uint64_t least;
    int shift;
    size_t count;
} KeyBuckets;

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

static KeyRange range_of(const KeyedPair *pairs, size_t count, KeyRange range) {
    for (size_t i = 0; i < count; i++) {
        range.least = pairs[i].key < range.least ? pairs[i].key : range.least;
        range.most = pairs[i].key > range.most ? pairs[i].key : range.most;
    }
    return range;
}

static KeyBuckets buckets_for(KeyRange range, size_t pairs) {
    int shift = 0;
    while ((range.most - range.least) >> shift >= (pairs < MOST_BUCKETS ? pairs : MOST_BUCKETS))
        shift++;
    return (KeyBuckets){range.least, shift, (size_t)((range.most - range.least) >> shift) + 1};
}

static void count_in_buckets(const KeyedPair *pairs, size_t count, KeyBuckets buckets,
                             size_t *counts) {
    memset(counts, 0, buckets.count * sizeof *counts);
    for (size_t i = 0; i < count; i++)
        counts[(pairs[i].key - buckets.least) >> buckets.shift]++;
}

// `next` has where each bucket begins in `to`, and afterwards where it ends.
static void deal(const KeyedPair *pairs, size_t count, KeyBuckets buckets, size_t *next,
                 KeyedPair *to) {
    for (size_t i = 0; i < count; i++)
        to[next[(pairs[i].key - buckets.least) >> buckets.shift]++] = pairs[i];
}

// Sorts `from` into `to`, and leaves `from` spoilt.
// Each level takes at least three bits off the range of the keys, so there are at most 22.
// NOLINTNEXTLINE(misc-no-recursion)
static void sort_into(KeyedPair *from, KeyedPair *to, size_t count) {
    const KeyRange range = range_of(from, count, (KeyRange){UINT64_MAX, 0});
    if (count <= FEW_PAIRS || range.least == range.most) {
        memcpy(to, from, count * sizeof *to);
        if (count <= FEW_PAIRS)
            sort_by_insertion(to, count);
        else
            array_sort(to, count, sizeof *to, compare_values);
        return;
    }
    const KeyBuckets buckets = buckets_for(range, count);
    size_t next[MOST_BUCKETS + 1];
    next[0] = 0;
    count_in_buckets(from, count, buckets, next + 1);
    for (size_t i = 1; i < buckets.count; i++)
        next[i] += next[i - 1];
    deal(from, count, buckets, next, to);
    size_t unsorted = 0; // where a run of small buckets begins, which one insertion sort settles
    for (size_t i = 0, first = 0; i < buckets.count; first = next[i++])
        if (next[i] - first > FEW_PAIRS) {
            sort_by_insertion(to + unsorted, first - unsorted);
            memcpy(from, to + first, (next[i] - first) * sizeof *to);
            sort_into(from, to + first, next[i] - first);
            unsorted = next[i];
        }
    sort_by_insertion(to + unsorted, count - unsorted);
}

// The first level of a large sort. Each thread deals a part of the pairs into the room, and then
// they share the buckets.
typedef struct {
    KeyedPair *pairs, *room;
    size_t parts[THREADS + 1]; // where each begins
    KeyRange ranges[THREADS];
    KeyBuckets buckets;
    size_t next[THREADS][MOST_BUCKETS];
} SharedSort;

static size_t part_length(const SharedSort *sort, size_t part) {
    return sort->parts[part + 1] - sort->parts[part];
}

static void measure_part(void *self, size_t thread, size_t part) {
    SharedSort *sort = self;
    (void)thread;
    sort->ranges[part] = range_of(sort->pairs + sort->parts[part], part_length(sort, part),
                                  (KeyRange){UINT64_MAX, 0});
}

static void count_part(void *self, size_t thread, size_t part) {
    SharedSort *sort = self;
    (void)thread;
    count_in_buckets(sort->pairs + sort->parts[part], part_length(sort, part), sort->buckets,
                     sort->next[part]);
}

static void deal_part(void *self, size_t thread, size_t part) {
    SharedSort *sort = self;
    (void)thread;
    deal(sort->pairs + sort->parts[part], part_length(sort, part), sort->buckets, sort->next[part],
         sort->room);
}

static void sort_bucket(void *self, size_t thread, size_t bucket) {
    const SharedSort *sort = self;
    (void)thread;
    const size_t *ends = sort->next[THREADS - 1];
    const size_t first = bucket ? ends[bucket - 1] : 0;
    sort_into(sort->room + first, sort->pairs + first, ends[bucket] - first);
}

static void sort_on_threads(KeyedPair *pairs, KeyedPair *room, size_t count) {
    SharedSort sort = {pairs, room};
    for (size_t part = 1; part <= THREADS; part++)
        sort.parts[part] = count * part / THREADS;
    parallel_for(THREADS, THREADS, measure_part, &sort);
    KeyRange range = sort.ranges[0];
    for (size_t part = 1; part < THREADS; part++)
        range =
            range_of((KeyedPair[]){{sort.ranges[part].least}, {sort.ranges[part].most}}, 2, range);
    sort.buckets = buckets_for(range, count);
    parallel_for(THREADS, THREADS, count_part, &sort);
    for (size_t bucket = 0, first = 0; bucket < sort.buckets.count; bucket++)
        for (size_t part = 0; part < THREADS; part++) {
            const size_t length = sort.next[part][bucket];
            sort.next[part][bucket] = first;
            first += length;
        }
    parallel_for(THREADS, THREADS, deal_part, &sort);
    parallel_for(THREADS, sort.buckets.count, sort_bucket, &sort);
}

void keyed_sort(KeyedPairs *pairs) {
    if (pairs->count <= FEW_PAIRS) {
        sort_by_insertion(pairs->items, pairs->count);
        return;
    }
    KeyedPair *room = memory_resize(NULL, pairs->count, sizeof *room);
    if (pairs->count >= MANY_PAIRS) {
        sort_on_threads(pairs->items, room, pairs->count);
    } else {
        memcpy(room, pairs->items, pairs->count * sizeof *room);
        sort_into(room, pairs->items, pairs->count);
    }
    free(room);
}
