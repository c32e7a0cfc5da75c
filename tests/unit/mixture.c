// The hastened fit against plain EM, written out here on its own.
#include "core/stats/mixture.h"

#include <gsl/gsl_randist.h>

#include "check.h"
#include "core/stats/random.h"

static Doubles draw(Mixture from, size_t count, uint32_t replication, double grain) {
    Random random;
    gsl_rng *rng = random_start(&random, 1, replication, 0);
    Doubles values = {0};
    while (values.count < count) {
        const Moments part = gsl_rng_uniform(rng) < from.tail_weight ? from.tail : from.body;
        const double x = part.mean + gsl_ran_gaussian(rng, part.sd);
        ARRAY_PUSH(&values, grain > 0 ? log(grain * ceil(exp(x) / grain)) : x);
    }
    doubles_sort(&values);
    return values;
}

static Moments weighted_moments(const double *sums) {
    const double mean = sums[1] / sums[0];
    return (Moments){mean, sqrt(sums[2] / sums[0] - mean * mean)};
}

// The log-likelihood is that of the mixture before the step.
static Mixture plain_step(const Doubles *values, Mixture at) {
    double sums[2][3] = {{0}};
    double log_likelihood = 0;
    for (size_t i = 0; i < values->count; i++) {
        const double x = values->items[i];
        const double density[] = {
            (1 - at.tail_weight) * gsl_ran_gaussian_pdf(x - at.body.mean, at.body.sd),
            at.tail_weight * gsl_ran_gaussian_pdf(x - at.tail.mean, at.tail.sd)};
        log_likelihood += log(density[0] + density[1]);
        for (int part = 0; part < 2; part++) {
            const double share = density[part] / (density[0] + density[1]);
            sums[part][0] += share;
            sums[part][1] += share * x;
            sums[part][2] += share * x * x;
        }
    }
    return (Mixture){weighted_moments(sums[0]), weighted_moments(sums[1]),
                     sums[1][0] / (double)values->count, log_likelihood};
}

// Minus infinity if it collapses.
static double plain_optimum(const Doubles *values, double split) {
    const double least_sd = 0.05 * moments_of(values->items, values->count).sd;
    size_t below = 0;
    while (below < values->count && values->items[below] <= doubles_quantile(values, split))
        below++;
    const size_t above = values->count - below;
    Mixture at = {moments_of(values->items, below), moments_of(values->items + below, above),
                  (double)above / (double)values->count, -INFINITY};
    while (at.body.sd > least_sd && at.tail.sd > least_sd) {
        const double before = at.log_likelihood;
        at = plain_step(values, at);
        if (at.log_likelihood - before < 1e-10)
            return at.log_likelihood;
    }
    return -INFINITY;
}

static void reaches_the_optimum_of_plain_em(void) {
    static const Mixture shapes[] = {{{-2, 1}, {1, 1.3}, 0.2},
                                     {{-3.7, 1.7}, {-1.4, 2.1}, 0.6},
                                     {{0, 1}, {0, 1}, 0.5},
                                     {{0, 1}, {0, 3}, 0.1}};
    for (uint32_t trial = 0; trial < 80; trial++) {
        Doubles values = draw(shapes[trial % 4], 30 + 4 * trial, trial, trial % 3 ? 0 : 0.02);
        const double upper = fmax(plain_optimum(&values, 0.5),
                                  fmax(plain_optimum(&values, 0.75), plain_optimum(&values, 0.9)));
        const double lower = plain_optimum(&values, 0.25);
        const MixtureStarts starts = trial % 5 < 2 ? ALL_STARTS : UPPER_STARTS;
        const double wanted = starts == ALL_STARTS && lower > upper + 0.001 ? lower : upper;
        Mixture fit;
        const bool fitted = mixture_fit_sorted(&values, starts, &fit);
        if (CHECK(fitted == (wanted > -INFINITY)) && fitted) {
            CHECK_NEAR(fit.log_likelihood, wanted, 1e-4);
            CHECK_NEAR(plain_step(&values, fit).log_likelihood, fit.log_likelihood, 1e-8);
            CHECK(fit.tail.mean >= fit.body.mean);
        }
        ARRAY_FREE(&values);
    }
}

static void finds_the_mixture_that_was_drawn_from(void) {
    Doubles values = draw((Mixture){{-2, 1}, {2, 0.5}, 0.25}, 40000, 0, 0);
    Mixture fit;
    CHECK(mixture_fit_sorted(&values, UPPER_STARTS, &fit));
    CHECK_NEAR(fit.tail_weight, 0.25, 0.01);
    CHECK_NEAR(fit.body.mean, -2, 0.03);
    CHECK_NEAR(fit.body.sd, 1, 0.02);
    CHECK_NEAR(fit.tail.mean, 2, 0.02);
    CHECK_NEAR(fit.tail.sd, 0.5, 0.02);
    ARRAY_FREE(&values);
}

static void collapses_on_tied_values(void) {
    double tied[] = {1, 1, 1, 1, 1, 1, 2, 2, 2, 2};
    Mixture fit;
    for (size_t count = 2; count <= 10; count++)
        CHECK(!mixture_fit_sorted(&(Doubles){tied, count}, ALL_STARTS, &fit));
}

static void quantiles_follow_from_the_components(void) {
    CHECK_NEAR(mixture_exceeded_with(&(Mixture){{1, 2}, {1, 2}, 0.3}, 0.025), 1 + 2 * 1.959963985,
               1e-8);
    CHECK_NEAR(mixture_exceeded_with(&(Mixture){{-3, 1}, {5, 1}, 0.5}, 0.5), 1, 1e-9);
    CHECK_NEAR(mixture_exceeded_with(&(Mixture){{0, 1}, {50, 3}, 0.02}, 0.01), 50, 1e-9);
}

int main(void) {
    RUN(reaches_the_optimum_of_plain_em);
    RUN(finds_the_mixture_that_was_drawn_from);
    RUN(collapses_on_tied_values);
    RUN(quantiles_follow_from_the_components);
    return failed_tests > 0;
}
