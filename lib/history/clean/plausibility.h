// What is implausible in a log of outages, row by row and as a whole.
#ifndef HISTORY_CLEAN_PLAUSIBILITY_H
#define HISTORY_CLEAN_PLAUSIBILITY_H

#include "history/outage/gaps.h"
#include "history/outage/outage.h"
#include "history/outage/served.h"

// Starts zeroed, but for `served`.
typedef struct {
    double served; // of the whole system, or NaN
    ServedCounts served_counts;
    Span span;
    DateMap active;
    Names areas;
    ARRAY(DateMap) active_in_area;
} Plausibility;

// The least count that the outage's customers must fit in: that of the system, its area or its
// feeder, or else its own `served`. NaN if there is none.
double plausibility_served(Plausibility *plausibility, const Outage *outage, Text area);

// customers x length, if its cmi is above that by more than the rounding of its times explains;
// otherwise NaN.
double plausibility_cmi_limit(const Outage *outage);

void plausibility_note_date(Plausibility *plausibility, Text area, Date date);

// Appends those of the whole log or, if it has none, those of each area.
void plausibility_find_gaps(const Plausibility *plausibility, Gaps *gaps);

#endif
