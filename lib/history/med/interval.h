// A confidence interval for any method's threshold.
#ifndef HISTORY_MED_INTERVAL_H
#define HISTORY_MED_INTERVAL_H

#include "history/med/method.h"

typedef struct {
    double confidence; // NaN for no interval
    Count block_days, resamples, seed;
} IntervalRules;

// The circular block bootstrap (Politis and Romano). Each history is made of runs of block_days
// consecutive days, which start anywhere and wrap round, so that storms and wet months stay whole.
// A run is at most a twelfth of the days. The ends are the (1 - confidence) / 2 and
// (1 + confidence) / 2 quantiles of the thresholds. They stay NaN if more than a tenth of the
// histories cannot be fitted, since the rest would be a biased choice.
void interval_add(Threshold *threshold, const Method *method, const FitOptions *options,
                  const Readings *days, const IntervalRules *rules);

#endif
