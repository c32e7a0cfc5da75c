// A grid before anything fails: its flows, and what its lines may carry.
#ifndef MODEL_GRID_BASE_CASE_H
#define MODEL_GRID_BASE_CASE_H

#include "model/grid/state.h"

// It must stay where it is, and its grid must outlive it.
typedef struct {
    Circuit circuit;
    GridState state;
    double *capacity_mw; // by line; infinite without a limit
} BaseCase;

// Capacity is (1 + margin) times the base flow, or the rating if the margin is NaN. Either way
// the case is then to be freed.
MUST_CHECK bool base_case_open(BaseCase *base, const Grid *grid, Dispatch dispatch, double margin,
                               Error *error);
void base_case_free(BaseCase *base);

static inline bool is_overloaded(double flow_mw, double capacity_mw) {
    return fabs(flow_mw) > capacity_mw + TOLERANCE_MW;
}

// To the milliwatt, which drops the noise of rounding: 14.9, not 14.899999999999999.
static inline double without_noise(double mw) {
    return rint(mw * 1e9) / 1e9;
}

#endif
