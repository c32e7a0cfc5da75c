// A confidence interval for any method's threshold.
#ifndef HISTORY_MED_INTERVAL_H
#define HISTORY_MED_INTERVAL_H

#include "history/med/method.h"

typedef struct {
    double confidence; // NaN for no interval
    Count resamples, seed;
} IntervalRules;

// The percentile bootstrap: fits histories of days drawn with replacement. The ends stay NaN if
// more than a tenth of those cannot be fitted, since the rest would be a biased choice.
void interval_add(Threshold *threshold, const Method *method, const FitOptions *options,
                  const Readings *days, const IntervalRules *rules);

#endif
