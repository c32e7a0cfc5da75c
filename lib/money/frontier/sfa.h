// Stochastic frontier analysis: ln y = b0 + sum of b ln x + v + u for a cost, or - u for an output,
// with normal noise v and half-normal inefficiency u.
#ifndef MONEY_FRONTIER_SFA_H
#define MONEY_FRONTIER_SFA_H

#include "money/frontier/firms.h"

// Starts zeroed. The frontier's lists point into the arrays.
typedef struct {
    Frontier frontier;
    bool rises_at_edge; // the likelihood is higher still where there is no noise at all
    ARRAY(Text) terms;
    Doubles coefficients, standard_errors;
} Sfa;

// By maximum likelihood. The firms' figures are above 0, and there is one input for the cost
// side, or one output for the production side.
MUST_CHECK bool sfa_fit(const Firms *firms, FrontierSide side, Sfa *sfa, Error *error);

// E[exp(-u) | residual], for any firm with the same columns.
Efficiency sfa_efficiency(const Sfa *sfa, const Firms *firms, size_t firm);
void sfa_free(Sfa *sfa);

#endif
