#include "model/network/switch_log.h"

#include "history/outage/records.h"

enum { NAMES_IN_CACHE = 50000 };

Text replay_device_name(const Replay *replay, size_t device) {
    return names_key(replay->layout ? &replay->layout->network->switch_ids : &replay->names,
                     device);
}

static void on_change(void *context, const LogEntry *entry) {
    Replay *replay = context;
    const Time time = log_entry_time(entry);
    const Origin origin = {replay_device_name(replay, entry->device),
                           log_entries_cause(&replay->log, entry), (Flag)entry->planned};
    if (replay->recorder)
        recorder_switch(replay->recorder, time, entry->device, entry->closes, &origin);
    else if (entry->closes)
        independent_close(&replay->independent, entry->device, time);
    else
        independent_open(&replay->independent, entry->device, time, known_or(entry->customers, 1),
                         &origin);
}

static void on_forget(void *replay, const LogEntry *entry) {
    independent_forget(&((Replay *)replay)->independent, entry->device);
}

void replay_start(Replay *replay, const Layout *layout, OutageSink sink) {
    replay->layout = layout;
    replay->sink = sink;
    replay->changes = (StateChanges){replay->rules.readings, {on_change, on_forget, replay}};
    if (!layout) {
        replay->independent =
            (IndependentDevices){replay->rules.are_meters, replay->rules.is_live, sink};
        independent_start(&replay->independent, replay->rules.boundary);
        return;
    }
    replay->recorder = recorder_new(layout, replay->rules.boundary, sink);
    if (replay->rules.is_live)
        recorder_go_live(replay->recorder);
    for (size_t i = 0; i < layout->network->switches.count; i++)
        if (layout->links.items[i].open)
            state_changes_start_open(&replay->changes, i);
}

// The events that end come first, so that none is open for longer than it lasted.
static void advance(Replay *replay, Time time) {
    if (time_given(replay->clock) && time_instant(time) == time_instant(replay->clock))
        return;
    replay->clock = time;
    if (replay->recorder)
        recorder_advance(replay->recorder, time_instant(time));
    else
        supply_events_advance(&replay->independent.events, time_instant(time));
    if (!replay->rules.is_live)
        return;
    Outage tick = BLANK(Outage, outage_type);
    tick.start = time;
    tick.customers = 0;
    replay->sink.write(replay->sink.context, &tick, NO_TEXT);
}

static void play(Replay *replay, const LogEntry *entry) {
    if (state_changes_read(&replay->changes, entry) == READING_REPEATED && !entry->closes &&
        fabs(entry->customers - independent_customers(&replay->independent, entry->device)) > 0)
        reading_tally_add(&replay->recounts, entry);
    // Changes later than this may still be waiting.
    advance(replay, time_plus(log_entry_time(entry), -replay->rules.readings.debounce_ms));
}

static void play_held(Replay *replay) {
    log_entries_sort(&replay->log);
    for (size_t i = 0; i < replay->log.entries.count; i++)
        play(replay, &replay->log.entries.items[i]);
    replay->log.entries.count = 0;
}

bool replay_add_switch(Replay *replay, const Operation *operation, size_t link, Error *error) {
    if (!log_entries_add(&replay->log, operation, link, error))
        return false;
    if (replay->log.must_be_sorted)
        play_held(replay);
    return true;
}

static void number_batch(Replay *replay) {
    const size_t count = replay->batch_count;
    Text *names = replay->batch_names;
    size_t numbers[NAMES_BATCH];
    const char *next = replay->batch.bytes;
    for (size_t i = 0; i < count; next += names[i++].length)
        names[i].bytes = next;
    names_add_batch(&replay->names, names, count, numbers);
    for (size_t i = 0; i < count; i++) {
        replay->log.entries.items[replay->log.entries.count - count + i].device =
            (uint32_t)numbers[i];
        if (numbers[i] < replay->changes.devices.count)
            PREFETCH(&replay->changes.devices.items[numbers[i]]);
        if (numbers[i] < replay->independent.block_of.count)
            PREFETCH(&replay->independent.block_of.items[numbers[i]]);
    }
    replay->batch.length = replay->batch_count = 0;
}

bool replay_add_independent(Replay *replay, const Operation *operation, Error *error) {
    if (!log_entries_add(&replay->log, operation, 0, error))
        return false;
    buffer_append(&replay->batch, operation->device);
    replay->batch_names[replay->batch_count++].length = operation->device.length;
    const bool may_wait = names_count(&replay->names) > NAMES_IN_CACHE && !replay->rules.is_live;
    if (may_wait && replay->batch_count < NAMES_BATCH)
        return true;
    number_batch(replay);
    if (replay->log.must_be_sorted)
        play_held(replay);
    return true;
}

double replay_finish(Replay *replay) {
    if (replay->batch_count)
        number_batch(replay);
    play_held(replay);
    state_changes_flush(&replay->changes);
    if (replay->rules.is_live && time_given(replay->clock))
        advance(replay, replay->log.last);
    if (replay->recorder)
        return recorder_flush(replay->recorder);
    supply_events_flush(&replay->independent.events);
    return replay->independent.customers_out;
}

Count replay_left_open(const Replay *replay, Text *first) {
    Count count = 0;
    for (size_t i = 0; i < replay->changes.devices.count; i++) {
        const bool is_tie = replay->layout && replay->layout->links.items[i].open;
        if (replay->changes.devices.items[i].is_open && !is_tie && count++ == 0)
            *first = replay_device_name(replay, i);
    }
    return count;
}
