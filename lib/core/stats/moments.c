#include "core/stats/moments.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

Moments moments_of(const double *values, size_t count) {
    if (count < 2)
        return (Moments){count ? values[0] : NAN, NAN};
    if (gsl_stats_min(values, 1, count) == gsl_stats_max(values, 1, count))
        return (Moments){values[0], 0};
    const double mean = gsl_stats_mean(values, 1, count);
    return (Moments){mean, gsl_stats_sd_m(values, 1, count, mean)};
}

void doubles_sort(Doubles *values) {
    gsl_sort(values->items, 1, values->count);
}

double doubles_quantile(const Doubles *sorted, double p) {
    return gsl_stats_quantile_from_sorted_data(sorted->items, 1, sorted->count, p);
}

ConfidenceInterval percentile_interval(Doubles *estimates, double confidence) {
    doubles_sort(estimates);
    return (ConfidenceInterval){doubles_quantile(estimates, (1 - confidence) / 2),
                                doubles_quantile(estimates, (1 + confidence) / 2)};
}
