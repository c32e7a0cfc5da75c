// The Shapiro-Wilk test of normality, by Royston's approximations (algorithm AS R94).
// W = (the sum of a x)^2 / the sum of (x - mean)^2, over the sorted x. The weights a follow the
// normal scores, and their squares add up to 1.
#ifndef CORE_STATS_SHAPIRO_H
#define CORE_STATS_SHAPIRO_H

#include "core/base/array.h"

// Royston's p was fitted on samples up to this size.
enum { SHAPIRO_MOST_VALUES = 5000 };

typedef struct {
    double w, p;
} ShapiroWilk;

// NaN for fewer than three values, or equal ones.
ShapiroWilk shapiro_wilk(const Doubles *sorted);

// Blom's approximation to the expected i-th smallest, from 0, of `count` standard normal values:
// the quantile at (i + 5/8) / (count + 1/4).
double normal_score(size_t i, size_t count);

#endif
