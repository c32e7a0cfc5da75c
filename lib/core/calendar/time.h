// Times to the millisecond, as a clock on the wall showed them.
#ifndef CORE_CALENDAR_TIME_H
#define CORE_CALENDAR_TIME_H

#include "core/calendar/date.h"

enum { MS_PER_SECOND = 1000, MS_PER_MINUTE = 60000, MS_PER_HOUR = 3600000, MS_PER_DAY = 86400000 };
enum { TIME_LENGTH_MAX = 29 };

typedef enum {
    TIME_NONE,  // not given
    TIME_NAIVE, // the offset is unknown
    TIME_ZULU,  // "Z": the instant is known, the local clock is not
    TIME_LOCAL, // the local clock, with its offset
} TimeKind;

typedef struct {
    int64_t wall_ms;        // since the clock showed 1970-01-01T00:00
    int32_t offset_minutes; // ahead of UTC; 0 when unknown
    TimeKind kind;
} Time;

typedef struct {
    char text[TIME_LENGTH_MAX + 1];
} TimeString;

// RFC 3339. The offset and the seconds may be missing, and a space may stand for the T.
MUST_CHECK bool time_parse(Text text, Time *time, Error *error);

// Z, +hh:mm, +hhmm or +hh, and nothing after it: sets the time's offset and kind.
MUST_CHECK bool time_parse_offset(Text text, Time *time);

char *time_format(char *to, Time time);

// For messages: printf("%s", time_string(time).text).
TimeString time_string(Time time);

static inline bool time_given(Time time) {
    return time.kind != TIME_NONE;
}

// Milliseconds since 1970 in UTC; a naive time counts as if it were UTC.
static inline int64_t time_instant(Time time) {
    return time.wall_ms - (int64_t)time.offset_minutes * MS_PER_MINUTE;
}

// The time between two can be known only if both have an offset, or neither has.
static inline bool times_comparable(Time a, Time b) {
    return (a.kind == TIME_NAIVE) == (b.kind == TIME_NAIVE);
}

// Counted from long before the year 1, so that the division rounds down.
static inline Date date_of_ms(int64_t ms) {
    const int64_t days_ahead = 1000000;
    return (Date)((int64_t)((uint64_t)(ms + days_ahead * MS_PER_DAY) / MS_PER_DAY) - days_ahead);
}

// The date as written.
static inline Date time_date(Time time) {
    return date_of_ms(time.wall_ms);
}

// The naive midnight that starts a date.
static inline Time time_at_midnight(Date date) {
    return (Time){(int64_t)date * MS_PER_DAY, 0, TIME_NAIVE};
}

// Later by `ms`, at the same offset.
static inline Time time_plus(Time time, int64_t ms) {
    time.wall_ms += ms;
    return time;
}

#endif
