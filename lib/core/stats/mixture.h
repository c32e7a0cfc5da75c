// A mixture of two normal distributions, whose density is
//     (1 - w) phi((x - m1) / s1) / s1 + w phi((x - m2) / s2) / s2.
#ifndef CORE_STATS_MIXTURE_H
#define CORE_STATS_MIXTURE_H

#include "core/stats/moments.h"

typedef struct {
    Moments body, tail; // a fit's tail is the component of higher mean
    double tail_weight, log_likelihood;
} Mixture;

// Where EM starts: from the values split at their 50th, 75th and 90th percentiles; or at their 25th
// too, whose optimum holds only if it is likelier by over 0.001 in the log.
typedef enum { UPPER_STARTS = 3, ALL_STARTS } MixtureStarts;

// By maximum likelihood: the best of the optima reached from those starts. False if every run
// collapses, an sd falling to 5% of the sample's.
bool mixture_fit_sorted(const Doubles *sorted, MixtureStarts starts, Mixture *best);

// Those starts, and that sd, for other ways to fit.
Mixture mixture_start(const Doubles *sorted, size_t position);
double mixture_least_sd(const Doubles *values);

// The same mixture, with the component of higher mean as its tail.
Mixture mixture_ordered(Mixture mixture);

// The value that is exceeded with this chance.
double mixture_exceeded_with(const Mixture *mixture, double chance);

#endif
