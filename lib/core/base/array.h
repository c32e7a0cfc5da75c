// Growable arrays of any type. A zeroed array is empty. The macros take the array's address,
// and evaluate their arguments more than once.
#ifndef CORE_BASE_ARRAY_H
#define CORE_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

// NOLINTNEXTLINE(bugprone-macro-parentheses): a type cannot stand in parentheses
#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define ARRAY_RESERVE(array, wanted)                                                               \
    ((void)((wanted) > (array)->capacity &&                                                        \
            ((array)->items = array_grow((array)->items, &(array)->capacity, (wanted),             \
                                         sizeof *(array)->items))))

#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array, (array)->count + 1), (array)->items[(array)->count] = (__VA_ARGS__),     \
     (void)(array)->count++)

// Appends zeroed items until there are at least `wanted`.
#define ARRAY_EXTEND(array, wanted)                                                                \
    ((void)((wanted) > (array)->count &&                                                           \
            ((array)->items = array_extend((array)->items, &(array)->count, &(array)->capacity,    \
                                           (wanted), sizeof *(array)->items))))

#define ARRAY_SORT(array, compare)                                                                 \
    array_sort((array)->items, (array)->count, sizeof *(array)->items, compare)

// In a sorted array, how many items come before the key by `is_before(item, key)`.
#define ARRAY_COUNT_BEFORE(array, is_before, key)                                                  \
    array_count_before((array)->items, (array)->count, sizeof *(array)->items, is_before, key)

// For an array that serves as a queue, whose first `*done` items are done with: drops those once
// they outnumber the rest.
#define ARRAY_DROP_DONE(array, done)                                                               \
    ((void)(2 * *(done) > (array)->count &&                                                        \
            (memcpy((array)->items, (array)->items + *(done),                                      \
                    ((array)->count -= *(done)) * sizeof *(array)->items),                         \
             *(done) = 0, true)))

#define ARRAY_FREE(array)                                                                          \
    (free((array)->items), (array)->items = NULL, (void)((array)->count = (array)->capacity = 0))

// -1, 0 or 1, for the comparisons that sorting takes.
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

typedef ARRAY(double) Doubles;
typedef ARRAY(size_t) Indices;

void *array_grow(void *items, size_t *capacity, size_t wanted, size_t size);
void *array_extend(void *items, size_t *count, size_t *capacity, size_t wanted, size_t size);
void array_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
size_t array_count_before(const void *items, size_t count, size_t size,
                          bool (*is_before)(const void *item, const void *key), const void *key);

#endif
