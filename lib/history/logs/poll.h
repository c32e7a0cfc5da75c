// How many customers were out when an outage map was read.
#ifndef HISTORY_LOGS_POLL_H
#define HISTORY_LOGS_POLL_H

#include "core/base/quantity.h"
#include "core/calendar/time.h"

typedef struct {
    Time time, start;
    double customers;
    Text area, id;
    bool synthetic;
    Text source, source_sheet;
    Count source_line;
} Poll;

#endif
