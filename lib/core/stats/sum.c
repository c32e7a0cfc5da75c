#include "core/stats/sum.h"

void sum_add_rest(Sum *sum, double rest) {
    const int64_t one = INT64_C(1) << 60;
    if (!(fabs(rest) < 0.5)) // only rounding leaves so much, in a term far past 2^51 ticks
        return;
    sum->rest += llrint(rest * 0x1p60);
    const int carry = (sum->rest >= one / 2) - (sum->rest < -one / 2);
    sum->rest -= carry * one;
    sum->ticks += carry * SUM_TICKS;
}
