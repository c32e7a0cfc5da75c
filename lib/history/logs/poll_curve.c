#include "history/logs/poll_curve.h"

#include <math.h>

bool poll_curve_step(PollCurve *curve, Time time, double customers, PollRise *restored) {
    if (customers > curve->customers)
        ARRAY_PUSH(&curve->rises, (PollRise){time, customers - curve->customers});
    if (customers >= curve->customers || !curve->rises.count) {
        curve->customers = customers;
        return false;
    }
    PollRise *last = &curve->rises.items[curve->rises.count - 1];
    *restored = (PollRise){last->start, fmin(last->customers, curve->customers - customers)};
    curve->customers -= restored->customers;
    last->customers -= restored->customers;
    curve->rises.count -= last->customers == 0;
    return true;
}
