#include "core/calendar/date_map.h"

#include <stdlib.h>

#include "core/base/memory.h"

void date_map_cover(DateMap *map, Date date) {
    if (!map->values)
        map->first = date;
    const int32_t margin = (int32_t)map->count / 2 + 16;
    const Date end = map->first + (int32_t)map->count;
    const Date first = date < map->first ? date - margin : map->first;
    const uint32_t count = (uint32_t)((date >= end ? date + margin : end) - first);
    uint32_t *values = memory_zeroed(count, sizeof *values);
    if (map->values)
        memcpy(values + (map->first - first), map->values, map->count * sizeof *values);
    free(map->values);
    *map = (DateMap){values, first, count};
}

void date_map_free(DateMap *map) {
    free(map->values);
    *map = (DateMap){0};
}
