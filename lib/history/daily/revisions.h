// The highest revision of each day, with its shares, out of records in any order.
#ifndef HISTORY_DAILY_REVISIONS_H
#define HISTORY_DAILY_REVISIONS_H

#include "core/base/names.h"
#include "history/outage/day.h"

typedef struct {
    Day day;
    ARRAY(Share) shares; // all of one revision
    Count lowest, records;
} RevisedDay;

// Starts zeroed.
typedef struct {
    Names texts, keys;
    ARRAY(RevisedDay) days;
} Revisions;

// Fails if the day's revisions repeat, as those of two separate runs do.
MUST_CHECK bool revisions_add_day(Revisions *revisions, const Day *day, Error *error);
void revisions_add_share(Revisions *revisions, const Share *share);

// After the last addition: leaves the day and its own shares, without their revision.
MUST_CHECK bool revised_day_settle(RevisedDay *last, Error *error);

#endif
