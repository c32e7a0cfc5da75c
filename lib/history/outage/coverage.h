// The dates that a log of outages covers, so that quiet days at either end are known to be zero.
#ifndef HISTORY_OUTAGE_COVERAGE_H
#define HISTORY_OUTAGE_COVERAGE_H

#include "core/calendar/date.h"

typedef struct {
    Span span;
    bool synthetic;
} Coverage;

#endif
