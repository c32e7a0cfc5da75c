// Turns each series of polls into outages. A count holds until the next poll of its series, unless
// polls are missing between them and a missing poll means zero.
#ifndef HISTORY_LOGS_POLL_OUTAGES_H
#define HISTORY_LOGS_POLL_OUTAGES_H

#include "history/logs/poll_curve.h"
#include "history/logs/poll_log.h"
#include "history/logs/supply_events.h"

typedef enum { MISSING_ZERO = 1, MISSING_HOLD } MissingPolls;

typedef struct {
    PollCurve curve;
    Time last;  // its last poll
    Time start; // with an id: that of the outage, as its first poll gave it
} SeriesState;

typedef struct {
    size_t series;
    Time from;
    int64_t ms;
} PollGap;

// Starts zeroed, but for its first four members. The sink gets each outage's area as its part.
typedef struct {
    PollLog log;
    OutageSink sink;
    MissingPolls missing; // 0 leaves it to the polls
    int64_t interval_ms;  // 0 leaves it to the polls
    int64_t spacing_ms;   // how long a count holds when no poll follows it; 0 until that is known
    ARRAY(SeriesState) states;
    Outage outage;
    Buffer id;

    Count outages, brief; // brief ones are momentary by the usual boundary
    double brief_customers;
    PollGap longest_gap; // through which somebody was held to be out
    Count odd_starts;
    size_t first_odd_start; // its series
} PollOutages;

// Adds a poll. If the log must be sorted it also writes the outages that the poll ends. Under
// MISSING_ZERO without an interval, that waits until the least spacing has been seen 100 times,
// and a shorter one is then an error.
MUST_CHECK bool poll_outages_add(PollOutages *polls, const Poll *poll, Error *error);

// Writes the rest. Fails if a spacing is needed and no area has two polls.
MUST_CHECK bool poll_outages_finish(PollOutages *polls, Error *error);

#endif
