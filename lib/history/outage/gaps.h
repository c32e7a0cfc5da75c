// Runs of days without outages that are too long to be chance: a missing month, a mistyped year.
#ifndef HISTORY_OUTAGE_GAPS_H
#define HISTORY_OUTAGE_GAPS_H

#include "core/base/array.h"
#include "core/calendar/date_map.h"

typedef struct {
    Span span;
    Text area;
} Gap;

typedef ARRAY(Gap) Gaps;

// Appends, in date order, the improbable runs of dates in `span` whose value in `active` is 0.
void gaps_find(const DateMap *active, Span span, Text area, Gaps *gaps);

#endif
