// Thomson's empirical quantile (2.3): T is the p quantile of all the days, zeros included.
#include "history/med/method.h"

void quantile_fit(const Sample *sample, const FitOptions *options, Threshold *threshold) {
    if (!known(chance_on_positive_days(sample, options, threshold)))
        return;
    const double place = threshold->p * (double)(sample->values.count - 1);
    threshold->p_positive = NAN;
    threshold->day_below = sample->values.items[(size_t)floor(place)];
    threshold->day_above = sample->values.items[(size_t)ceil(place)];
    threshold->value = doubles_quantile(&sample->values, threshold->p);
}
