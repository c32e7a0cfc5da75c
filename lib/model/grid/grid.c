#include "model/grid/grid.h"

// A hundred times the world's demand. It keeps every sum of powers finite.
#define POWER_LIMIT_MW 1e9

bool id_define(Names *ids, const char *what, Text id, Error *error) {
    const size_t next = names_count(ids);
    return names_add(ids, id) == next ||
           FAIL(error, ERROR_DATA, "%s \"%.*s\" is defined twice; give each its own id", what,
                TEXT_ARGS(id));
}

bool grid_add_bus(Grid *grid, Bus bus, Error *error) {
    bus.demand_mw = known_or(bus.demand_mw, 0);
    if (fabs(bus.demand_mw) > POWER_LIMIT_MW)
        return FAIL(error, ERROR_DATA, "bus \"%.*s\": a demand of %g MW is past the limit of %g",
                    TEXT_ARGS(bus.id), bus.demand_mw, POWER_LIMIT_MW);
    if (!id_define(&grid->bus_ids, "bus", bus.id, error))
        return false;
    bus.id = names_key(&grid->bus_ids, grid->buses.count);
    ARRAY_PUSH(&grid->buses, bus);
    return true;
}

bool grid_add_generator(Grid *grid, Generator generator, Error *error) {
    const double largest_mw = fmax(fabs(generator.mw), fabs(generator.max_mw));
    if (largest_mw > POWER_LIMIT_MW)
        return FAIL(error, ERROR_DATA,
                    "the generator at bus \"%.*s\": %g MW is past the limit of %g",
                    TEXT_ARGS(generator.bus), largest_mw, POWER_LIMIT_MW);
    if (text_given(generator.id) &&
        !id_define(&grid->generator_ids, "generator", generator.id, error))
        return false;
    generator.id = arena_keep(&grid->arena, generator.id);
    generator.bus = arena_keep(&grid->arena, generator.bus);
    ARRAY_PUSH(&grid->generators, generator);
    return true;
}

bool grid_add_line(Grid *grid, Line line, Error *error) {
    if (!id_define(&grid->line_ids, "line", line.id, error))
        return false;
    line.id = names_key(&grid->line_ids, grid->lines.count);
    line.from = arena_keep(&grid->arena, line.from);
    line.to = arena_keep(&grid->arena, line.to);
    ARRAY_PUSH(&grid->lines, line);
    return true;
}

static bool check_end(const Grid *grid, Text bus, Error *error) {
    return names_find(&grid->bus_ids, bus) != NOT_FOUND ||
           FAIL(error, ERROR_DATA, "there is no bus \"%.*s\"; add it, or correct the id",
                TEXT_ARGS(bus));
}

static bool check_line(const Grid *grid, const Line *line, Error *error) {
    if (!check_end(grid, line->from, error) || !check_end(grid, line->to, error))
        return false;
    if (text_equal(line->from, line->to))
        return FAIL(error, ERROR_DATA, "both ends are at bus \"%.*s\"; correct one",
                    TEXT_ARGS(line->from));
    if (!known(line->reactance_pu))
        return FAIL(error, ERROR_DATA, "it has no reactance_pu, which a power flow needs");
    if (line->reactance_pu == 0)
        return FAIL(error, ERROR_DATA,
                    "zero reactance; give it a small one, or make one bus of its two ends");
    const double size = fabs(line_susceptance(line));
    return (size > 1e-30 && size < 1e30) ||
           FAIL(error, ERROR_DATA, "a reactance of %g is out of range, with its tap and base",
                line->reactance_pu);
}

static bool can_generate(const Grid *grid) {
    bool can = grid->generators.count > 0;
    for (size_t i = 0; i < grid->buses.count; i++)
        can |= grid->buses.items[i].demand_mw < 0;
    return can;
}

bool grid_check(const Grid *grid, Error *error) {
    if (!grid->buses.count)
        return FAIL(error, ERROR_DATA,
                    "there is no bus, so no grid; rel-grid makes one of a MATPOWER case");
    for (size_t i = 0; i < grid->lines.count; i++)
        if (!check_line(grid, &grid->lines.items[i], error)) {
            error_prefix(error, "line \"%.*s\": ", TEXT_ARGS(grid->lines.items[i].id));
            return false;
        }
    for (size_t i = 0; i < grid->generators.count; i++) {
        const Generator *generator = &grid->generators.items[i];
        if (check_end(grid, generator->bus, error))
            continue;
        if (text_given(generator->id))
            error_prefix(error, "generator \"%.*s\": ", TEXT_ARGS(generator->id));
        else
            error_prefix(error, "generator number %zu: ", i + 1);
        return false;
    }
    return can_generate(grid) ||
           FAIL(error, ERROR_DATA, "the grid has no generator in service; add one");
}

void grid_free(Grid *grid) {
    ARRAY_FREE(&grid->buses);
    ARRAY_FREE(&grid->generators);
    ARRAY_FREE(&grid->lines);
    names_free(&grid->bus_ids);
    names_free(&grid->generator_ids);
    names_free(&grid->line_ids);
    arena_free(&grid->arena);
}
