// From readings in order of time to the changes of state that count: it leaves out repeats and
// chatter, and notices the messages that a meter has lost.
#ifndef HISTORY_LOGS_STATE_CHANGES_H
#define HISTORY_LOGS_STATE_CHANGES_H

#include "history/logs/log_entries.h"

enum { CHATTER_MS = 100 }; // no breaker opens and closes again so soon

typedef struct {
    int64_t debounce_ms; // a state that lasts less is ignored
    // A reading that repeats the last one, at least this long after it, shows that the opposite
    // reading was lost. INT64_MAX if repeats show no such thing.
    int64_t lost_after_ms;
} ReadingRules;

typedef struct {
    void (*change)(void *context, const LogEntry *entry);
    void (*forget)(void *context, const LogEntry *entry); // it has closed, at a time unknown
    void *context;
} ChangeSink;

typedef struct {
    Count count;
    LogEntry first;
} ReadingTally;

typedef enum {
    READING_USED,     // it changed a state, as far as is known here
    READING_REPEATED, // it gave the state that its device had already
    READING_CHATTER,  // it began a state that was too short, or ended one
    READING_UNOPENED, // it closed a device whose opening was lost
    READING_UNCLOSED, // it opened one whose closing was lost; the tally has the opening after it
    READING_FATES,
} ReadingFate;

// All zero for a closed device that has not been read.
typedef struct {
    int64_t since;             // its last change as read
    uint32_t ticket;           // that change's, while it waits
    bool is_read, has_changed; // `since` is given; and is that of a change, not of a lone closing
    bool reads_open, is_open;  // as last read; and as the sink knows it
} DeviceState;

typedef struct {
    LogEntry entry;
    enum { WAITING_CHANGE, WAITING_CHATTER, WAITING_FORGET } kind;
} WaitingChange;

// Start it with its first two members, and mark the devices that are normally open.
typedef struct {
    ReadingRules rules;
    ChangeSink sink;
    ARRAY(DeviceState) devices;
    ARRAY(WaitingChange) waiting; // until the state has lasted long enough
    size_t released;              // how many of those are done with
    uint32_t tickets;             // how many have ever waited, modulo 2^32
    ReadingTally fates[READING_FATES];
    ReadingTally brief; // without debouncing: changes within CHATTER_MS of the one before
} StateChanges;

void state_changes_start_open(StateChanges *changes, size_t device);

// A change goes to the sink, with its own time, once it has lasted for debounce_ms.
ReadingFate state_changes_read(StateChanges *changes, const LogEntry *entry);

// The log has ended, so the last state of each device stands.
void state_changes_flush(StateChanges *changes);

static inline void reading_tally_add(ReadingTally *tally, const LogEntry *entry) {
    if (tally->count++ == 0)
        tally->first = *entry;
}

#endif
