// IEEE 1366's 2.5 beta method: T = exp(alpha + k beta), where alpha and beta are the mean and the
// standard deviation (over n - 1) of ln x on the days above zero. The other rules for zero days
// are Christie's (min) and those that Thomson sets out in 2.1 (censored) and 2.3 (adjust).
#include "core/stats/censored.h"
#include "history/med/method.h"

void beta_fit(const Sample *sample, const FitOptions *options, Threshold *threshold) {
    Doubles logs;
    const double k = apply_zero_rule(sample, options, &logs, threshold);
    Moments normal = moments_of(logs.items, logs.count);
    if (options->zeros == ZEROS_CENSORED) {
        const CensoredFit fit = censored_fit(&logs, sample->values.count - logs.count);
        normal = fit.normal;
        threshold->log_likelihood = fit.log_likelihood;
    }
    threshold->log_mean = normal.mean;
    threshold->log_sd = normal.sd;
    threshold->value = exp(normal.mean + k * normal.sd);
    ARRAY_FREE(&logs);
}
