// A line of a switching log.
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
    Flag planned;
    bool synthetic;
} Operation;

#endif
