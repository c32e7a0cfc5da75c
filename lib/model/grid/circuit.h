// A grid as the arrays that a power flow runs on, and its islands. Powers are in MW.
#ifndef MODEL_GRID_CIRCUIT_H
#define MODEL_GRID_CIRCUIT_H

#include "model/grid/grid.h"

// Differences of power below this are rounding.
#define TOLERANCE_MW 1e-6

typedef enum { DISPATCH_SLACK = 1, DISPATCH_PROPORTIONAL, DISPATCH_RATINGS } Dispatch;

// A line. Its flow is susceptance x (angle at from - angle at to) - shift_mw.
typedef struct {
    uint32_t from, to;
    double susceptance, shift_mw;
} Branch;

// A generator, or a bus's negative demand.
typedef struct {
    uint32_t bus;
    double mw, max_mw;
} Unit;

// Buses and branches are numbered as in the grid, which must outlive it. No power is negative.
typedef struct {
    const Grid *grid;
    size_t bus_count, branch_count;
    Branch *branches;
    double *demand_mw;
    ARRAY(Unit) units;
    bool has_negative_reactance;
    Indices overdrawn; // generators that run above their stated max_mw, which was raised
} Circuit;

// Checks the grid, and dispatches it. Either way the circuit is then to be freed.
MUST_CHECK bool circuit_build(Circuit *circuit, const Grid *grid, Dispatch dispatch, Error *error);
void circuit_free(Circuit *circuit);

// Names each bus's island after the first bus in it. `out` marks the branches that do not count,
// and may be NULL.
void circuit_find_islands(const Circuit *circuit, const bool *out, uint32_t *island);

#endif
