#include "model/grid/base_case.h"

#include "core/base/memory.h"
#include "model/grid/ratings_dispatch.h"

bool base_case_open(BaseCase *base, const Grid *grid, Dispatch dispatch, double margin,
                    Error *error) {
    *base = (BaseCase){0};
    if (!circuit_build(&base->circuit, grid, dispatch, error))
        return false;
    state_open(&base->state, &base->circuit);
    if (!state_settle(&base->state, error))
        return false;
    if (dispatch == DISPATCH_RATINGS &&
        !(dispatch_within_ratings(&base->circuit, &base->state, error) &&
          state_settle(&base->state, error)))
        return false;
    base->capacity_mw = memory_zeroed(grid->lines.count, sizeof *base->capacity_mw);
    for (size_t i = 0; i < grid->lines.count; i++)
        base->capacity_mw[i] = known(margin) ? (1 + margin) * fabs(base->state.flow_mw[i])
                                             : line_rating_mw(&grid->lines.items[i]);
    return true;
}

void base_case_free(BaseCase *base) {
    free(base->capacity_mw);
    state_free(&base->state);
    circuit_free(&base->circuit);
}
