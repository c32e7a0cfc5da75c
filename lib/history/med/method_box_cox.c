// The beta method, with the Box-Cox transform of best likelihood in place of the logarithm.
#include "core/stats/box_cox.h"
#include "history/med/method.h"

void box_cox_fit(const Sample *sample, const FitOptions *options, Threshold *threshold) {
    Doubles logs;
    const double k = apply_zero_rule(sample, options, &logs, threshold);
    const BoxCox fit = box_cox_fit_logs(&logs);
    ARRAY_FREE(&logs);
    threshold->lambda = fit.lambda;
    threshold->mean = fit.transformed.mean;
    threshold->sd = fit.transformed.sd;
    threshold->log_likelihood = fit.log_likelihood;
    threshold->value = box_cox_value_at(&fit, k);
    if (known(k) && !known(threshold->value))
        threshold->reason = TEXT("the transform is bounded below its mean + k sd");
}
