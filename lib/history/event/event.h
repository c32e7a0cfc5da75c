// Outages that follow closely on each other, as one event with its restoration curve.
//
// Take an area's sustained outages in order of start. The reach is the greatest
// min(end, start + limit) so far, and an outage joins the present event if
//     start < reach + gap.
// The curve is out(t) = sum of the customers of the event's outages with start <= t < end.
// A share p is restored at the first end by which outages with p of the customers have ended.
// With r the event's first end, restoration that is faster by F moves each end to
//     max(start, r + (1 - F)(end - r)),
// and saves the same share of the outage's customer-minutes as of its length.
#ifndef HISTORY_EVENT_EVENT_H
#define HISTORY_EVENT_EVENT_H

#include "history/daily/day_sums.h"

typedef struct {
    double limit_minutes, gap_minutes;
    bool whole;         // each area's outages are one event
    Count top;          // of each area, by customer-minutes; NO_COUNT for all
    double least_saidi; // or NaN
    double faster;      // F, or NaN
    double every_hours; // between the points of the curve; NaN for no points
    Zone *zone;         // the clock of the results; if NULL, that of the outages
} EventRules;

typedef struct {
    Count id, outages;
    Text area, cause;
    Time start, end, peak_at;
    double ci, cmi, saidi, saifi, served, cause_share, largest_share;
    double peak_customers, peak_share, peak_to_tenth_minutes;
    double restored_50_minutes, restored_75_minutes, restored_95_minutes;
    double faster, cmi_saved, saidi_saved;
    double start_days; // from the first start of an outage to the last
    bool synthetic;
} Event;

// One point of an event's curve.
typedef struct {
    Count event;
    Text area;
    Time time;
    double hours, customers_out, customers_restored;
    bool synthetic;
} Restoration;

// The outage that has the most customer-minutes of an event.
typedef struct {
    Text id; // known only if the outage is implausibly long
    Time start;
    double days, customers;
    bool is_implausible; // it lasts over 14 days, or has more customers than are served
} LargestOutage;

typedef struct EventFinder EventFinder;

EventFinder *event_finder_new(const EventRules *rules);

// The outage is checked, sustained and not open. Fails if its times cannot be put in order with
// those before it, or it has over UINT32_MAX customers.
MUST_CHECK bool event_finder_add(EventFinder *finder, const Outage *outage, Text area,
                                 Error *error);

// After the last addition: numbers the events from 1, by area and then start. The day sums are
// closed, and give the customers served. Fails if least_saidi is asked for without them.
MUST_CHECK bool event_finder_close(EventFinder *finder, DaySums *day_sums, Error *error);

// Between closing and visiting: the id of the event of an outage that was added.
Count event_finder_id_of(const EventFinder *finder, Text area, Time start);

typedef struct {
    void (*event)(void *context, const Event *event, const LargestOutage *largest);
    void (*restoration)(void *context, const Restoration *restoration);
    void *context;
} EventVisitor;

// Once, after closing: the chosen events by area, each followed by the points of its curve. They
// come in order of start or, under `top`, the largest first.
void event_finder_visit(EventFinder *finder, EventVisitor visitor);

#endif
