#include "core/stats/bivariate.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>

#include "core/base/memory.h"
#include "core/stats/root.h"

enum { NODES = 256 }; // GSL has a table for this many

// In half the angle, and arranged so that nothing cancels as that goes to 0 or to pi / 2.
static double integrand(double half, void *limits) {
    const double a = ((const double *)limits)[0], b = ((const double *)limits)[1];
    const double apart = a == b ? 0 : (a - b) / (2 * sin(half));
    return exp(-(gsl_pow_2((a + b) / (2 * cos(half))) + gsl_pow_2(apart)) / 2);
}

double either_exceeds_own(double a, double b, double rho) {
    gsl_integration_glfixed_table *nodes = gsl_integration_glfixed_table_alloc(NODES);
    if (!nodes)
        memory_exhausted();
    double limits[] = {a, b};
    const double integral =
        gsl_integration_glfixed(&(gsl_function){integrand, limits}, 0, acos(rho) / 2, nodes);
    gsl_integration_glfixed_table_free(nodes);
    return fmin(1, gsl_cdf_ugaussian_Q(fmin(a, b)) + integral / M_PI);
}

typedef struct {
    double chance, rho;
} Wanted;

static double excess_chance(double z, void *context) {
    const Wanted *wanted = context;
    return either_exceeds(z, wanted->rho) - wanted->chance;
}

// The chance is from Q(z) to twice that.
double joint_limit(double chance, double rho) {
    return root_between(excess_chance, &(Wanted){chance, rho}, gsl_cdf_ugaussian_Qinv(chance) - 0.1,
                        gsl_cdf_ugaussian_Qinv(chance / 2) + 0.1);
}
