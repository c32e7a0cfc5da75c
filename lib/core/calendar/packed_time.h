// A time in one word, for holding and sorting millions of them.
#ifndef CORE_CALENDAR_PACKED_TIME_H
#define CORE_CALENDAR_PACKED_TIME_H

#include "core/calendar/time.h"

// It sorts by instant. From the top it has the milliseconds, then the kind and the offset.
typedef uint64_t PackedTime;
enum { PACKED_OFFSET_BITS = 12, PACKED_CLOCK_BITS = 14, PACKED_OFFSET_BIAS = 2048 };
#define PACKED_MS_BIAS (INT64_C(1) << 48)

static inline PackedTime packed_time(Time time) {
    return (uint64_t)(time_instant(time) + PACKED_MS_BIAS) << PACKED_CLOCK_BITS |
           (uint64_t)time.kind << PACKED_OFFSET_BITS |
           (uint64_t)(time.offset_minutes + PACKED_OFFSET_BIAS);
}

static inline int64_t packed_instant(PackedTime time) {
    return (int64_t)(time >> PACKED_CLOCK_BITS) - PACKED_MS_BIAS;
}

static inline Time unpacked_time(PackedTime time) {
    const int32_t offset = (int32_t)(time % (1 << PACKED_OFFSET_BITS)) - PACKED_OFFSET_BIAS;
    return (Time){packed_instant(time) + (int64_t)offset * MS_PER_MINUTE, offset,
                  (TimeKind)(time % (1 << PACKED_CLOCK_BITS) >> PACKED_OFFSET_BITS)};
}

#endif
