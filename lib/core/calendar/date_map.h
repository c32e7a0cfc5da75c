// A number for each date, 0 until it is set. Starts zeroed, and grows in both directions.
#ifndef CORE_CALENDAR_DATE_MAP_H
#define CORE_CALENDAR_DATE_MAP_H

#include "core/calendar/date.h"

typedef struct {
    uint32_t *values;
    Date first;
    uint32_t count;
} DateMap;

RARELY_CALLED void date_map_cover(DateMap *map, Date date);
void date_map_free(DateMap *map);

static inline uint32_t date_map_get(const DateMap *map, Date date) {
    const uint32_t at = (uint32_t)(date - map->first);
    return at < map->count ? map->values[at] : 0;
}

static inline uint32_t *date_map_at(DateMap *map, Date date) {
    if ((uint32_t)(date - map->first) >= map->count)
        date_map_cover(map, date);
    return &map->values[date - map->first];
}

#endif
