// A switching log, held so that it can be put in order of time.
#ifndef HISTORY_LOGS_LOG_ENTRIES_H
#define HISTORY_LOGS_LOG_ENTRIES_H

#include "core/base/names.h"
#include "core/calendar/zone.h"
#include "history/logs/operation.h"

// An operation in 32 bytes.
typedef struct {
    int64_t instant;
    double customers;
    uint32_t device, cause, position;
    int16_t offset_minutes;
    unsigned time_kind : 2, planned : 2, closes : 1;
} LogEntry;

// Starts zeroed, but for its first two members; the zone may be NULL.
typedef struct {
    Zone *zone;
    bool must_be_sorted;
    ARRAY(LogEntry) entries;
    Names causes;
    Time last;
    Span span;
    size_t forwards, backwards; // steps in time from one operation to the next
    Time first_backwards;
    bool starts_unset; // it begins on 1970-01-01 and leaps over a year from there
} LogEntries;

// Holds the operation as one of the device with that number. Fails, and changes nothing, on a time
// that cannot be set beside the others.
MUST_CHECK bool log_entries_add(LogEntries *log, const Operation *operation, size_t device,
                                Error *error);

// Whether most of the log runs from the newest operation to the oldest.
bool log_entries_are_reversed(const LogEntries *log);

// Puts the entries in order of time. Those of one instant keep their order, or reverse it if the
// log is reversed.
void log_entries_sort(LogEntries *log);

static inline Text log_entries_cause(const LogEntries *log, const LogEntry *entry) {
    return entry->cause ? names_key(&log->causes, entry->cause - 1) : NO_TEXT;
}

static inline Time log_entry_time(const LogEntry *entry) {
    return (Time){entry->instant + (int64_t)entry->offset_minutes * MS_PER_MINUTE,
                  entry->offset_minutes, (TimeKind)entry->time_kind};
}

#endif
