#include "money/frontier/sfa.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_multifit.h>

#include "money/frontier/sfa_likelihood.h"

#define SINGULAR 1e-9

typedef struct {
    gsl_matrix *design, *covariance;
    gsl_vector *explained, *residuals;
    double deviation; // the root of the residuals' mean square
} Regression;

static size_t explained_column(const Firms *firms, FrontierSide side) {
    return side == SIDE_COST ? 0 : firms->input_count;
}

// For the terms from 1; term 0 is the intercept.
static size_t term_column(FrontierSide side, size_t term) {
    return side == SIDE_COST ? term : term - 1;
}

static double regressor(const double *figures, FrontierSide side, size_t term) {
    return term ? log(figures[term_column(side, term)]) : 1;
}

// Inefficiency raises a cost and lowers an output.
static double sign_of(FrontierSide side) {
    return side == SIDE_COST ? 1 : -1;
}

static Regression regression_open(const Firms *firms, FrontierSide side) {
    const size_t cases = firms_count(firms), terms = firms->columns.count;
    const Regression regression = {gsl_matrix_alloc(cases, terms), gsl_matrix_alloc(terms, terms),
                                   gsl_vector_alloc(cases), gsl_vector_alloc(cases)};
    for (size_t i = 0; i < cases; i++) {
        const double *figures = firms_row(firms, i);
        gsl_vector_set(regression.explained, i, log(figures[explained_column(firms, side)]));
        for (size_t term = 0; term < terms; term++)
            gsl_matrix_set(regression.design, i, term, regressor(figures, side, term));
    }
    return regression;
}

static void regression_close(Regression *regression) {
    gsl_matrix_free(regression->design);
    gsl_matrix_free(regression->covariance);
    gsl_vector_free(regression->explained);
    gsl_vector_free(regression->residuals);
}

static bool fit_least_squares(Regression *regression, Sfa *sfa, Error *error) {
    const size_t cases = regression->design->size1, terms = regression->design->size2;
    Frontier *frontier = &sfa->frontier;
    gsl_vector_view coefficients = gsl_vector_view_array(sfa->coefficients.items, terms);
    gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(cases, terms);
    double squares = 0, cubes = 0;
    size_t rank = 0;
    const int failed = gsl_multifit_linear_tsvd(regression->design, regression->explained, SINGULAR,
                                                &coefficients.vector, regression->covariance,
                                                &squares, &rank, work);
    gsl_multifit_linear_free(work);
    if (failed || rank < terms)
        return FAIL(error, ERROR_DATA,
                    "one of the columns that explain %.*s is constant or follows from the others; "
                    "leave it out",
                    TEXT_ARGS(frontier->explained));
    gsl_multifit_linear_residuals(regression->design, regression->explained, &coefficients.vector,
                                  regression->residuals);
    regression->deviation = gsl_blas_dnrm2(regression->residuals) / sqrt((double)cases);
    if (regression->deviation < SINGULAR)
        return FAIL(error, ERROR_DATA,
                    "the other columns give %.*s exactly, which leaves SFA nothing to fit",
                    TEXT_ARGS(frontier->explained));
    for (size_t i = 0; i < cases; i++)
        cubes += gsl_pow_3(gsl_vector_get(regression->residuals, i) / regression->deviation);
    for (size_t term = 0; term < terms; term++)
        sfa->standard_errors.items[term] = sqrt(gsl_matrix_get(regression->covariance, term, term));
    frontier->skewness = cubes / (double)cases;
    frontier->sigma2 = gsl_pow_2(regression->deviation);
    frontier->log_likelihood = frontier->log_likelihood_ols =
        -(double)cases / 2 * (log(2 * M_PI * frontier->sigma2) + 1);
    return true;
}

// The likelihood is that of the residuals over their deviation, turned so that inefficiency adds.
static gsl_matrix *likelihood_rows(const Regression *regression, FrontierSide side) {
    const size_t cases = regression->design->size1, terms = regression->design->size2;
    gsl_matrix *rows = gsl_matrix_alloc(cases, terms + 1);
    for (size_t i = 0; i < cases; i++) {
        for (size_t term = 0; term < terms; term++)
            gsl_matrix_set(rows, i, term, -gsl_matrix_get(regression->design, i, term));
        gsl_matrix_set(rows, i, terms,
                       sign_of(side) * gsl_vector_get(regression->residuals, i) /
                           regression->deviation);
    }
    return rows;
}

// Moves from least squares to the maximum. The standard errors follow by the delta method.
static bool take_peak(Likelihood *likelihood, double deviation, Sfa *sfa) {
    Frontier *frontier = &sfa->frontier;
    const size_t terms = sfa->terms.count;
    gsl_matrix *covariance = likelihood->information;
    if (gsl_linalg_cholesky_decomp1(covariance) || gsl_linalg_cholesky_invert(covariance))
        return false;
    const double *a = likelihood->parameters->data, h = a[terms], lambda = a[terms + 1];
    const double sigma = deviation / h, h_variance = gsl_matrix_get(covariance, terms, terms);
    for (size_t term = 0; term < terms; term++) {
        const double b = a[term] / h;
        sfa->coefficients.items[term] += sign_of(frontier->side) * deviation * b;
        sfa->standard_errors.items[term] =
            sigma * sqrt(gsl_matrix_get(covariance, term, term) -
                         2 * b * gsl_matrix_get(covariance, terms, term) + b * b * h_variance);
    }
    frontier->sigma2 = sigma * sigma;
    frontier->sigma2_se = 2 * frontier->sigma2 / h * sqrt(h_variance);
    frontier->gamma = lambda * lambda / (1 + lambda * lambda);
    frontier->gamma_se = 2 * lambda / gsl_pow_2(1 + lambda * lambda) *
                         sqrt(gsl_matrix_get(covariance, terms + 1, terms + 1));
    frontier->log_likelihood = likelihood->value - (double)frontier->firms * log(deviation);
    frontier->wrong_skew = false;
    sfa->rises_at_edge = likelihood->rises_at_edge;
    return true;
}

static bool fit_likelihood(const Regression *regression, Sfa *sfa, Error *error) {
    gsl_matrix *rows = likelihood_rows(regression, sfa->frontier.side);
    Likelihood likelihood = likelihood_open(rows);
    const Peak peak = likelihood_maximise(&likelihood);
    const bool fitted = peak == PEAK_AT_NO_INEFFICIENCY ||
                        (peak == PEAK_FOUND && take_peak(&likelihood, regression->deviation, sfa));
    likelihood_close(&likelihood);
    gsl_matrix_free(rows);
    return fitted ||
           FAIL(error, ERROR_DATA,
                "the frontier of %.*s does not converge%s; add firms, or use DEA",
                TEXT_ARGS(sfa->frontier.explained),
                peak == PEAK_AT_NO_NOISE ? ": gamma runs to 1, where there is no noise" : "");
}

bool sfa_fit(const Firms *firms, FrontierSide side, Sfa *sfa, Error *error) {
    const size_t terms = firms->columns.count;
    if (firms_count(firms) < terms + 3)
        return FAIL(error, ERROR_DATA, "SFA has %zu parameters to fit, and only %zu firms",
                    terms + 2, firms_count(firms));
    for (size_t term = 0; term < terms; term++)
        ARRAY_PUSH(&sfa->terms,
                   term ? firms->columns.items[term_column(side, term)] : TEXT("intercept"));
    ARRAY_EXTEND(&sfa->coefficients, terms);
    ARRAY_EXTEND(&sfa->standard_errors, terms);
    sfa->frontier = (Frontier){.side = side,
                               .explained = firms->columns.items[explained_column(firms, side)],
                               .terms = {sfa->terms.items, terms},
                               .coefficients = {sfa->coefficients.items, terms},
                               .standard_errors = {sfa->standard_errors.items, terms},
                               .sigma2_se = NAN,
                               .gamma_se = NAN,
                               .firms = (Count)firms_count(firms),
                               .wrong_skew = true,
                               .synthetic = firms->synthetic};
    gsl_set_error_handler_off();
    Regression regression = regression_open(firms, side);
    const bool fitted =
        fit_least_squares(&regression, sfa, error) &&
        (sign_of(side) * sfa->frontier.skewness <= 0 || fit_likelihood(&regression, sfa, error));
    regression_close(&regression);
    return fitted;
}

// Given the residual, u is a normal (mean, spread) cut off at 0.
static double expected_efficiency(const Frontier *frontier, double residual) {
    if (frontier->gamma == 0)
        return 1;
    const double mean = sign_of(frontier->side) * residual * frontier->gamma;
    const double spread = sqrt(frontier->gamma * (1 - frontier->gamma) * frontier->sigma2);
    return fmin(1, exp(spread * spread / 2 - mean + log_normal_cdf(mean / spread - spread) -
                       log_normal_cdf(mean / spread)));
}

Efficiency sfa_efficiency(const Sfa *sfa, const Firms *firms, size_t firm) {
    const FrontierSide side = sfa->frontier.side;
    const double *figures = firms_row(firms, firm);
    double residual = log(figures[explained_column(firms, side)]);
    for (size_t term = 0; term < sfa->terms.count; term++)
        residual -= sfa->coefficients.items[term] * regressor(figures, side, term);
    Efficiency efficiency =
        firms_efficiency(firms, firm, METHOD_SFA, expected_efficiency(&sfa->frontier, residual));
    efficiency.residual = residual;
    return efficiency;
}

void sfa_free(Sfa *sfa) {
    ARRAY_FREE(&sfa->terms);
    ARRAY_FREE(&sfa->coefficients);
    ARRAY_FREE(&sfa->standard_errors);
}
