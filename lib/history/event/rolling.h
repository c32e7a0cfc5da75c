// Major events by a boundary on any 24 hours, or a window of another length.
//
// Each day is cut into equal slots on the local clock. x[i] is the measure of the sustained
// outages that start in slot i: their SAIDI, their SAIFI or their number. With n slots to a window,
//     W[j] = x[j] + ... + x[j + n - 1],
// and slot i is major if W[j] > B for some window j that holds it. In the normal figures a major
// slot counts as 0 (excluded) or as min(x[i], B / n) (capped).
// B is given, or fitted on the windows that lie wholly in the reference period: the K-th highest,
// K x their mean, or their mean + K x their standard deviation (over n - 1).
#ifndef HISTORY_EVENT_ROLLING_H
#define HISTORY_EVENT_ROLLING_H

#include "history/daily/day_sums.h"

typedef enum { SLOT_SAIDI = 1, SLOT_SAIFI, SLOT_BOTH, SLOT_COUNT } SlotMeasure;
typedef enum { BOUNDARY_GIVEN = 1, BOUNDARY_RANK, BOUNDARY_TIMES_MEAN, BOUNDARY_SD } BoundaryRule;

typedef struct {
    SlotMeasure measure;
    Count slot_minutes; // it divides a day
    double hours;       // a whole number of slots
    BoundaryRule rule;
    double given[2]; // the boundary; for SLOT_BOTH, SAIDI's and SAIFI's
    double k;
    Span reference;
    MedTreatment meds;
    bool unplanned; // planned outages are not judged, and are kept whole
} RollingRules;

typedef struct {
    Text area;
    SlotMeasure measure; // never SLOT_BOTH
    BoundaryRule rule;
    MedTreatment meds;
    double value, k, hours;
    Count slot_minutes, windows;
    Span fitted_on;
    bool unplanned, synthetic;
} WindowBoundary;

// A run of major slots.
typedef struct {
    Text area;
    SlotMeasure measure;
    Time start, end; // on the local clock, without an offset
    Count slots;
    double boundary, highest, before, after;
    bool synthetic;
} MajorWindow;

typedef struct RollingSlots RollingSlots;

RollingSlots *rolling_slots_new(const RollingRules *rules);

// The outage is checked, sustained and not open, and is in the day sums too.
void rolling_slots_add(RollingSlots *slots, const Outage *outage, Text area);

typedef struct {
    void (*boundary)(void *context, const WindowBoundary *boundary);
    void (*day)(void *context, const Day *day);
    void (*window)(void *context, const MajorWindow *window);
    void *context;
} RollingVisitor;

// Once, after closing the day sums: the boundaries, then the days with their tags and normal
// sums, then the runs of major slots. Fails, before any of them, if a boundary cannot be fitted.
MUST_CHECK bool rolling_slots_visit(RollingSlots *slots, DaySums *day_sums, RollingVisitor visitor,
                                    Error *error);

#endif
