#include "model/planning/shrinkage.h"

#include <gsl/gsl_sf_psi.h>
#include <math.h>

#include "core/stats/root.h"

// The shapes that are searched. At the greater, the true ratios differ by 0.3%.
#define LEAST_SHAPE 1e-2
#define GREATEST_SHAPE 1e5

typedef struct {
    const NoisyRatio *ratios;
    size_t count;
    double shape;
} LevelSearch;

// With an infinite strength, the mean by size.
static double mean_by_weight(const NoisyRatio *ratios, size_t count, double strength) {
    double sum = 0, weights = 0;
    for (size_t i = 0; i < count; i++) {
        const double weight =
            isinf(strength) ? ratios[i].size : ratios[i].size / (ratios[i].size + strength);
        sum += weight * ratios[i].ratio;
        weights += weight;
    }
    return sum / weights;
}

// The slope of the log-likelihood in m, but for a positive factor.
static double level_slope(double level, void *context) {
    const LevelSearch *search = context;
    double slope = 0;
    for (const NoisyRatio *each = search->ratios; each < search->ratios + search->count; each++)
        slope += each->size * (each->ratio - level) / (search->shape + level * each->size);
    return slope;
}

static double likeliest_level(LevelSearch *search, double shape) {
    double greatest = 0;
    for (size_t i = 0; i < search->count; i++)
        greatest = fmax(greatest, search->ratios[i].ratio);
    search->shape = shape;
    return root_between(level_slope, search, 0, 2 * greatest);
}

// The slope of the log-likelihood in a, at the likeliest m.
static double shape_slope(double log_shape, void *context) {
    LevelSearch *search = context;
    const double shape = exp(log_shape), level = likeliest_level(search, shape);
    double slope = 0;
    for (const NoisyRatio *each = search->ratios; each < search->ratios + search->count; each++)
        slope += gsl_sf_psi(shape + each->ratio * each->size) - gsl_sf_psi(shape) -
                 log1p(level * each->size / shape);
    return slope;
}

CommonLevel shrinkage_fit_counts(const NoisyRatio *ratios, size_t count) {
    LevelSearch search = {ratios, count};
    if (count < 2 || shape_slope(log(GREATEST_SHAPE), &search) >= 0)
        return (CommonLevel){mean_by_weight(ratios, count, INFINITY), INFINITY};
    const double root = root_between(shape_slope, &search, log(LEAST_SHAPE), log(GREATEST_SHAPE));
    const double shape = isnan(root) ? LEAST_SHAPE : exp(root);
    const double level = likeliest_level(&search, shape);
    return (CommonLevel){level, shape / level};
}

CommonLevel shrinkage_fit_means(const NoisyRatio *ratios, size_t count, double variance) {
    const double mean = mean_by_weight(ratios, count, INFINITY);
    double sizes = 0, squared_sizes = 0, squares = 0;
    for (const NoisyRatio *each = ratios; each < ratios + count; each++) {
        sizes += each->size;
        squared_sizes += each->size * each->size;
        squares += each->size * (each->ratio - mean) * (each->ratio - mean);
    }
    const double between =
        (squares - (double)(count - 1) * variance) / (sizes - squared_sizes / sizes);
    const double strength = count > 1 && between > 0 ? variance / between : INFINITY;
    return (CommonLevel){mean_by_weight(ratios, count, strength), strength};
}
