// A mixture of two normal distributions.
#ifndef CORE_STATS_MIXTURE_H
#define CORE_STATS_MIXTURE_H

#include "core/stats/moments.h"

typedef struct {
    Moments body, tail; // a fit's tail is the component of higher mean
    double tail_weight, log_likelihood;
} Mixture;

// By maximum likelihood: the best of the optima reached from splitting the values at their 50th,
// 75th and 90th percentiles. False if every run collapses, an sd falling to 5% of the sample's.
bool mixture_fit_sorted(const Doubles *sorted, Mixture *best);

// The value that is exceeded with this chance.
double mixture_exceeded_with(const Mixture *mixture, double chance);

#endif
