#include "model/network/switch_log.h"

static bool place_time(const SwitchLog *log, Time *time, Error *error) {
    const bool follows = time_given(log->last);
    const Time *not_before = follows && !switch_log_is_reversed(log) ? &log->last : NULL;
    if (log->zone && !zone_place(log->zone, time, not_before, error))
        return false;
    if (follows && !times_comparable(*time, log->last))
        return FAIL(
            error, ERROR_ROW,
            "some times in the log have an offset and some do not; give the zone with --tz");
    if (follows && log->must_be_sorted && time_instant(*time) < time_instant(log->last))
        return FAIL(error, ERROR_ROW,
                    "before the operation ahead of it, at %s; without --sorted the log is put in "
                    "order",
                    time_string(log->last).text);
    return true;
}

static void note_step(SwitchLog *log, Time time) {
    if (!time_given(log->last))
        log->span = NO_SPAN;
    else if (time_instant(time) > time_instant(log->last))
        log->forwards++;
    else if (time_instant(time) < time_instant(log->last) && log->backwards++ == 0)
        log->first_backwards = time;
    span_include(&log->span, time_date(time));
    log->last = time;
}

bool switch_log_add(SwitchLog *log, const Operation *operation, Error *error) {
    const size_t link = names_find(&log->network->switch_ids, operation->device);
    Time time = operation->time;
    if (link == NOT_FOUND) {
        error_set(error, ERROR_ROW, "the network has no such switch; add it to the network");
        error_name_value(error, TEXT("switch"), operation->device);
        return false;
    }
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
                            .link = (uint32_t)link,
                            .cause = (uint32_t)cause,
                            .position = (uint32_t)log->entries.count,
                            .offset_minutes = (int16_t)time.offset_minutes,
                            .time_kind = time.kind & 3,
                            .planned = operation->planned & 3U,
                            .closes = operation->state == STATE_CLOSED};
    ARRAY_PUSH(&log->entries, entry);
    return true;
}

bool switch_log_is_reversed(const SwitchLog *log) {
    return log->backwards > log->forwards;
}

Time log_entry_time(const LogEntry *entry) {
    return (Time){entry->instant + (int64_t)entry->offset_minutes * MS_PER_MINUTE,
                  entry->offset_minutes, (TimeKind)entry->time_kind};
}

static int compare_entries(const void *first, const void *second) {
    const LogEntry *a = first, *b = second;
    return a->instant != b->instant ? COMPARE(a->instant, b->instant)
                                    : COMPARE(a->position, b->position);
}

static void play_entry(SwitchLog *log, const LogEntry *entry, Recorder *recorder) {
    const Origin origin = {log->network->switches.items[entry->link].id,
                           entry->cause ? names_key(&log->causes, entry->cause - 1) : NO_TEXT,
                           (Flag)entry->planned};
    if (recorder_supply(recorder)->is_closed[entry->link] == entry->closes && log->repeats++ == 0)
        log->first_repeat = *entry;
    recorder_switch(recorder, log_entry_time(entry), entry->link, entry->closes, &origin);
}

void switch_log_play(SwitchLog *log, Recorder *recorder) {
    if (switch_log_is_reversed(log))
        for (size_t i = 0; i < log->entries.count; i++)
            log->entries.items[i].position = (uint32_t)(log->entries.count - i);
    if (log->backwards)
        ARRAY_SORT(&log->entries, compare_entries);
    for (size_t i = 0; i < log->entries.count; i++)
        play_entry(log, &log->entries.items[i], recorder);
    log->entries.count = 0;
}
