// The likelihood of a regression whose error is normal noise plus a half-normal, and its maximum.
// Each case adds ln(2 h) + ln phi(z) + ln Phi(lambda z), where z is its residual over sigma.
#ifndef MONEY_FRONTIER_SFA_LIKELIHOOD_H
#define MONEY_FRONTIER_SFA_LIKELIHOOD_H

#include <gsl/gsl_matrix.h>
#include <stdbool.h>

// With sigma^2 the sum of the two squared scales, the parameters are a = b / sigma, then
// h = 1 / sigma, then lambda, the half-normal's scale over the noise's.
typedef struct {
    const gsl_matrix *rows; // for each case its -x and then y, so that a row times (a, h) is z
    gsl_vector *parameters, *gradient;
    gsl_matrix *information; // minus the Hessian
    double value;
    bool rises_at_edge; // it is higher as lambda grows without bound than at the maximum
} Likelihood;

typedef enum { PEAK_FOUND, PEAK_AT_NO_INEFFICIENCY, PEAK_AT_NO_NOISE, PEAK_LOST } Peak;

// The y should be least-squares residuals of variance 1, skewed to the right.
Likelihood likelihood_open(const gsl_matrix *rows);

// With PEAK_FOUND, the likelihood is left at its highest maximum at a finite lambda.
Peak likelihood_maximise(Likelihood *likelihood);
void likelihood_close(Likelihood *likelihood);

// The log of the normal distribution function, also far out in its lower tail.
double log_normal_cdf(double z);

#endif
