// The storage behind event.h, for this folder alone.
#ifndef HISTORY_EVENT_INTERNAL_H
#define HISTORY_EVENT_INTERNAL_H

#include "core/base/keyed.h"
#include "core/calendar/packed_time.h"
#include "core/stats/sum.h"
#include "history/event/event.h"

// There are millions, so it is kept small.
typedef struct {
    PackedTime start, end;
    double cmi;
    uint32_t customers;
    unsigned cause : 31, is_repeat : 1;
} EventOutage;

// An event, as a run of its area's outages.
typedef struct {
    size_t first, count;
    Count id;
    double cmi;
} EventRun;

typedef struct {
    ARRAY(EventOutage) outages; // after closing, in order of start
    ARRAY(EventRun) runs;
} EventArea;

struct EventFinder {
    EventRules rules;
    bool synthetic;
    Time first_start;
    Names area_names, causes;
    ARRAY(EventArea) areas;
    DaySums *day_sums;

    Names long_keys, ids; // of the implausibly long outages
    Indices long_ids;     // by key

    ARRAY(Sum) cause_sums; // all zero between events
    KeyedPairs ends;       // of the event being visited, with their customers
};

// One event's outages, in order of start.
typedef struct {
    const EventOutage *items;
    size_t count;
} EventOutages;

// curve.c

// On the zone's clock, if there is a zone.
Time event_time(const EventRules *rules, Time time);

// Fills in the end, the peak, the restoration times and cmi_saved, and sorts finder->ends.
void event_curve_measure(EventFinder *finder, EventOutages outages, Event *event);

// After that, for the same outages.
void event_curve_visit(const EventFinder *finder, EventOutages outages, const Event *event,
                       EventVisitor visitor);

#endif
