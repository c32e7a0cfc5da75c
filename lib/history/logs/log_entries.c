#include "history/logs/log_entries.h"

// 1970-01-01 is taken for an unset clock only beside later years, since a simulation may start
// there.
enum { UNSET_CLOCK_DATE = 0, SET_CLOCK_DATE = 365 };

static bool place_time(const LogEntries *log, Time *time, Error *error) {
    const bool follows = time_given(log->last);
    const Time *not_before = follows && !log_entries_are_reversed(log) ? &log->last : NULL;
    if (log->zone && !zone_place(log->zone, time, not_before, error))
        return false;
    if (follows && !times_comparable(*time, log->last))
        return FAIL(
            error, ERROR_ROW,
            "some times in the log have an offset and some do not; give the zone with --tz");
    if (follows && time_date(*time) == UNSET_CLOCK_DATE && log->span.to > SET_CLOCK_DATE)
        return FAIL(error, ERROR_ROW, "the device's clock was not set; correct the time");
    if (follows && log->must_be_sorted && time_instant(*time) < time_instant(log->last))
        return FAIL(error, ERROR_ROW,
                    "before the operation ahead of it, at %s; without --sorted the log is put in "
                    "order",
                    time_string(log->last).text);
    return true;
}

static void note_step(LogEntries *log, Time time) {
    if (!time_given(log->last))
        log->span = NO_SPAN;
    else if (time_instant(time) > time_instant(log->last))
        log->forwards++;
    else if (time_instant(time) < time_instant(log->last) && log->backwards++ == 0)
        log->first_backwards = time;
    log->starts_unset |= log->span.to == UNSET_CLOCK_DATE && time_date(time) > SET_CLOCK_DATE;
    span_include(&log->span, time_date(time));
    log->last = time;
}

bool log_entries_add(LogEntries *log, const Operation *operation, size_t device, Error *error) {
    Time time = operation->time;
    if (!place_time(log, &time, error)) {
        error_name_value(error, TEXT("time"), text_of(time_string(operation->time).text));
        return false;
    }
    if (log->entries.count == UINT32_MAX)
        return FAIL(error, ERROR_DATA, "the log is too long to sort; sort it, and give --sorted");
    note_step(log, time);
    const size_t cause =
        operation->cause.length ? names_add(&log->causes, operation->cause) + 1 : 0;
    const LogEntry entry = {.instant = time_instant(time),
                            .customers = operation->customers,
                            .device = (uint32_t)device,
                            .cause = (uint32_t)cause,
                            .position = (uint32_t)log->entries.count,
                            .offset_minutes = (int16_t)time.offset_minutes,
                            .time_kind = time.kind & 3,
                            .planned = operation->planned & 3U,
                            .closes = operation->state == STATE_CLOSED};
    ARRAY_PUSH(&log->entries, entry);
    return true;
}

bool log_entries_are_reversed(const LogEntries *log) {
    return log->backwards > log->forwards;
}

static int compare_entries(const void *first, const void *second) {
    const LogEntry *a = first, *b = second;
    return a->instant != b->instant ? COMPARE(a->instant, b->instant)
                                    : COMPARE(a->position, b->position);
}

void log_entries_sort(LogEntries *log) {
    if (log_entries_are_reversed(log))
        for (size_t i = 0; i < log->entries.count; i++)
            log->entries.items[i].position = (uint32_t)(log->entries.count - i);
    if (log->backwards)
        ARRAY_SORT(&log->entries, compare_entries);
}
