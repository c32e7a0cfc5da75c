#include "cli/model_inputs/grids.h"

#include "model/grid/records.h"

const char *const dispatch_names[] = {"slack", "proportional", "ratings", NULL};

bool grids_collect(Grid *grid, const Record *record, Error *error) {
    if (record->type == &bus_type)
        return grid_add_bus(grid, *(const Bus *)record->value, error);
    if (record->type == &generator_type)
        return grid_add_generator(grid, *(const Generator *)record->value, error);
    return grid_add_line(grid, *(const Line *)record->value, error);
}

static void warn_of_overloads(Run *run, const BaseCase *base) {
    const Grid *grid = base->circuit.grid;
    const double *flow_mw = base->state.flow_mw;
    Count count = 0;
    size_t first = 0;
    for (size_t i = 0; i < grid->lines.count; i++)
        if (is_overloaded(flow_mw[i], base->capacity_mw[i]) && count++ == 0)
            first = i;
    if (count)
        run_warn(run, FINDING_BASE_OVERLOAD, count,
                 "%lld %s overloaded before anything fails, such as line \"%.*s\" with %.6g MW "
                 "against a rating of %.6g; --dispatch ratings moves generation to relieve that",
                 (long long)count, count == 1 ? "line is" : "lines are",
                 TEXT_ARGS(grid->lines.items[first].id), fabs(flow_mw[first]),
                 base->capacity_mw[first]);
}

static void warn_of_shed(Run *run, const BaseCase *base) {
    const GridState *state = &base->state;
    const Circuit *circuit = &base->circuit;
    Count count = 0;
    size_t first = 0;
    for (size_t bus = 0; bus < circuit->bus_count; bus++)
        if (circuit->demand_mw[bus] > 0 && state->balance[state->island[bus]].served < 1 &&
            count++ == 0)
            first = bus;
    if (state->shed_mw > TOLERANCE_MW)
        run_warn(run, FINDING_BASE_SHED, count,
                 "%.6g MW is shed before anything fails, such as at bus \"%.*s\", whose island "
                 "has too little generation",
                 state->shed_mw, TEXT_ARGS(circuit->grid->buses.items[first].id));
}

static void warn_of_overdrawn(Run *run, const Circuit *circuit) {
    if (!circuit->overdrawn.count)
        return;
    const size_t first = circuit->overdrawn.items[0];
    const Generator *generator = &circuit->grid->generators.items[first];
    run_warn(run, FINDING_ABOVE_MAX_MW, (Count)circuit->overdrawn.count,
             "a generator at bus \"%.*s\" is dispatched at %.6g MW, so its max_mw of %.6g is "
             "raised to that%s",
             TEXT_ARGS(generator->bus), circuit->units.items[first].mw, generator->max_mw,
             generator->mw > generator->max_mw ? ""
                                               : "; --dispatch proportional shares the load out");
}

void grids_warn_of_base(Run *run, const BaseCase *base) {
    warn_of_overdrawn(run, &base->circuit);
    warn_of_shed(run, base);
    warn_of_overloads(run, base);
}
