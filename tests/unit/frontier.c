// DEA and SFA on random firms, against proofs that share no code with them.
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_randist.h>

#include "check.h"
#include "core/stats/random.h"
#include "money/frontier/dea.h"
#include "money/frontier/sfa.h"

enum { COLUMNS = 5, PARAMETERS = 4 };

static const Text names[COLUMNS] = {TEXT_INIT("a"), TEXT_INIT("b"), TEXT_INIT("c"), TEXT_INIT("d"),
                                    TEXT_INIT("e")};

static void add(Firms *firms, const double *figures) {
    char id[24];
    Error error;
    snprintf(id, sizeof id, "%zu", firms_count(firms));
    CHECK(firms_add(firms, &(Firm){text_of(id)}, figures, false, &error));
}

// Sizes a million times apart, in units a trillion times apart, with zeros, ties and twins.
static Firms random_firms(const gsl_rng *rng, size_t inputs) {
    static const double units[COLUMNS] = {1e9, 1, 1e-3, 1e6, 1};
    Firms firms = {{names, COLUMNS}, inputs};
    const bool coarse = gsl_ran_bernoulli(rng, 0.3);
    for (int firm = 0; firm < 40; firm++) {
        const double size = coarse ? 1 : pow(10, gsl_ran_flat(rng, 0, 6));
        double figures[COLUMNS];
        for (size_t i = 0; i < COLUMNS; i++) {
            const double level =
                coarse ? ceil(gsl_ran_flat(rng, 0, 3)) : gsl_ran_lognormal(rng, 0, 0.5);
            const bool absent = i && i < COLUMNS - 1 && gsl_ran_bernoulli(rng, 0.1);
            figures[i] = absent ? 0 : units[i] * size * level;
        }
        add(&firms, figures);
    }
    return firms;
}

static double dot(NumberList weights, const double *figures) {
    double sum = 0;
    for (size_t i = 0; i < weights.count; i++)
        sum += weights.items[i] * figures[i];
    return sum;
}

// The peers show that the score can be reached.
static void check_blend(const Firms *firms, const double *own, const Efficiency *found) {
    double blend[COLUMNS] = {0}, total = 0;
    for (size_t j = 0; j < found->peers.count; j++) {
        const double *peer = firms_row(firms, names_find(&firms->ids, found->peers.items[j]));
        total += found->weights.items[j];
        for (size_t i = 0; i < COLUMNS; i++)
            blend[i] += found->weights.items[j] * peer[i];
    }
    for (size_t i = 0; i < COLUMNS; i++)
        CHECK(i < firms->input_count ? blend[i] <= (found->score + 1e-7) * own[i]
                                     : blend[i] >= (1 - 1e-7) * own[i]);
    if (found->returns == RETURNS_VARIABLE || found->returns == RETURNS_NON_DECREASING)
        CHECK(total >= 1 - 1e-7);
    if (found->returns == RETURNS_VARIABLE || found->returns == RETURNS_NON_INCREASING)
        CHECK(total <= 1 + 1e-7);
}

// The weights of equation 5.1 show that no lower one can.
static void check_weights(const Firms *firms, const double *own, const Efficiency *found) {
    const size_t inputs = firms->input_count;
    const double slack = 1e-7 * (1 + fabs(found->u0));
    CHECK_NEAR(dot(found->input_weights, own), 1, 1e-7);
    CHECK_NEAR(dot(found->output_weights, own + inputs) - found->u0, found->score, slack);
    for (size_t j = 0; j < firms_count(firms); j++) {
        const double *other = firms_row(firms, j);
        CHECK(dot(found->output_weights, other + inputs) - found->u0 <=
              dot(found->input_weights, other) * (1 + 1e-7) + slack);
    }
    if (found->returns == RETURNS_CONSTANT || found->returns == RETURNS_NON_DECREASING)
        CHECK(found->u0 <= 1e-7);
    if (found->returns == RETURNS_CONSTANT || found->returns == RETURNS_NON_INCREASING)
        CHECK(found->u0 >= -1e-7);
}

static void dea_scores_are_proved_by_their_peers_and_weights(void) {
    for (uint32_t trial = 0; trial < 400; trial++) {
        Random random;
        Firms firms = random_firms(random_start(&random, 1, trial, 0), 1 + trial % 3);
        Dea dea = {0};
        Error error;
        const bool scored =
            CHECK(dea_score(&firms, &firms, RETURNS_CONSTANT + trial % 4, &dea, &error));
        for (size_t firm = 0; scored && firm < firms_count(&firms); firm++) {
            const Efficiency found = dea_efficiency(&dea, &firms, firm);
            CHECK(found.score > 0 && found.score <= 1);
            check_blend(&firms, firms_row(&firms, firm), &found);
            check_weights(&firms, firms_row(&firms, firm), &found);
        }
        dea_free(&dea);
        firms_free(&firms);
    }
}

// ln cost = 1 + 0.8 ln output + v + u, with scales 0.1 and 0.3: sigma2 is 0.1 and gamma 0.9.
static const double truth[PARAMETERS] = {1, 0.8, 0.1, 0.9};

static Firms costly_firms(int count, uint32_t trial) {
    Random random;
    const gsl_rng *rng = random_start(&random, 2, trial, 0);
    Firms firms = {{names, 2}, 1};
    for (int i = 0; i < count; i++) {
        const double output = gsl_ran_lognormal(rng, 5, 1), noise = gsl_ran_gaussian(rng, 0.1);
        const double cost = exp(1 + 0.8 * log(output) + noise + fabs(gsl_ran_gaussian(rng, 0.3)));
        add(&firms, (double[]){cost, output});
    }
    return firms;
}

// As textbooks write it, in the coefficients, sigma2 and gamma.
static double log_likelihood(const Firms *firms, const double *at) {
    const double sigma = sqrt(at[2]), lambda = sqrt(at[3] / (1 - at[3]));
    double sum = 0;
    for (size_t i = 0; i < firms_count(firms); i++) {
        const double e = log(firms_row(firms, i)[0]) - at[0] - at[1] * log(firms_row(firms, i)[1]);
        sum += log(2 * gsl_ran_gaussian_pdf(e, sigma) * gsl_cdf_ugaussian_P(lambda * e / sigma));
    }
    return sum;
}

static double nudged(const Firms *firms, const double *at, size_t i, double di, size_t j,
                     double dj) {
    double moved[PARAMETERS];
    memcpy(moved, at, sizeof moved);
    moved[i] += di;
    moved[j] += dj;
    return log_likelihood(firms, moved);
}

static void check_fit(const Firms *firms, const Frontier *fit) {
    const double *b = fit->coefficients.items, *se = fit->standard_errors.items, d = 1e-5;
    const double at[] = {b[0], b[1], fit->sigma2, fit->gamma};
    const double errors[] = {se[0], se[1], fit->sigma2_se, fit->gamma_se};
    double cells[PARAMETERS * PARAMETERS];
    CHECK_NEAR(fit->log_likelihood, log_likelihood(firms, at), 1e-8);
    for (size_t i = 0; i < PARAMETERS; i++)
        for (size_t j = 0; j < PARAMETERS; j++)
            cells[i * PARAMETERS + j] =
                (nudged(firms, at, i, d, j, -d) + nudged(firms, at, i, -d, j, d) -
                 nudged(firms, at, i, d, j, d) - nudged(firms, at, i, -d, j, -d)) /
                (4 * d * d);
    gsl_matrix_view covariance = gsl_matrix_view_array(cells, PARAMETERS, PARAMETERS);
    gsl_linalg_cholesky_decomp1(&covariance.matrix);
    gsl_linalg_cholesky_invert(&covariance.matrix);
    for (size_t i = 0; i < PARAMETERS; i++) {
        const double slope =
            (nudged(firms, at, i, d, i, 0) - nudged(firms, at, i, -d, i, 0)) / (2 * d);
        CHECK_NEAR(slope * errors[i], 0, 1e-5);
        CHECK_NEAR(errors[i] / sqrt(cells[i * PARAMETERS + i]), 1, 1e-3);
        CHECK_NEAR(at[i], truth[i], 4 * errors[i]);
    }
}

// E[exp(-u) | residual] by the midpoint rule.
static double integrated_score(const Frontier *fit, double residual) {
    double weighted = 0, total = 0;
    for (int i = 0; i < 30000; i++) {
        const double u = (i + 0.5) * 1e-4;
        const double density =
            gsl_ran_gaussian_pdf(u, sqrt(fit->gamma * fit->sigma2)) *
            gsl_ran_gaussian_pdf(residual - u, sqrt((1 - fit->gamma) * fit->sigma2));
        weighted += exp(-u) * density;
        total += density;
    }
    return weighted / total;
}

static void sfa_finds_the_maximum_its_errors_and_the_scores(void) {
    for (uint32_t trial = 0; trial < 5; trial++) {
        Firms firms = costly_firms(1000, trial);
        Sfa sfa = {0};
        Error error;
        if (CHECK(sfa_fit(&firms, SIDE_COST, &sfa, &error))) {
            check_fit(&firms, &sfa.frontier);
            for (size_t firm = 0; firm < 10; firm++) {
                const Efficiency found = sfa_efficiency(&sfa, &firms, firm);
                CHECK_NEAR(found.score, integrated_score(&sfa.frontier, found.residual), 1e-7);
            }
        }
        sfa_free(&sfa);
        firms_free(&firms);
    }
}

static void small_samples_fit_or_run_to_no_noise(void) {
    for (uint32_t trial = 0; trial < 300; trial++) {
        Firms firms = costly_firms(6 + (int)trial % 40, trial);
        Sfa sfa = {0};
        Error error;
        if (sfa_fit(&firms, SIDE_COST, &sfa, &error))
            CHECK(sfa.frontier.log_likelihood >= sfa.frontier.log_likelihood_ols);
        else
            CHECK(strstr(error.message, "gamma runs to 1"));
        sfa_free(&sfa);
        firms_free(&firms);
    }
}

int main(void) {
    RUN(dea_scores_are_proved_by_their_peers_and_weights);
    RUN(sfa_finds_the_maximum_its_errors_and_the_scores);
    RUN(small_samples_fit_or_run_to_no_noise);
    return failed_tests > 0;
}
