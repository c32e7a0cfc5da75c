// Time zones, from the system's tz database. Not for use from several threads.
#ifndef CORE_CALENDAR_ZONE_H
#define CORE_CALENDAR_ZONE_H

#include "core/calendar/time.h"

typedef struct Zone Zone;

// A name such as America/Vancouver, in any case; UTC; or a fixed offset such as +05:30. NULL if
// unknown.
Zone *zone_open(const char *name, Error *error);
void zone_close(Zone *zone);

// The zone's clock at an instant, in ms since 1970 UTC.
Time zone_time_at(Zone *zone, int64_t instant);

// Whether the zone calls its own winter or summer time by this abbreviation in that year, and if
// so its offset. CST is +08:00 in Asia/Shanghai.
bool zone_offset_named(Zone *zone, Text name, int year, int32_t *offset_minutes);

// Gives a naive time its offset, and moves any other into the zone. In the hour that repeats it
// takes the first, unless that is before `not_before` (which may be NULL). A time in the hour
// that is skipped is an error.
MUST_CHECK bool zone_place(Zone *zone, Time *time, const Time *not_before, Error *error);

#endif
