#include "core/stats/root.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

#include "core/base/memory.h"

enum { MOST_STEPS = 500 };

double root_between(Curve *curve, void *context, double low, double high) {
    gsl_set_error_handler_off();
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (!solver)
        memory_exhausted();
    gsl_function function = {curve, context};
    double root = NAN;
    int failed = gsl_root_fsolver_set(solver, &function, low, high);
    for (int step = 0; !failed && isnan(root) && step < MOST_STEPS; step++) {
        failed = gsl_root_fsolver_iterate(solver);
        if (!failed &&
            gsl_root_test_interval(gsl_root_fsolver_x_lower(solver),
                                   gsl_root_fsolver_x_upper(solver), 1e-14, 1e-14) == GSL_SUCCESS)
            root = gsl_root_fsolver_root(solver);
    }
    gsl_root_fsolver_free(solver);
    return root;
}
