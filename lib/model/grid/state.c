#include "model/grid/state.h"

#include "core/base/memory.h"

void state_open(GridState *state, const Circuit *circuit) {
    const size_t buses = circuit->bus_count, branches = circuit->branch_count;
    *state = (GridState){
        .circuit = circuit,
        .solver = dc_flow_new(circuit),
        .out = memory_zeroed(branches, sizeof *state->out),
        .output_mw = memory_zeroed(circuit->units.count, sizeof *state->output_mw),
        .island = memory_zeroed(buses, sizeof *state->island),
        .balance = memory_zeroed(buses, sizeof *state->balance),
        .live = memory_zeroed(buses, sizeof *state->live),
        .injection_mw = memory_zeroed(buses, sizeof *state->injection_mw),
        .flow_mw = memory_zeroed(branches, sizeof *state->flow_mw),
    };
    for (size_t i = 0; i < circuit->units.count; i++)
        state->output_mw[i] = circuit->units.items[i].mw;
}

static void sum_islands(GridState *state) {
    const Circuit *circuit = state->circuit;
    for (size_t bus = 0; bus < circuit->bus_count; bus++) {
        IslandBalance *balance = &state->balance[state->island[bus]];
        if (state->island[bus] == bus) // the first of its island
            *balance = (IslandBalance){0};
        balance->demand_mw += circuit->demand_mw[bus];
    }
    for (size_t i = 0; i < circuit->units.count; i++) {
        const Unit *unit = &circuit->units.items[i];
        IslandBalance *balance = &state->balance[state->island[unit->bus]];
        balance->output_mw += state->output_mw[i];
        balance->max_mw += unit->max_mw;
    }
}

static void serve_demand(GridState *state) {
    const Circuit *circuit = state->circuit;
    state->shed_mw = 0;
    for (size_t bus = 0; bus < circuit->bus_count; bus++) {
        IslandBalance *balance = &state->balance[state->island[bus]];
        if (state->island[bus] == bus) {
            const double short_mw = balance->demand_mw - balance->max_mw;
            balance->served = short_mw > 0 ? balance->max_mw / balance->demand_mw : 1;
            state->shed_mw += short_mw > 0 ? short_mw : 0;
        }
        state->live[bus] = balance->demand_mw > 0 && balance->max_mw > 0;
        state->injection_mw[bus] = -circuit->demand_mw[bus] * balance->served;
    }
}

static double redispatched_mw(const IslandBalance *island, double output_mw, double max_mw) {
    if (island->demand_mw >= island->max_mw)
        return max_mw;
    if (island->output_mw < island->demand_mw)
        return output_mw + (max_mw - output_mw) * (island->demand_mw - island->output_mw) /
                               (island->max_mw - island->output_mw);
    return island->demand_mw > 0 ? output_mw * island->demand_mw / island->output_mw : 0;
}

static void redispatch(GridState *state) {
    const Circuit *circuit = state->circuit;
    for (size_t i = 0; i < circuit->units.count; i++) {
        const Unit *unit = &circuit->units.items[i];
        const IslandBalance *island = &state->balance[state->island[unit->bus]];
        state->output_mw[i] = redispatched_mw(island, state->output_mw[i], unit->max_mw);
        state->injection_mw[unit->bus] += state->output_mw[i];
    }
}

bool state_settle(GridState *state, Error *error) {
    circuit_find_islands(state->circuit, state->out, state->island);
    sum_islands(state);
    serve_demand(state);
    redispatch(state);
    const DcProblem problem = {state->out, state->island, state->live, state->injection_mw};
    return dc_flow_solve(state->solver, problem, state->flow_mw, error);
}

void state_free(GridState *state) {
    dc_flow_free(state->solver);
    free(state->out);
    free(state->output_mw);
    free(state->island);
    free(state->balance);
    free(state->live);
    free(state->injection_mw);
    free(state->flow_mw);
}
