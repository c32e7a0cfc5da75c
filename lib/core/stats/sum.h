// A sum that does not depend on the order of its terms.
//
// Terms are counted in ticks of 1/60000: a millisecond, if the unit is a minute. That holds
// clock durations and amounts of up to four decimals exactly, so such a sum can also be written
// out, read back and added to without a change in its last digit. What a term has beyond its
// ticks is kept to 2^-60. Past 2^51 ticks (3.7e10) a sum rounds as any double does.
#ifndef CORE_STATS_SUM_H
#define CORE_STATS_SUM_H

#include <math.h>
#include <stdint.h>

typedef struct {
    double ticks;
    int64_t rest; // in 2^-60, from -1/2 up to 1/2
} Sum;

#define SUM_TICKS 60000.0

void sum_add_rest(Sum *sum, double rest);

static inline void sum_add(Sum *sum, double term) {
    const double ticks = rint(term * SUM_TICKS);
    const double rest = term - ticks / SUM_TICKS;
    sum->ticks += ticks;
    if (rest != 0)
        sum_add_rest(sum, rest);
}

// The same for a term that is known to be a whole number of ticks.
static inline void sum_add_ticks(Sum *sum, double ticks) {
    sum->ticks += ticks;
}

static inline double sum_value(Sum sum) {
    return sum.ticks / SUM_TICKS + (double)sum.rest * 0x1p-60;
}

#endif
