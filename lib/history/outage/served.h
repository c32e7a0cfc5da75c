// Customers served and the other bases, over time, for the system and for groups within it.
#ifndef HISTORY_OUTAGE_SERVED_H
#define HISTORY_OUTAGE_SERVED_H

#include "core/base/buffer.h"
#include "core/base/names.h"
#include "history/outage/day.h"

typedef struct {
    Date from;
    double base[BASE_KINDS];
    Text area, feeder, source, note;
    bool synthetic;
} Served;

// Whose count it is. The whole system has all three empty.
typedef struct {
    Text area, by, value;
} Group;

typedef struct {
    Date from;
    double base[BASE_KINDS];
} ServedEntry;

typedef ARRAY(ServedEntry) Timeline;

// Starts zeroed.
typedef struct {
    Names groups;
    ARRAY(Timeline) timelines;
    Buffer key;
} ServedCounts;

// The same count may come again; another for the same date is an error.
MUST_CHECK bool served_counts_add(ServedCounts *served_counts, Group group, const Served *served,
                                  Error *error);

// NULL if the group has no count. Valid until the next served_counts_add.
const Timeline *served_counts_find(ServedCounts *served_counts, Group group);

// The bases that hold on a date. The earliest also holds before it.
const double *timeline_at(const Timeline *timeline, Date date);

#endif
