// Data envelopment analysis, input-oriented (equation 5.1, with any returns to scale).
// A firm's score is the greatest (u . outputs - u0) / (v . inputs), over the weights u and v of 0
// or more that give no reference firm over 1. The returns to scale bound the sign of u0.
#ifndef MONEY_FRONTIER_DEA_H
#define MONEY_FRONTIER_DEA_H

#include "money/frontier/firms.h"

// The scores of a set of firms. Starts zeroed.
typedef struct {
    Returns returns;
    Doubles scores;      // NaN where no blend of the reference firms makes the firm's outputs
    Doubles multipliers; // for each firm, a weight for each column and then u0
    Indices peer_ends;   // for each firm, where its part of the next two ends
    ARRAY(Text) peers;
    Doubles weights;
} Dea;

// `reference` may be the firms themselves. It has the same columns, and at least one firm.
MUST_CHECK bool dea_score(const Firms *firms, const Firms *reference, Returns returns, Dea *dea,
                          Error *error);
Efficiency dea_efficiency(const Dea *dea, const Firms *firms, size_t firm);
void dea_free(Dea *dea);

#endif
