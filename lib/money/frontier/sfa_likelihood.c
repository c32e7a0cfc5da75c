// Each case adds  ln(2 h) + ln phi(z) + ln Phi(lambda z).  For a fixed lambda that is concave in
// (a, h), so Newton's method finds their one maximum. What is left is a search along lambda alone,
// which can afford to look everywhere, and so needs no starting guess.
#include "money/frontier/sfa_likelihood.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_erf.h>

#include "core/stats/root.h"

// Lambda is tried from 1/64 to 1024, four times in each doubling.
enum { FIRST_STEP = -24, LAST_STEP = 40, STEPS_PER_DOUBLING = 4 };
enum { MOST_ITERATIONS = 200, MOST_HALVINGS = 60 };

double log_normal_cdf(double z) {
    return z > -30 ? log(erfc(-z / M_SQRT2) / 2) : gsl_sf_log_erfc(-z / M_SQRT2) - M_LN2;
}

static double log_normal_density(double z) {
    return -(z * z + M_LN2 + M_LNPI) / 2;
}

Likelihood likelihood_open(const gsl_matrix *rows) {
    const size_t count = rows->size2 + 1;
    Likelihood likelihood = {rows, gsl_vector_calloc(count), gsl_vector_calloc(count),
                             gsl_matrix_calloc(count, count)};
    gsl_vector_set(likelihood.parameters, count - 2, 1);
    return likelihood;
}

void likelihood_close(Likelihood *likelihood) {
    gsl_vector_free(likelihood->parameters);
    gsl_vector_free(likelihood->gradient);
    gsl_matrix_free(likelihood->information);
}

// Of the information, only the lower triangle.
static void add_case(Likelihood *likelihood, const double *row) {
    const size_t last = likelihood->rows->size2;
    const double *parameters = likelihood->parameters->data, lambda = parameters[last];
    double *gradient = likelihood->gradient->data;
    double *by_lambda = gsl_matrix_ptr(likelihood->information, last, 0);
    double z = 0;
    for (size_t i = 0; i < last; i++)
        z += row[i] * parameters[i];
    const double t = lambda * z, log_cdf = log_normal_cdf(t);
    const double mills = exp(log_normal_density(t) - log_cdf), bend = mills * (t + mills);
    likelihood->value += log_normal_density(z) + log_cdf;
    for (size_t i = 0; i < last; i++) {
        double *information = gsl_matrix_ptr(likelihood->information, i, 0);
        gradient[i] += (lambda * mills - z) * row[i];
        for (size_t j = 0; j <= i; j++)
            information[j] += (1 + lambda * lambda * bend) * row[i] * row[j];
        by_lambda[i] += (t * bend - mills) * row[i];
    }
    gradient[last] += z * mills;
    by_lambda[last] += z * z * bend;
}

static void evaluate(Likelihood *likelihood) {
    const size_t at_h = likelihood->rows->size2 - 1;
    const double cases = (double)likelihood->rows->size1;
    const double h = gsl_vector_get(likelihood->parameters, at_h);
    gsl_vector_set_zero(likelihood->gradient);
    gsl_matrix_set_zero(likelihood->information);
    likelihood->value = h > 0 ? cases * log(2 * h) : -INFINITY;
    gsl_vector_set(likelihood->gradient, at_h, cases / h);
    gsl_matrix_set(likelihood->information, at_h, at_h, cases / (h * h));
    for (size_t i = 0; i < likelihood->rows->size1; i++)
        add_case(likelihood, gsl_matrix_const_ptr(likelihood->rows, i, 0));
}

// Returns the rise that the step promised (twice over), or NaN if there is no step.
static double newton_step(Likelihood *likelihood, gsl_vector *step) {
    const size_t count = step->size;
    gsl_vector_view free = gsl_vector_subvector(likelihood->parameters, 0, count);
    const gsl_vector_view slope = gsl_vector_subvector(likelihood->gradient, 0, count);
    gsl_matrix_view factor = gsl_matrix_submatrix(likelihood->information, 0, 0, count, count);
    double promise;
    if (gsl_linalg_cholesky_decomp1(&factor.matrix) ||
        gsl_linalg_cholesky_solve(&factor.matrix, &slope.vector, step) ||
        gsl_blas_ddot(step, &slope.vector, &promise))
        return NAN;
    const double enough = likelihood->value - 1e-10 * fabs(likelihood->value); // allows rounding
    gsl_vector_add(&free.vector, step);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        evaluate(likelihood);
        if (likelihood->value >= enough)
            return promise;
        gsl_vector_scale(step, 0.5);
        gsl_vector_sub(&free.vector, step);
    }
    return NAN;
}

// Maximises over the other parameters, and returns the slope along lambda there; NaN on failure.
static double slope_at(double lambda, void *context) {
    Likelihood *likelihood = context;
    const size_t last = likelihood->rows->size2;
    gsl_vector *step = gsl_vector_alloc(last);
    gsl_vector_set(likelihood->parameters, last, lambda);
    evaluate(likelihood);
    double promise = INFINITY;
    for (int i = 0; i < MOST_ITERATIONS && promise > 1e-14; i++)
        promise = newton_step(likelihood, step);
    gsl_vector_free(step);
    return promise <= 1e-14 ? gsl_vector_get(likelihood->gradient, last) : NAN;
}

// Leaves the likelihood where its slope is 0, and returns that lambda; NaN on failure.
static double climb_between(Likelihood *likelihood, double low, double high) {
    const double lambda = root_between(slope_at, likelihood, low, high);
    return isnan(lambda) || isnan(slope_at(lambda, likelihood)) ? NAN : lambda;
}

Peak likelihood_maximise(Likelihood *likelihood) {
    double best_lambda = NAN, best_value = -INFINITY, lambda_before = NAN, slope_before = NAN;
    bool rises_at_first = false;
    for (int step = FIRST_STEP; step <= LAST_STEP; step++) {
        const double lambda = exp2((double)step / STEPS_PER_DOUBLING);
        const double slope = slope_at(lambda, likelihood);
        if (isnan(slope))
            return PEAK_LOST;
        rises_at_first |= step == FIRST_STEP && slope > 0;
        if (slope_before > 0 && slope <= 0) {
            const double peak = climb_between(likelihood, lambda_before, lambda);
            if (isnan(peak))
                return PEAK_LOST;
            best_lambda = likelihood->value > best_value ? peak : best_lambda;
            best_value = fmax(best_value, likelihood->value);
        }
        lambda_before = lambda;
        slope_before = slope;
    }
    if (isnan(best_lambda))
        return rises_at_first ? PEAK_AT_NO_NOISE : PEAK_AT_NO_INEFFICIENCY;
    likelihood->rises_at_edge = likelihood->value > best_value && slope_before > 0;
    return isnan(slope_at(best_lambda, likelihood)) ? PEAK_LOST : PEAK_FOUND;
}
