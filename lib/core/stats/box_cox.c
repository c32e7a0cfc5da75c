// For x over its geometric mean the Jacobian is 1, so the likeliest lambda is that of least
// variance: where the transform is uncorrelated with its derivative by lambda.
#include "core/stats/box_cox.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_exp.h>
#include <gsl/gsl_statistics_double.h>

#include "core/stats/root.h"

#define WIDEST_LAMBDA 5.0
#define LARGEST_EXPONENT 300.0

typedef struct {
    const Doubles *logs;
    double centre;
    Doubles values, slopes;
} Transform;

static double variance_slope(double lambda, void *context) {
    Transform *transform = context;
    const size_t count = transform->logs->count;
    for (size_t i = 0; i < count; i++) {
        const double y = transform->logs->items[i] - transform->centre;
        const double growth = gsl_sf_exprel(lambda * y);
        transform->values.items[i] = y * growth;
        transform->slopes.items[i] = y * y * (growth - gsl_sf_exprel_2(lambda * y) / 2);
    }
    return gsl_stats_covariance(transform->values.items, 1, transform->slopes.items, 1, count);
}

static double best_lambda(Transform *transform) {
    const Doubles *logs = transform->logs;
    const double range =
        gsl_stats_max(logs->items, 1, logs->count) - gsl_stats_min(logs->items, 1, logs->count);
    const double widest = fmin(WIDEST_LAMBDA, LARGEST_EXPONENT / range);
    if (variance_slope(-widest, transform) >= 0)
        return -widest;
    if (variance_slope(widest, transform) <= 0)
        return widest;
    return root_between(variance_slope, transform, -widest, widest);
}

BoxCox box_cox_fit_logs(const Doubles *logs) {
    Transform transform = {logs, gsl_stats_mean(logs->items, 1, logs->count)};
    ARRAY_EXTEND(&transform.values, logs->count);
    ARRAY_EXTEND(&transform.slopes, logs->count);
    BoxCox fit = {.lambda = best_lambda(&transform), .centre = transform.centre};
    variance_slope(fit.lambda, &transform);
    fit.scaled = moments_of(transform.values.items, logs->count);
    const double scale = exp(fit.lambda * fit.centre);
    const double offset =
        fit.lambda != 0 ? expm1(fit.lambda * fit.centre) / fit.lambda : fit.centre;
    fit.transformed = (Moments){offset + scale * fit.scaled.mean, scale * fit.scaled.sd};
    const double count = (double)logs->count;
    const double variance = gsl_pow_2(fit.scaled.sd) * (count - 1) / count;
    fit.log_likelihood = -count * (log(2 * M_PI * variance) + 1) / 2;
    ARRAY_FREE(&transform.values);
    ARRAY_FREE(&transform.slopes);
    return fit;
}

double box_cox_value_at(const BoxCox *fit, double k) {
    const double level = fit->scaled.mean + k * fit->scaled.sd;
    if (fit->lambda * level <= -1)
        return NAN;
    return exp(fit->centre + (fit->lambda != 0 ? log1p(fit->lambda * level) / fit->lambda : level));
}
