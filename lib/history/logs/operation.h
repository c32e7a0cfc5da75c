// A line of a switching log, and a line of the sheet that describes its devices.
#ifndef HISTORY_LOGS_OPERATION_H
#define HISTORY_LOGS_OPERATION_H

#include "core/base/quantity.h"
#include "core/calendar/time.h"

typedef enum { STATE_OPEN = 1, STATE_CLOSED } SwitchState;

typedef struct {
    Time time;
    Text device;
    SwitchState state;
    Text cause;
    Flag planned, good;
    bool synthetic;
    double customers;
    Text source, source_sheet;
    Count source_line;
} Operation;

// Its customers, kw and kva include those of the devices below it.
typedef struct {
    Text id, parent, feeder;
    double customers, kw, kva;
    bool synthetic;
} Device;

#endif
