#include "money/frontier/records.h"

const char *const returns_names[] = {"crs", "vrs", "ndrs", "nirs", NULL};
const char *const frontier_side_names[] = {"cost", "production", NULL};
static const char *const method_names[] = {"dea", "sfa", "mean", NULL};

static const Field firm_fields[] = {
    {FIELD(Firm, id), "names the firm; without it, its row number",
     .spellings = "firm,firm id,company,company name,name,dmu,dso,utility,operator,distributor"},
    {FIELD(Firm, synthetic), "it is made up"},
};

const RecordType firm_type = {
    RECORD("firm", Firm, firm_fields),
    .about = "One firm to be benchmarked, with any numeric fields of the user's.",
    .takes_any_column = true,
    .view = {.title = "Firms"},
};

static const Field efficiency_fields[] = {
    {FIELD(Efficiency, id), "the firm", .presence = REQUIRED, .label = "Firm"},
    {FIELD(Efficiency, method), "mean is that of the firm's other two scores", .presence = REQUIRED,
     .choices = method_names},
    {FIELD(Efficiency, score), "1 on the frontier; null if the reference firms cannot match it",
     .presence = NULLABLE, .decimals = 3},
    {FIELD(Efficiency, returns), "DEA's returns to scale", .choices = returns_names},
    {FIELD(Efficiency, peers), "the firms whose blend makes its outputs from the least input"},
    {FIELD(Efficiency, weights), "how much of each peer is in the blend", .decimals = 3},
    {FIELD(Efficiency, input_weights), "v, by --input; they weigh the firm's inputs to 1"},
    {FIELD(Efficiency, output_weights), "u, by --output; they weigh its outputs to score + u0"},
    {FIELD(Efficiency, u0), "the term for returns to scale"},
    {FIELD(Efficiency, residual), "SFA's: the log of its figure, less the frontier's"},
    {FIELD(Efficiency, synthetic), "it rests on made-up figures"},
};

const RecordType efficiency_type = {
    RECORD("efficiency", Efficiency, efficiency_fields),
    .about = "One firm's score by one method. Firms keep the order of the input.",
    .view = {.title = "Efficiency", .columns = "id method score peers weights"},
};

static const Field frontier_fields[] = {
    {FIELD(Frontier, side), "what is explained: the input or the output",
     .choices = frontier_side_names},
    {FIELD(Frontier, explained), "that column"},
    {FIELD(Frontier, firms), "how many firms it was fitted to", .range = RANGE_COUNTING},
    {FIELD(Frontier, terms), "intercept, and then the columns whose logs explain its log"},
    {FIELD(Frontier, coefficients), "one for each term", .decimals = 4},
    {FIELD(Frontier, standard_errors), "theirs, from the curvature of the likelihood",
     .label = "Standard errors", .decimals = 4},
    {FIELD(Frontier, sigma2), "the sum of the squared scales of noise and inefficiency",
     .decimals = 4},
    {FIELD(Frontier, sigma2_se), "its standard error", .presence = NULLABLE, .label = "Sigma2 SE"},
    {FIELD(Frontier, gamma), "inefficiency's share of sigma2", .decimals = 4},
    {FIELD(Frontier, gamma_se), "its standard error", .presence = NULLABLE, .label = "Gamma SE"},
    {FIELD(Frontier, log_likelihood), "at the fit", .label = "Log-likelihood", .decimals = 3},
    {FIELD(Frontier, log_likelihood_ols), "that of least squares, which has no inefficiency",
     .label = "OLS log-likelihood"},
    {FIELD(Frontier, skewness), "that of the least-squares residuals"},
    {FIELD(Frontier, wrong_skew), "they show no inefficiency, so the fit is least squares",
     .presence = NULLABLE, .label = "Wrong skew"},
    {FIELD(Frontier, synthetic), "it rests on made-up figures"},
};

const RecordType frontier_type = {
    RECORD("frontier", Frontier, frontier_fields),
    .about = "A stochastic frontier: Cobb-Douglas, with half-normal inefficiency.",
    .view = {.title = "Stochastic frontier",
             .columns = "explained terms coefficients standard_errors sigma2 gamma log_likelihood "
                        "wrong_skew"},
};
