// Fits a network's failure rates and repair times to its history, with two factors for each feeder.
//
// A fault adds x, the share of its feeder's customers that it interrupts, to that feeder's SAIFI.
// Over T years the sum of the x has the mean T S and the variance T S d, where S is the SAIFI and
// d = sum of x^2 / sum of x. So sum of x / d is taken as a Poisson count with the mean T S / d. The
// model gives each feeder's d, and the history one factor on them all.
//
// Each feeder's observed over modelled SAIFI is shrunk as such a count, and its observed over
// modelled CAIDI as a mean of (sum of x)^2 / sum of x^2 faults; see shrinkage.h. The factors are
// then those at which the model has the shrunk SAIFI and CAIDI. Switching times stay as they are.
#ifndef MODEL_PLANNING_CALIBRATION_H
#define MODEL_PLANNING_CALIBRATION_H

#include "model/network/layout.h"
#include "model/planning/fault_history.h"

typedef struct {
    double saifi, saidi;
} FeederIndices;

// Of a feeder, or without one of the system.
typedef struct {
    Text feeder;
    Span span;
    double years, customers;
    Count faults;
    double rate_factor, repair_factor;
    double rate_weight, repair_weight;     // a feeder's
    double rate_strength, repair_strength; // the system's
    FeederIndices observed, modelled, calibrated;
    bool synthetic;
} Calibration;

// How many cases of a kind there are, and the feeder of the first.
typedef struct {
    Count count;
    Text feeder;
} FeederCases;

typedef struct {
    ARRAY(Calibration) results; // the system's, and then each feeder's
    Network network;            // calibrated
    bool *is_used;              // by feeder of the history
    bool is_pooled;             // no outage names a feeder, so the network was fitted as a whole

    FeederCases unknown;   // rows of a feeder that the model lacks, or in which nothing can fail
    FeederCases silent;    // feeders with no fault, where that is too improbable to be true
    FeederCases crowded;   // faults with more customers than their feeder
    FeederCases unreached; // feeders that no factors bring to their shrunk indices
} NetworkFit;

// For a radial layout. Fails if the history has no fault in the model's feeders.
MUST_CHECK bool calibration_fit(NetworkFit *fit, const Layout *layout, FaultHistory *history,
                                Error *error);

#endif
