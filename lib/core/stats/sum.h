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

// In 2^-60, from -1/2 up to 1/2.
void sum_add_rest(Sum *sum, int64_t rest);

// The sum of one term. Its ticks are NaN if the term is.
static inline Sum sum_of(double term) {
    const double ticks = rint(term * SUM_TICKS);
    const double rest = term - ticks / SUM_TICKS;
    // Only rounding leaves a half or more, in a term far past 2^51 ticks.
    return (Sum){ticks, rest != 0 && fabs(rest) < 0.5 ? (int64_t)rint(rest * 0x1p60) : 0};
}

// The same for a whole number.
static inline Sum sum_of_whole(double term) {
    return (Sum){term * SUM_TICKS, 0};
}

static inline void sum_join(Sum *sum, Sum other) {
    sum->ticks += other.ticks;
    if (other.rest)
        sum_add_rest(sum, other.rest);
}

static inline void sum_add(Sum *sum, double term) {
    sum_join(sum, sum_of(term));
}

static inline double sum_value(Sum sum) {
    return sum.ticks / SUM_TICKS + (double)sum.rest * 0x1p-60;
}

#endif
