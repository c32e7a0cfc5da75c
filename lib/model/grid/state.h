// The state of a grid, and the re-dispatch that settles it: equations 15 to 23 of Cadini,
// Agliardi and Zio (2017).
// In an island with demand D, output G and limits M in all: if D >= M, generators run at their
// limits and loads are scaled by M / D; if G < D, each rises by its reserve x (D - G) / (M - G);
// otherwise each is scaled by D / G.
#ifndef MODEL_GRID_STATE_H
#define MODEL_GRID_STATE_H

#include "model/grid/dc_flow.h"

typedef struct {
    double demand_mw, output_mw, max_mw;
    double served; // the share of its demand
} IslandBalance;

// For one thread.
typedef struct {
    const Circuit *circuit;
    DcFlow *solver;

    // What defines it.
    bool *out;         // by branch
    double *output_mw; // by unit

    // What state_settle finds.
    uint32_t *island;       // by bus
    IslandBalance *balance; // by island
    bool *live;             // by bus: its island has both demand and generators
    double *injection_mw;   // by bus
    double *flow_mw;        // by branch
    double shed_mw;
} GridState;

// Intact and as dispatched, but not yet settled.
void state_open(GridState *state, const Circuit *circuit);

// Balances each island, starting from the present outputs, and finds the flows.
MUST_CHECK bool state_settle(GridState *state, Error *error);
void state_free(GridState *state);

#endif
