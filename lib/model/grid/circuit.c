#include "model/grid/circuit.h"

#include "core/base/memory.h"
#include "core/base/union_find.h"

// A parent comes before its child, so one last pass flattens the forest.
void circuit_find_islands(const Circuit *circuit, const bool *out, uint32_t *island) {
    UnionFind sets = {.items = island, .count = circuit->bus_count};
    union_find_separate(&sets);
    for (size_t i = 0; i < circuit->branch_count; i++)
        if (!out || !out[i])
            union_find_join(&sets, circuit->branches[i].from, circuit->branches[i].to);
    for (size_t bus = 0; bus < circuit->bus_count; bus++)
        island[bus] = island[island[bus]];
}

static uint32_t bus_number(const Grid *grid, Text id) {
    return (uint32_t)names_find(&grid->bus_ids, id);
}

static void copy_elements(Circuit *circuit, const Grid *grid) {
    circuit->bus_count = grid->buses.count;
    circuit->branch_count = grid->lines.count;
    circuit->demand_mw = memory_zeroed(circuit->bus_count, sizeof *circuit->demand_mw);
    circuit->branches = memory_zeroed(circuit->branch_count, sizeof *circuit->branches);
    for (size_t i = 0; i < circuit->bus_count; i++)
        circuit->demand_mw[i] = grid->buses.items[i].demand_mw;
    for (size_t i = 0; i < circuit->branch_count; i++) {
        const Line *line = &grid->lines.items[i];
        const double susceptance = line_susceptance(line);
        circuit->branches[i] =
            (Branch){bus_number(grid, line->from), bus_number(grid, line->to), susceptance,
                     susceptance * known_or(line->shift_deg, 0) * M_PI / 180};
        circuit->has_negative_reactance |= susceptance < 0;
    }
    for (size_t i = 0; i < grid->generators.count; i++) {
        const Generator *generator = &grid->generators.items[i];
        ARRAY_PUSH(&circuit->units,
                   (Unit){bus_number(grid, generator->bus), generator->mw, generator->max_mw});
    }
}

// As in MATPOWER: a reference bus before a generator bus, and then the earlier bus.
static bool is_better_slack(const Grid *grid, const Unit *unit, const Unit *chosen) {
    const BusKind kind = grid->buses.items[unit->bus].kind;
    if (kind != BUS_REFERENCE && kind != BUS_GENERATOR)
        return false;
    if (!chosen)
        return true;
    const BusKind chosen_kind = grid->buses.items[chosen->bus].kind;
    return kind == chosen_kind ? unit->bus < chosen->bus : kind == BUS_REFERENCE;
}

// Each island's imbalance goes to one of its own generators.
static void dispatch_to_slack(Circuit *circuit) {
    uint32_t *island = memory_zeroed(circuit->bus_count, sizeof *island);
    struct {
        double shortfall_mw;
        Unit *slack;
    } *islands = memory_zeroed(circuit->bus_count, sizeof *islands);
    circuit_find_islands(circuit, NULL, island);
    for (size_t bus = 0; bus < circuit->bus_count; bus++)
        islands[island[bus]].shortfall_mw += circuit->demand_mw[bus];
    for (size_t i = 0; i < circuit->units.count; i++) {
        Unit *unit = &circuit->units.items[i];
        islands[island[unit->bus]].shortfall_mw -= unit->mw;
        if (is_better_slack(circuit->grid, unit, islands[island[unit->bus]].slack))
            islands[island[unit->bus]].slack = unit;
    }
    for (size_t i = 0; i < circuit->bus_count; i++)
        if (islands[i].slack)
            islands[i].slack->mw += islands[i].shortfall_mw;
    free(islands);
    free(island);
}

static void make_powers_positive(Circuit *circuit) {
    double *demand_mw = circuit->demand_mw;
    for (uint32_t bus = 0; bus < circuit->bus_count; bus++)
        if (demand_mw[bus] < 0) {
            ARRAY_PUSH(&circuit->units, (Unit){bus, -demand_mw[bus], -demand_mw[bus]});
            demand_mw[bus] = 0;
        }
    for (size_t i = 0; i < circuit->units.count; i++) {
        Unit *unit = &circuit->units.items[i];
        if (unit->mw < 0) {
            demand_mw[unit->bus] -= unit->mw;
            unit->mw = 0;
        }
        if (unit->mw > fmax(unit->max_mw, 0) + TOLERANCE_MW)
            ARRAY_PUSH(&circuit->overdrawn, i);
        unit->max_mw = fmax(unit->max_mw, unit->mw);
    }
}

bool circuit_build(Circuit *circuit, const Grid *grid, Dispatch dispatch, Error *error) {
    *circuit = (Circuit){.grid = grid};
    if (!grid_check(grid, error))
        return false;
    copy_elements(circuit, grid);
    if (dispatch == DISPATCH_SLACK)
        dispatch_to_slack(circuit);
    make_powers_positive(circuit);
    return true;
}

void circuit_free(Circuit *circuit) {
    free(circuit->branches);
    free(circuit->demand_mw);
    ARRAY_FREE(&circuit->units);
    ARRAY_FREE(&circuit->overdrawn);
}
