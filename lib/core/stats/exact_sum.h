// The sum of any finite doubles that are not negative, without rounding, and so the same in any
// order. It is slower and larger than a Sum, but holds at every size, as sums of squares need.
#ifndef CORE_STATS_EXACT_SUM_H
#define CORE_STATS_EXACT_SUM_H

#include <stdint.h>

// One fixed-point number that spans all doubles (Kulisch's accumulator), with room for 2^64 of
// the largest. Starts zeroed.
typedef struct {
    uint32_t words[70]; // the least significant first
} ExactSum;

void exact_sum_add(ExactSum *sum, double term);

// Within a unit in the last place.
double exact_sum_value(const ExactSum *sum);

#endif
