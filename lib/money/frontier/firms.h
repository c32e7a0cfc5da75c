// Firms that turn inputs into outputs, and how efficiently they are found to.
#ifndef MONEY_FRONTIER_FIRMS_H
#define MONEY_FRONTIER_FIRMS_H

#include "core/base/array.h"
#include "core/base/error.h"
#include "core/base/names.h"
#include "core/base/quantity.h"

// Its figures are in columns that the user names.
typedef struct {
    Text id;
    bool synthetic;
} Firm;

// Starts zeroed, but for the columns.
typedef struct {
    TextList columns; // the inputs, then the outputs
    size_t input_count;
    Names ids;
    Doubles figures; // a row for each firm
    bool synthetic;
} Firms;

typedef enum { METHOD_DEA = 1, METHOD_SFA, METHOD_MEAN } FrontierMethod;
typedef enum {
    RETURNS_CONSTANT = 1,
    RETURNS_VARIABLE,
    RETURNS_NON_DECREASING,
    RETURNS_NON_INCREASING
} Returns;
typedef enum { SIDE_COST = 1, SIDE_PRODUCTION } FrontierSide;

typedef struct {
    Text id;
    FrontierMethod method;
    double score;
    Returns returns;
    TextList peers;
    NumberList weights, input_weights, output_weights;
    double u0, residual;
    bool synthetic;
} Efficiency;

typedef struct {
    FrontierSide side;
    Text explained;
    TextList terms;
    NumberList coefficients, standard_errors;
    double sigma2, sigma2_se, gamma, gamma_se, log_likelihood, log_likelihood_ols, skewness;
    Count firms;
    bool wrong_skew, synthetic;
} Frontier;

// Takes a figure for each column. They must be above 0 for logs; otherwise none may be below 0,
// and one input and one output must be above it.
MUST_CHECK bool firms_add(Firms *firms, const Firm *firm, const double *figures, bool for_logs,
                          Error *error);

// A score alone.
Efficiency firms_efficiency(const Firms *firms, size_t firm, FrontierMethod method, double score);
void firms_free(Firms *firms);

static inline size_t firms_count(const Firms *firms) {
    return names_count(&firms->ids);
}

static inline const double *firms_row(const Firms *firms, size_t firm) {
    return firms->figures.items + firm * firms->columns.count;
}

#endif
