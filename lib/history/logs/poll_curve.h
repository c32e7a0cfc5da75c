// From a count of customers out, as it rises and falls, to blocks of customers.
//
// A rise starts a block. In a fall, those who went out last come back first. So, with c(t) the
// count,
//     sum of customers x minutes = integral of c(t) dt,    sum of customers = sum of the rises in
//     c.
#ifndef HISTORY_LOGS_POLL_CURVE_H
#define HISTORY_LOGS_POLL_CURVE_H

#include "core/base/array.h"
#include "core/calendar/time.h"

typedef struct {
    Time start;
    double customers;
} PollRise;

// Starts zeroed, with nobody out.
typedef struct {
    ARRAY(PollRise) rises;
    double customers;
} PollCurve;

// Moves the count towards `customers`. While that restores a block it returns true and fills in
// `restored`, so call it until it returns false.
bool poll_curve_step(PollCurve *curve, Time time, double customers, PollRise *restored);

#endif
