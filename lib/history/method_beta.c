// IEEE 1366's 2.5 beta method: T = exp(alpha + k beta), where alpha and beta are the mean and the
// standard deviation (over n - 1) of ln x on the days above zero.
#include <gsl/gsl_statistics_double.h>

#include "history/threshold.h"

void beta_fit(const Sample *sample, const FitOptions *options, Threshold *threshold) {
    Doubles logs = {0};
    for (size_t i = 0; i < sample->count; i++)
        if (sample->values[i] > 0)
            ARRAY_PUSH(&logs, log(sample->values[i]));
    threshold->k = options->k;
    if (logs.count < 2) {
        threshold->reason = TEXT("fewer than two days are above zero");
    } else if (gsl_stats_min(logs.items, 1, logs.count) ==
               gsl_stats_max(logs.items, 1, logs.count)) {
        threshold->reason = TEXT("the days above zero are all equal");
    } else {
        threshold->log_mean = gsl_stats_mean(logs.items, 1, logs.count);
        threshold->log_sd = gsl_stats_sd_m(logs.items, 1, logs.count, threshold->log_mean);
        threshold->value = exp(threshold->log_mean + options->k * threshold->log_sd);
    }
    ARRAY_FREE(&logs);
}
