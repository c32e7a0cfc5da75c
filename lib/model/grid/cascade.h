// The cascade of overloads that follows a failure: section 2.2 of Cadini, Agliardi and Zio (2017).
// Of the lines whose flow F is above the capacity c, that with the highest R = (|F| - c) / (|F| -
// H) trips, where H is the flow that its temperature stands for. Then H = F + R (H - F) on every
// line.
#ifndef MODEL_GRID_CASCADE_H
#define MODEL_GRID_CASCADE_H

#include "model/grid/base_case.h"

// For one thread. Nothing is allocated once it is open.
typedef struct {
    const BaseCase *base;
    GridState state;
    double *heat_mw; // by line: the flow that its temperature corresponds to
    Indices tripped; // since the grid was last whole, in order
} Cascade;

void cascade_open(Cascade *cascade, const BaseCase *base);

// Back to the base state.
void cascade_mend(Cascade *cascade);

// Takes the line out, and then each line that overloads. Does nothing if the line is already out
// or in a dead island.
MUST_CHECK bool cascade_fail(Cascade *cascade, size_t line, Error *error);
void cascade_free(Cascade *cascade);

#endif
