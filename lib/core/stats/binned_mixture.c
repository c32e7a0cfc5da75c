#include "core/stats/binned_mixture.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multimin.h>
#include <gsl/gsl_randist.h>

#include "core/base/memory.h"

// The logit of the tail's weight; then each component's mean and ln(sd - least sd).
enum { WEIGHT, BODY_MEAN, BODY_SD, TAIL_MEAN, TAIL_SD, PARAMETERS };
enum { MOST_STEPS = 1000, MOST_RESTARTS = 5, FEWEST_BINS = PARAMETERS + 1 };
#define SETTLED_GRADIENT 1e-8
#define FIRST_STRIDE 0.05
#define LINE_TOLERANCE 0.1

typedef struct {
    const Bins *bins;
    double count, least_sd;
} BinnedSample;

// A bin's chance under one component, and its derivatives by the component's two parameters.
typedef struct {
    double chance, by_mean, by_sd;
} BinChance;

static Mixture mixture_at(const gsl_vector *at, double least_sd) {
    return (Mixture){{gsl_vector_get(at, BODY_MEAN), least_sd + exp(gsl_vector_get(at, BODY_SD))},
                     {gsl_vector_get(at, TAIL_MEAN), least_sd + exp(gsl_vector_get(at, TAIL_SD))},
                     1 / (1 + exp(-gsl_vector_get(at, WEIGHT)))};
}

static BinChance bin_chance(Bin bin, Moments normal, double least_sd) {
    const double a = (bin.low - normal.mean) / normal.sd;
    const double b = (bin.high - normal.mean) / normal.sd;
    const double at_a = gsl_ran_ugaussian_pdf(a);
    const double at_b = gsl_ran_ugaussian_pdf(b);
    return (BinChance){a > 0 ? gsl_cdf_ugaussian_Q(a) - gsl_cdf_ugaussian_Q(b)
                             : gsl_cdf_ugaussian_P(b) - gsl_cdf_ugaussian_P(a),
                       (at_a - at_b) / normal.sd,
                       (a * at_a - b * at_b) * (1 - least_sd / normal.sd)};
}

// The loss is minus the log-likelihood, for each value.
static void loss_and_gradient(const gsl_vector *at, void *context, double *loss,
                              gsl_vector *gradient) {
    const BinnedSample *sample = context;
    const Mixture mixture = mixture_at(at, sample->least_sd);
    const double w = mixture.tail_weight;
    double slopes[PARAMETERS] = {0};
    *loss = 0;
    for (size_t i = 0; i < sample->bins->count; i++) {
        const Bin bin = sample->bins->items[i];
        const BinChance body = bin_chance(bin, mixture.body, sample->least_sd);
        const BinChance tail = bin_chance(bin, mixture.tail, sample->least_sd);
        const double chance = fmax((1 - w) * body.chance + w * tail.chance, 1e-300);
        const double rises[] = {w * (1 - w) * (tail.chance - body.chance), (1 - w) * body.by_mean,
                                (1 - w) * body.by_sd, w * tail.by_mean, w * tail.by_sd};
        *loss -= bin.count / sample->count * log(chance);
        for (int j = 0; j < PARAMETERS; j++)
            slopes[j] -= bin.count / sample->count * rises[j] / chance;
    }
    for (size_t j = 0; gradient && j < PARAMETERS; j++)
        gsl_vector_set(gradient, j, slopes[j]);
}

static double loss_alone(const gsl_vector *at, void *context) {
    double loss;
    loss_and_gradient(at, context, &loss, NULL);
    return loss;
}

static void gradient_alone(const gsl_vector *at, void *context, gsl_vector *gradient) {
    double loss;
    loss_and_gradient(at, context, &loss, gradient);
}

// A start that is all ties has no sd, and gets twice the least.
static double sd_parameter(double sd, double least_sd) {
    return log(fmax(sd - least_sd, least_sd));
}

static Mixture climb(BinnedSample *sample, Mixture from) {
    double start[] = {log(from.tail_weight / (1 - from.tail_weight)), from.body.mean,
                      sd_parameter(from.body.sd, sample->least_sd), from.tail.mean,
                      sd_parameter(from.tail.sd, sample->least_sd)};
    gsl_vector_view at = gsl_vector_view_array(start, PARAMETERS);
    gsl_multimin_function_fdf loss = {loss_alone, gradient_alone, loss_and_gradient, PARAMETERS,
                                      sample};
    gsl_multimin_fdfminimizer *solver =
        gsl_multimin_fdfminimizer_alloc(gsl_multimin_fdfminimizer_vector_bfgs2, PARAMETERS);
    if (!solver)
        memory_exhausted();
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
        gsl_multimin_fdfminimizer_set(solver, &loss, &at.vector, FIRST_STRIDE, LINE_TOLERANCE);
        const double before = solver->f;
        for (int step = 0; step < MOST_STEPS && !gsl_multimin_fdfminimizer_iterate(solver); step++)
            if (gsl_multimin_test_gradient(solver->gradient, SETTLED_GRADIENT) == GSL_SUCCESS)
                break;
        gsl_vector_memcpy(&at.vector, solver->x);
        if (!(before - solver->f > SETTLED_GRADIENT))
            break;
    }
    gsl_multimin_fdfminimizer_free(solver);
    Mixture reached = mixture_at(&at.vector, sample->least_sd);
    reached.log_likelihood = -sample->count * loss_alone(&at.vector, sample);
    return mixture_ordered(reached);
}

bool mixture_fit_binned(const Bins *bins, const Doubles *sorted, Mixture *best) {
    gsl_set_error_handler_off();
    BinnedSample sample = {bins, (double)sorted->count, mixture_least_sd(sorted)};
    best->log_likelihood = -INFINITY;
    for (size_t i = 0; i < ALL_STARTS && bins->count >= FEWEST_BINS; i++) {
        const Mixture start = mixture_start(sorted, i);
        if (!(start.tail_weight > 0))
            continue;
        const Mixture run = climb(&sample, start);
        if (run.tail.sd > 2 * sample.least_sd && run.log_likelihood > best->log_likelihood)
            *best = run;
    }
    return isfinite(best->log_likelihood);
}
