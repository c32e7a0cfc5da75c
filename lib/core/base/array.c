#include "core/base/array.h"

#include <string.h>

#include "core/base/memory.h"

void *array_grow(void *items, size_t *capacity, size_t wanted, size_t size) {
    const size_t ample = *capacity + *capacity / 2 + 8;
    *capacity = wanted > ample ? wanted : ample;
    return memory_resize(items, *capacity, size);
}

void *array_extend(void *items, size_t *count, size_t *capacity, size_t wanted, size_t size) {
    char *bytes = wanted > *capacity ? array_grow(items, capacity, wanted, size) : items;
    memset(bytes + *count * size, 0, (wanted - *count) * size);
    *count = wanted;
    return bytes;
}

void array_sort(void *items, size_t count, size_t size,
                int (*compare)(const void *, const void *)) {
    if (count > 1) // qsort may not be given the NULL of an empty array
        qsort(items, count, size, compare);
}

size_t array_count_before(const void *items, size_t count, size_t size,
                          bool (*is_before)(const void *item, const void *key), const void *key) {
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (is_before((const char *)items + middle * size, key))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
