// With c the censoring point, t = (c - mu) / sigma and a = (hidden / seen) phi(t) / Phi(t), the
// likelihood equations are mean - mu = sigma a and variance = sigma^2 (1 - a (a - t)). The first
// gives sigma = (mean - c) / (a - t), which leaves one equation in t.
#include "core/stats/censored.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_erf.h>
#include <gsl/gsl_statistics_double.h>

#include "core/stats/root.h"

typedef struct {
    double hidden_per_seen, spread; // the sd of those seen, over mean - c
} Shape;

static double pull(const Shape *shape, double t) {
    return shape->hidden_per_seen * gsl_sf_hazard(-t);
}

static double imbalance(double t, void *context) {
    const Shape *shape = context;
    const double a = pull(shape, t);
    const double reach = fmax(a - t, 0);
    return 1 - a * reach - gsl_pow_2(shape->spread * reach);
}

CensoredFit censored_fit(const Doubles *seen, size_t hidden) {
    const double count = (double)seen->count;
    const Moments plain = moments_of(seen->items, seen->count);
    const double variance = gsl_pow_2(plain.sd) * (count - 1) / count;
    const double distance = plain.mean - gsl_stats_min(seen->items, 1, seen->count);
    Shape shape = {(double)hidden / count, sqrt(variance) / distance};
    const double t = root_between(imbalance, &shape, -1 / shape.spread - 1, 10);
    const double sigma = distance / (pull(&shape, t) - t);
    const double mu = plain.mean - sigma * pull(&shape, t);
    const double squares = (variance + gsl_pow_2(plain.mean - mu)) / gsl_pow_2(sigma);
    const double log_below = gsl_sf_log_erfc(-t / M_SQRT2) - M_LN2;
    return (CensoredFit){{mu, sigma},
                         (double)hidden * log_below -
                             count * (log(sigma) + (log(2 * M_PI) + squares) / 2)};
}
