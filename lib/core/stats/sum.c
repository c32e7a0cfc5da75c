#include "core/stats/sum.h"

void sum_add_rest(Sum *sum, int64_t rest) {
    const int64_t one = INT64_C(1) << 60;
    sum->rest += rest;
    const int carry = (sum->rest >= one / 2) - (sum->rest < -one / 2);
    sum->rest -= carry * one;
    sum->ticks += carry * SUM_TICKS;
}
