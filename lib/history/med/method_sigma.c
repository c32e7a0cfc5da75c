// Christie's three sigma method: T = mean + k sd of all the days, zeros included.
#include "history/med/method.h"

void sigma_fit(const Sample *sample, const FitOptions *options, Threshold *threshold) {
    const Moments days = moments_of(sample->values.items, sample->values.count);
    threshold->mean = days.mean;
    threshold->sd = days.sd;
    threshold->value = days.mean + options->k * days.sd;
}
