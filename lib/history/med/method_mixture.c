// Thomson's method (2.2, 2.3): ln T is the p+ quantile of two normals fitted to ln x.
#include "core/stats/mixture.h"
#include "history/med/method.h"

void mixture_fit(const Sample *sample, const FitOptions *options, Threshold *threshold) {
    const double chance = chance_on_positive_days(sample, options, threshold);
    if (!known(chance))
        return;
    Mixture mixture;
    if (!mixture_fit_sorted(&sample->logs, &mixture)) {
        threshold->reason = TEXT("the mixture collapses onto a few days, or onto equal ones");
        return;
    }
    threshold->log_mean = mixture.body.mean;
    threshold->log_sd = mixture.body.sd;
    threshold->tail_weight = mixture.tail_weight;
    threshold->tail_log_mean = mixture.tail.mean;
    threshold->tail_log_sd = mixture.tail.sd;
    threshold->log_likelihood = mixture.log_likelihood;
    threshold->value = exp(mixture_exceeded_with(&mixture, chance));
}
