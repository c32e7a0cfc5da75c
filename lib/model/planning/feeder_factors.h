// A network whose feeders' failure rates and repair times are multiplied by factors, and the
// unplanned SAIFI and SAIDI that each feeder then has.
#ifndef MODEL_PLANNING_FEEDER_FACTORS_H
#define MODEL_PLANNING_FEEDER_FACTORS_H

#include "model/feeder/analysis.h"

typedef struct {
    double rate_factor, repair_factor; // the caller sets these
    double customers, saifi, saidi;    // the indices are NaN without customers

    // Of its own sections' faults: sum of rate x^2 / sum of rate x, where x is the share of its
    // customers that a fault interrupts. 1 if it has none.
    double fault_size;
} FactoredFeeder;

typedef struct {
    const Layout *given;
    bool is_pooled;                // the whole network counts as one feeder
    ARRAY(FactoredFeeder) feeders; // as in Layout.feeders

    Network network;
    Layout layout;
    Boundary boundary;
} FeederFactors;

// For a radial layout. Every factor starts at 1, and the indices are found.
MUST_CHECK bool feeder_factors_start(FeederFactors *factors, const Layout *layout, bool is_pooled,
                                     Boundary boundary, Error *error);
void feeder_factors_free(FeederFactors *factors);

// Finds the indices anew.
MUST_CHECK bool feeder_factors_update(FeederFactors *factors, Error *error);

// Gives a copy of the network the given sections' rates and times, multiplied by the factors.
void feeder_factors_apply(const FeederFactors *factors, Network *copy);

#endif
