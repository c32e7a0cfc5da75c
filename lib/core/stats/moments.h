// Summaries of a sample.
#ifndef CORE_STATS_MOMENTS_H
#define CORE_STATS_MOMENTS_H

#include "core/base/array.h"

typedef struct {
    double mean, sd;
} Moments;

// The sd is over n - 1, and exactly 0 for equal values. What too few values leave undefined is NaN.
Moments moments_of(const double *values, size_t count);

void doubles_sort(Doubles *values);

// Of sorted values, at least one: linear between the order statistics (R's type 7).
double doubles_quantile(const Doubles *sorted, double p);

typedef struct {
    double low, high;
} ConfidenceInterval;

enum { MOST_RESAMPLES = 1000000 };

// The percentile bootstrap's, from the estimates of at least one resample, which it sorts.
ConfidenceInterval percentile_interval(Doubles *estimates, double confidence);

#endif
