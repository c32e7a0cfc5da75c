// The least change of generation that keeps every line within its rating: a linear program,
//     minimise  sum (up + down)
//     where     output = stated + up - down, from 0 to max_mw,
//               the DC equations hold, and |flow| <= rating.
#ifndef MODEL_GRID_RATINGS_DISPATCH_H
#define MODEL_GRID_RATINGS_DISPATCH_H

#include "model/grid/state.h"

// The state is the circuit's, intact and settled. Sets the outputs of both; settle it again.
// Fails if no dispatch respects the ratings.
MUST_CHECK bool dispatch_within_ratings(Circuit *circuit, GridState *state, Error *error);

#endif
