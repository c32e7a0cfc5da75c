#include "history/logs/state_changes.h"

void state_changes_start_open(StateChanges *changes, size_t device) {
    ARRAY_EXTEND(&changes->devices, device + 1);
    changes->devices.items[device] = (DeviceState){.reads_open = true, .is_open = true};
}

static void release(StateChanges *changes, const WaitingChange *change) {
    const LogEntry *entry = &change->entry;
    DeviceState *device = &changes->devices.items[entry->device];
    if (change->kind == WAITING_FORGET) {
        device->is_open = false;
        changes->fates[READING_USED].count--;
        reading_tally_add(&changes->fates[READING_UNCLOSED], entry);
        changes->sink.forget(changes->sink.context, entry);
    } else if (change->kind == WAITING_CHATTER || device->is_open != entry->closes) {
        reading_tally_add(&changes->fates[READING_CHATTER], entry);
    } else {
        device->is_open = !entry->closes;
        changes->fates[READING_USED].count++;
        changes->sink.change(changes->sink.context, entry);
    }
}

static void release_until(StateChanges *changes, int64_t instant) {
    while (changes->released < changes->waiting.count &&
           changes->waiting.items[changes->released].entry.instant <= instant)
        release(changes, &changes->waiting.items[changes->released++]);
    ARRAY_DROP_DONE(&changes->waiting, &changes->released);
}

static void submit(StateChanges *changes, const WaitingChange *change) {
    if (changes->rules.debounce_ms == 0) {
        release(changes, change);
        return;
    }
    changes->devices.items[change->entry.device].ticket = changes->tickets++;
    ARRAY_PUSH(&changes->waiting, *change);
}

// Two stamps in whole seconds cannot tell chatter from a fast reclosing.
static bool is_brief(const DeviceState *device, int64_t now) {
    return now - device->since < CHATTER_MS && (now != device->since || now % MS_PER_SECOND);
}

static void end_last_state(StateChanges *changes, const DeviceState *device,
                           const LogEntry *entry) {
    if (entry->instant - device->since < changes->rules.debounce_ms) {
        const uint32_t from_end = changes->tickets - device->ticket;
        changes->waiting.items[changes->waiting.count - from_end].kind = WAITING_CHATTER;
    } else if (changes->rules.debounce_ms == 0 && is_brief(device, entry->instant)) {
        reading_tally_add(&changes->brief, entry);
    }
}

// A closing with no opening before it shows a loss, and any copy that follows it is a repeat.
static ReadingFate read_repeat(StateChanges *changes, DeviceState *device, const LogEntry *entry,
                               bool follows_loss) {
    const ReadingFate fate = follows_loss ? READING_UNOPENED : READING_REPEATED;
    if (follows_loss) {
        device->since = entry->instant;
        device->is_read = true;
        device->has_changed = false;
    }
    reading_tally_add(&changes->fates[fate], entry);
    return fate;
}

ReadingFate state_changes_read(StateChanges *changes, const LogEntry *entry) {
    if (changes->waiting.count)
        release_until(changes, entry->instant - changes->rules.debounce_ms);
    ARRAY_EXTEND(&changes->devices, (size_t)entry->device + 1);
    DeviceState *device = &changes->devices.items[entry->device];
    if (device->reads_open != entry->closes) {
        const bool follows_loss =
            changes->rules.lost_after_ms != INT64_MAX &&
            (!device->is_read || entry->instant - device->since >= changes->rules.lost_after_ms);
        if (entry->closes || !follows_loss)
            return read_repeat(changes, device, entry, follows_loss);
        submit(changes, &(WaitingChange){*entry, WAITING_FORGET});
    } else if (device->has_changed) {
        end_last_state(changes, device, entry);
    }
    device->since = entry->instant;
    device->is_read = device->has_changed = true;
    device->reads_open = !entry->closes;
    submit(changes, &(WaitingChange){*entry, WAITING_CHANGE});
    return READING_USED;
}

void state_changes_flush(StateChanges *changes) {
    release_until(changes, INT64_MAX);
}
