#include "core/stats/bivariate.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>

#include "core/base/memory.h"
#include "core/stats/root.h"

enum { NODES = 256 }; // GSL has a table for this many

static double owen_integrand(double angle, void *z) {
    return exp(-gsl_pow_2(*(double *)z / cos(angle)) / 2);
}

// Q(z) + 2 T(z, tan(acos(rho) / 2)), with Owen's T as an integral over the angle.
double either_exceeds(double z, double rho) {
    gsl_integration_glfixed_table *nodes = gsl_integration_glfixed_table_alloc(NODES);
    if (!nodes)
        memory_exhausted();
    const double integral =
        gsl_integration_glfixed(&(gsl_function){owen_integrand, &z}, 0, acos(rho) / 2, nodes);
    gsl_integration_glfixed_table_free(nodes);
    return fmin(1, gsl_cdf_ugaussian_Q(z) + integral / M_PI);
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
