// The DC power flow, B angles = injections, on KLU.
//
// B keeps the pattern of the intact grid whatever is out, so its ordering and the structure of
// its factors are found once, and a solve allocates nothing.
#ifndef MODEL_GRID_DC_FLOW_H
#define MODEL_GRID_DC_FLOW_H

#include "model/grid/circuit.h"

typedef struct DcFlow DcFlow;

typedef struct {
    const bool *out;            // by branch
    const uint32_t *island;     // by bus, from circuit_find_islands
    const bool *live;           // by bus
    const double *injection_mw; // by bus; adds up to zero in each island
} DcProblem;

// For one thread. The circuit must outlive it.
DcFlow *dc_flow_new(const Circuit *circuit);

// A branch that is out or in a dead island gets no flow. Fails, naming a bus, if the equations
// are singular. The result does not depend on earlier solves.
MUST_CHECK bool dc_flow_solve(DcFlow *solver, DcProblem problem, double *flow_mw, Error *error);
void dc_flow_free(DcFlow *solver);

#endif
