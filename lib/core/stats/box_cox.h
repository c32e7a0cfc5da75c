// The Box-Cox transform (x^lambda - 1) / lambda, which is ln x at lambda = 0. The likeliest lambda
// is that at which the transform of x over its geometric mean has the least variance.
#ifndef CORE_STATS_BOX_COX_H
#define CORE_STATS_BOX_COX_H

#include "core/stats/moments.h"

typedef struct {
    double lambda;
    Moments transformed;
    double log_likelihood; // of ln x, so that it compares with a log-normal's
    double centre;         // the mean of ln x
    Moments scaled;        // of the transform of x / exp(centre), which keeps its digits
} BoxCox;

// The lambda from -5 to 5 under which x is likeliest to be normal, from ln x, not all equal.
BoxCox box_cox_fit_logs(const Doubles *logs);

// The x whose transform is k sd above the mean. NaN if the transform never gets so high.
double box_cox_value_at(const BoxCox *fit, double k);

#endif
