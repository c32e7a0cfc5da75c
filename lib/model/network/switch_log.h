// A switching log, held so that it can be put in order of time.
#ifndef MODEL_NETWORK_SWITCH_LOG_H
#define MODEL_NETWORK_SWITCH_LOG_H

#include "core/calendar/zone.h"
#include "history/logs/operation.h"
#include "model/network/recorder.h"

// An operation in 24 bytes.
typedef struct {
    int64_t instant;
    uint32_t link, cause, position;
    int16_t offset_minutes;
    unsigned time_kind : 2, planned : 2, closes : 1;
} LogEntry;

// Start it as (SwitchLog){network, zone}; the zone may be NULL.
typedef struct {
    const Network *network;
    Zone *zone;
    bool must_be_sorted;
    ARRAY(LogEntry) entries;
    Names causes;
    Time last;
    Span span;
    size_t forwards, backwards; // steps in time from one operation to the next
    Time first_backwards;
    size_t repeats; // operations played that changed nothing
    LogEntry first_repeat;
} SwitchLog;

// Fails, and changes nothing, on an unknown switch or a time that cannot be set beside the others.
MUST_CHECK bool switch_log_add(SwitchLog *log, const Operation *operation, Error *error);

// Whether most of the log runs from the newest operation to the oldest.
bool switch_log_is_reversed(const SwitchLog *log);

// Plays the entries held, in order of time, and lets go of them. Those of one instant keep their
// order, or reverse it if the log is reversed.
void switch_log_play(SwitchLog *log, Recorder *recorder);

Time log_entry_time(const LogEntry *entry);

#endif
