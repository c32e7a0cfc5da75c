// A normal distribution from a sample whose lowest values were not seen. With z a value seen in
// standard units, and c the least of them, the log-likelihood is
//     the sum of ln(phi(z) / sd) + hidden x ln Phi(c).
#ifndef CORE_STATS_CENSORED_H
#define CORE_STATS_CENSORED_H

#include "core/stats/moments.h"

typedef struct {
    Moments normal;
    double log_likelihood;
} CensoredFit;

// By maximum likelihood, where `hidden` further values are known only to lie below the least of
// those seen. The values seen must not all be equal.
CensoredFit censored_fit(const Doubles *seen, size_t hidden);

#endif
