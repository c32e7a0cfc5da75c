// Draws each of several noisy ratios toward their common level, as far as the data say that they
// are alike (empirical Bayes). Each estimate is
//
//     weight x its own ratio + (1 - weight) x level,      weight = size / (size + strength)
#ifndef MODEL_PLANNING_SHRINKAGE_H
#define MODEL_PLANNING_SHRINKAGE_H

#include <stddef.h>

typedef struct {
    double ratio, size;
} NoisyRatio;

// The strength is infinite if the ratios differ by no more than chance, or if there is only one.
typedef struct {
    double level, strength;
} CommonLevel;

// A ratio is a count n over its expected value E, which is the size. With n Poisson of mean t E,
// and t gamma of mean m and shape a, it finds the m and a of the greatest likelihood,
//
//     product of  Gamma(a + n) / Gamma(a) x (a / (a + m E))^a x (m E / (a + m E))^n
//
// The level is m, and the strength a / m. Some count must be above 0; counts need not be whole.
CommonLevel shrinkage_fit_counts(const NoisyRatio *ratios, size_t count);

// A ratio r is a mean, whose variance is `variance` over its size w. With W the sum of the sizes
// and r' the mean by size, the variance between the k true ratios is, as in credibility theory,
//
//     (sum of w (r - r')^2 - (k - 1) variance) / (W - sum of w^2 / W)
//
// The strength is `variance` over that, and the level is the mean by weight.
CommonLevel shrinkage_fit_means(const NoisyRatio *ratios, size_t count, double variance);

static inline double shrinkage_weight(CommonLevel common, NoisyRatio own) {
    return own.size > 0 ? own.size / (own.size + common.strength) : 0;
}

static inline double shrinkage_estimate(CommonLevel common, NoisyRatio own) {
    const double weight = shrinkage_weight(common, own);
    return weight > 0 ? weight * own.ratio + (1 - weight) * common.level : common.level;
}

#endif
