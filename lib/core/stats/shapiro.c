#include "core/stats/shapiro.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_poly.h>
#include <gsl/gsl_statistics_double.h>

#include "core/base/compiler.h"

// The coefficients start with the constant.
#define POLYNOMIAL(x, ...)                                                                         \
    gsl_poly_eval((const double[]){__VA_ARGS__}, (int)COUNT_OF(((const double[]){__VA_ARGS__})), x)

double normal_score(size_t i, size_t count) {
    return gsl_cdf_ugaussian_Pinv(((double)i + 0.625) / ((double)count + 0.25));
}

// The weights of the gaps between the largest and the smallest, the next two, and so on: normal
// scores of unit length, with the outer one or two corrected.
static Doubles gap_weights(size_t count) {
    Doubles weights = {0};
    double squares = 0;
    for (size_t i = 0; i < count / 2; i++) {
        ARRAY_PUSH(&weights, -normal_score(i, count));
        squares += 2 * gsl_pow_2(weights.items[i]);
    }
    const double u = 1 / sqrt((double)count);
    const double corrections[] = {
        POLYNOMIAL(u, 0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056),
        POLYNOMIAL(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633)};
    const size_t corrected = count > 5 ? 2 : count > 3;
    double inner_squares = squares;
    double inner_length = 1;
    for (size_t i = 0; i < weights.count; i++) {
        double *weight = &weights.items[i];
        if (i < corrected) {
            inner_squares -= 2 * gsl_pow_2(*weight);
            *weight = *weight / sqrt(squares) + corrections[i];
            inner_length -= 2 * gsl_pow_2(*weight);
        } else {
            *weight *= sqrt(inner_length / inner_squares);
        }
    }
    return weights;
}

static double p_value(double w, size_t count) {
    const double n = (double)count;
    if (count == 3)
        return fmax(0, 6 / M_PI * (asin(sqrt(w)) - M_PI / 3));
    if (w == 1)
        return 1;
    if (count > 11)
        return gsl_cdf_gaussian_Q(log1p(-w) -
                                      POLYNOMIAL(log(n), -1.5861, -0.31082, -0.083751, 0.0038915),
                                  exp(POLYNOMIAL(log(n), -0.4803, -0.082676, 0.0030302)));
    const double room = POLYNOMIAL(n, -2.273, 0.459) - log1p(-w);
    if (room <= 0)
        return 0;
    return gsl_cdf_gaussian_Q(-log(room) - POLYNOMIAL(n, 0.544, -0.39978, 0.025054, -6.714e-4),
                              exp(POLYNOMIAL(n, 1.3822, -0.77857, 0.062767, -0.0020322)));
}

ShapiroWilk shapiro_wilk(const Doubles *sorted) {
    const size_t count = sorted->count;
    const double *x = sorted->items;
    if (count < 3 || x[0] == x[count - 1])
        return (ShapiroWilk){NAN, NAN};
    Doubles weights = gap_weights(count);
    double slope = 0;
    for (size_t i = 0; i < weights.count; i++)
        slope += weights.items[i] * (x[count - 1 - i] - x[i]);
    ARRAY_FREE(&weights);
    const double w = fmin(1, slope * slope / gsl_stats_tss(x, 1, count));
    return (ShapiroWilk){w, p_value(w, count)};
}
