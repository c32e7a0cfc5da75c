// A mixture of two normal distributions, fitted to values that are known only to lie in intervals.
//
// With n values in the interval from a to b, the log-likelihood is the sum of
//     n ln( (1 - w) [Phi((b - m1) / s1) - Phi((a - m1) / s1)]
//           + w [Phi((b - m2) / s2) - Phi((a - m2) / s2)] ).
// Unlike that of exact values, it stays finite when a component narrows onto ties.
#ifndef CORE_STATS_BINNED_MIXTURE_H
#define CORE_STATS_BINNED_MIXTURE_H

#include "core/stats/mixture.h"

typedef struct {
    double low, high, count;
} Bin;

typedef ARRAY(Bin) Bins;

// By BFGS from each start of mixture_fit_sorted; `sorted` has a point of each value's interval.
// Neither sd goes below the size at which that fit collapses. False if the upper component ends
// up there, since it alone says what a high quantile is.
bool mixture_fit_binned(const Bins *bins, const Doubles *sorted, Mixture *best);

#endif
