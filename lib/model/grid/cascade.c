#include "model/grid/cascade.h"

#include "core/base/memory.h"

// Lines in series have the same score but for rounding; the first of them trips.
#define SCORE_TOLERANCE 1e-9

void cascade_open(Cascade *cascade, const BaseCase *base) {
    const size_t lines = base->circuit.branch_count;
    *cascade = (Cascade){.base = base, .heat_mw = memory_zeroed(lines, sizeof *cascade->heat_mw)};
    state_open(&cascade->state, &base->circuit);
    ARRAY_RESERVE(&cascade->tripped, lines);
    cascade_mend(cascade);
}

void cascade_mend(Cascade *cascade) {
    const GridState *base = &cascade->base->state;
    const Circuit *circuit = base->circuit;
    GridState *state = &cascade->state;
    memset(state->out, 0, circuit->branch_count * sizeof *state->out);
    memcpy(state->output_mw, base->output_mw, circuit->units.count * sizeof *state->output_mw);
    memcpy(state->live, base->live, circuit->bus_count * sizeof *state->live);
    memcpy(state->flow_mw, base->flow_mw, circuit->branch_count * sizeof *state->flow_mw);
    state->shed_mw = base->shed_mw;
    cascade->tripped.count = 0;
}

// By equation 24 the gap between heat and flow shrinks by the same factor on every line. The score
// is what is left of that gap when the line reaches its limit, so the highest comes first. It is
// 0 for a line that never does.
static inline double score_of(const Cascade *cascade, size_t line) {
    const double flow = cascade->state.flow_mw[line], capacity = cascade->base->capacity_mw[line];
    if (!is_overloaded(flow, capacity))
        return 0;
    const double start = flow > 0 ? cascade->heat_mw[line] : -cascade->heat_mw[line];
    return start >= capacity - TOLERANCE_MW ? 1 : (fabs(flow) - capacity) / (fabs(flow) - start);
}

// The line that trips next, or NOT_FOUND. Moves the heat of every line on to that moment.
static size_t next_to_trip(Cascade *cascade) {
    const size_t lines = cascade->base->circuit.branch_count;
    double highest = 0;
    for (size_t i = 0; i < lines; i++) {
        const double score = score_of(cascade, i);
        highest = score > highest ? score : highest;
    }
    if (highest == 0)
        return NOT_FOUND;
    size_t first = 0;
    while (score_of(cascade, first) == 0 || score_of(cascade, first) < highest - SCORE_TOLERANCE)
        first++;
    const double *flow_mw = cascade->state.flow_mw;
    double *heat_mw = cascade->heat_mw;
    for (size_t i = 0; i < lines; i++)
        heat_mw[i] = flow_mw[i] + highest * (heat_mw[i] - flow_mw[i]);
    return first;
}

bool cascade_fail(Cascade *cascade, size_t line, Error *error) {
    GridState *state = &cascade->state;
    const Circuit *circuit = state->circuit;
    if (state->out[line] || !state->live[circuit->branches[line].from])
        return true;
    memcpy(cascade->heat_mw, state->flow_mw, circuit->branch_count * sizeof *cascade->heat_mw);
    for (size_t next = line;;) {
        state->out[next] = true;
        if (!state_settle(state, error)) {
            error_prefix(error, "after line \"%.*s\" fails, ",
                         TEXT_ARGS(circuit->grid->lines.items[line].id));
            return false;
        }
        if ((next = next_to_trip(cascade)) == NOT_FOUND)
            return true;
        ARRAY_PUSH(&cascade->tripped, next);
    }
}

void cascade_free(Cascade *cascade) {
    state_free(&cascade->state);
    free(cascade->heat_mw);
    ARRAY_FREE(&cascade->tripped);
}
