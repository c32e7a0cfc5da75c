// Polls, gathered into series and put in order of time. A series is the polls of one area or, where
// polls have ids, of one outage in one area.
#ifndef HISTORY_LOGS_POLL_LOG_H
#define HISTORY_LOGS_POLL_LOG_H

#include "core/base/buffer.h"
#include "core/calendar/zone.h"
#include "history/logs/poll.h"
#include "history/logs/spacings.h"

typedef struct {
    Time time, start;
    double customers;
    size_t series;
} PollEntry;

typedef struct {
    Text area, id;
    Time last; // the poll that was added last, and its count
    double customers;
} PollSeries;

// Starts zeroed, but for its first two members; the zone may be NULL.
typedef struct {
    Zone *zone;
    bool must_be_sorted; // within each series
    bool has_ids, has_zero, is_naive;
    Names keys, words;
    Buffer key;
    ARRAY(PollSeries) series;
    ARRAY(PollEntry) entries;
    bool is_shuffled;
    Names seen;        // once it is: the series and instant of each entry
    Spacings spacings; // of polls without ids; whole only after poll_log_sort
    Span span;
    Count polls, duplicates;
} PollLog;

// Holds the poll, unless it equals an earlier one. Fails on a second count for the same series and
// time, and on a poll that cannot be set beside the others.
MUST_CHECK bool poll_log_add(PollLog *log, const Poll *poll, Error *error);

// After the last poll.
void poll_log_sort(PollLog *log);

#endif
