#include "model/grid/case.h"

#include <stdio.h>

// The columns that a DC flow needs, from 0, by MATPOWER's names.
enum { BUS_I = 0, BUS_TYPE = 1, PD = 2, GS = 4, BASE_KV = 9 };
enum { GEN_BUS = 0, PG = 1, GEN_STATUS = 7, PMAX = 8 };
enum { F_BUS = 0, T_BUS = 1, BR_X = 3, RATE_A = 5, TAP = 8, SHIFT = 9, BR_STATUS = 10 };
enum { DC_STATUS = 2, PF = 3, LOSS0 = 15, LOSS1 = 16 };
enum { ISOLATED = 4 };

// A table of them ends with {0}; the last column is the highest.
typedef struct {
    const char *name;
    size_t at;
    Range range;
    bool may_be_inf;
} CaseColumn;

static const CaseColumn bus_columns[] = {
    {"bus_i", BUS_I, RANGE_WHOLE},
    {"type", BUS_TYPE, RANGE_COUNTING},
    {"Pd", PD},
    {"Gs", GS},
    {"baseKV", BASE_KV, RANGE_NON_NEGATIVE},
    {0},
};
static const CaseColumn gen_columns[] = {
    {"bus", GEN_BUS, RANGE_WHOLE},      {"Pg", PG}, {"status", GEN_STATUS},
    {"Pmax", PMAX, .may_be_inf = true}, {0},
};
static const CaseColumn branch_columns[] = {
    {"fbus", F_BUS, RANGE_WHOLE},
    {"tbus", T_BUS, RANGE_WHOLE},
    {"x", BR_X},
    {"rateA", RATE_A, RANGE_NON_NEGATIVE, .may_be_inf = true},
    {"ratio", TAP, RANGE_NON_NEGATIVE},
    {"angle", SHIFT},
    {"status", BR_STATUS, RANGE_WHOLE},
    {0},
};

static const CaseColumn dcline_columns[] = {
    {"fbus", F_BUS, RANGE_WHOLE},
    {"tbus", T_BUS, RANGE_WHOLE},
    {"status", DC_STATUS},
    {"Pf", PF},
    {"loss0", LOSS0},
    {"loss1", LOSS1},
    {0},
};

static const double *row_of(const CaseTable *table, size_t row) {
    return table->cells.items + row * table->columns;
}

static bool check_table(const CaseTable *table, const char *name, const CaseColumn *columns,
                        Error *error) {
    for (size_t row = 0; row < table->rows; row++)
        for (const CaseColumn *column = columns; column->name; column++) {
            if (column->at >= table->columns)
                return FAIL(error, ERROR_DATA,
                            "the %s table has %zu columns, so it lacks %s, which is column %zu",
                            name, table->columns, column->name, column->at + 1);
            const double cell = row_of(table, row)[column->at];
            if (!range_holds(column->range, cell) && !(column->may_be_inf && cell == INFINITY))
                return FAIL(error, ERROR_DATA, "row %zu of the %s table: %s %g: must be %s",
                            row + 1, name, column->name, cell, range_describe(column->range));
        }
    return true;
}

typedef struct {
    char digits[24];
} Id;

static Text id_of(Id *id, double number) {
    snprintf(id->digits, sizeof id->digits, "%lld", (long long)number);
    return text_of(id->digits);
}

// The format has 0 for what is not given.
static double unless_zero(double number) {
    return number == 0 || isinf(number) ? NAN : number;
}

static bool is_isolated(const Case *read, Text bus) {
    return names_find(&read->idle.bus_ids, bus) != NOT_FOUND;
}

static bool add_bus(Case *read, const double *row, Error *error) {
    Id id;
    Bus bus = {id_of(&id, row[BUS_I]), BUS_LOAD, row[PD] + row[GS], unless_zero(row[BASE_KV])};
    if (row[BUS_TYPE] > ISOLATED)
        return FAIL(error, ERROR_DATA, "bus \"%s\": type %g: must be 1, 2, 3 or 4", id.digits,
                    row[BUS_TYPE]);
    if (is_isolated(read, bus.id) || names_find(&read->grid.bus_ids, bus.id) != NOT_FOUND)
        return FAIL(error, ERROR_DATA, "bus \"%s\" has two rows; give each its own number",
                    id.digits);
    if (row[BUS_TYPE] == ISOLATED)
        return grid_add_bus(&read->idle, bus, error);
    bus.kind = (BusKind)row[BUS_TYPE];
    return grid_add_bus(&read->grid, bus, error);
}

// It takes Pf at one end and gives Pf - (loss0 + loss1 Pf) at the other, as in MATPOWER.
static bool add_dc_line(Case *read, const double *row, size_t number, Error *error) {
    Id ids[2];
    const Text ends[] = {id_of(&ids[0], row[F_BUS]), id_of(&ids[1], row[T_BUS])};
    if (row[DC_STATUS] <= 0 || is_isolated(read, ends[0]) || is_isolated(read, ends[1]))
        return true;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        const size_t bus = names_find(&read->grid.bus_ids, ends[i]);
        if (bus == NOT_FOUND)
            return FAIL(error, ERROR_DATA, "DC line %zu ends at bus \"%s\", which is not defined",
                        number, ids[i].digits);
        read->grid.buses.items[bus].demand_mw +=
            i ? row[LOSS0] + row[LOSS1] * row[PF] - row[PF] : row[PF];
    }
    read->dc_lines++;
    return true;
}

static double whole_demand_mw(const Grid *grid) {
    double sum = 0;
    for (size_t i = 0; i < grid->buses.count; i++)
        sum += fmax(0, grid->buses.items[i].demand_mw);
    return sum;
}

static bool add_generator(Case *read, const double *row, size_t number, double ample_mw,
                          Error *error) {
    Id id, bus;
    const bool is_unlimited = isinf(row[PMAX]);
    const Generator generator = {id_of(&id, (double)number), id_of(&bus, row[GEN_BUS]), row[PG],
                                 is_unlimited ? fmax(ample_mw, row[PG]) : row[PMAX]};
    const bool runs = row[GEN_STATUS] > 0 && !is_isolated(read, generator.bus);
    read->unlimited += runs && is_unlimited;
    return grid_add_generator(runs ? &read->grid : &read->idle, generator, error);
}

static double kv_at(const Grid *grid, Text bus) {
    const size_t number = names_find(&grid->bus_ids, bus);
    return number == NOT_FOUND ? NAN : grid->buses.items[number].kv;
}

static bool add_line(Case *read, const double *row, size_t number, double base_mva, Error *error) {
    Id id, from, to;
    Line line = {.id = id_of(&id, (double)number),
                 .from = id_of(&from, row[F_BUS]),
                 .to = id_of(&to, row[T_BUS]),
                 .reactance_pu = row[BR_X],
                 .base_mva = base_mva == USUAL_BASE_MVA ? NAN : base_mva,
                 .tap = unless_zero(row[TAP]),
                 .shift_deg = unless_zero(row[SHIFT]),
                 .facts = NO_LINE_FACTS,
                 .flow_mw = NAN,
                 .loading_percent = NAN};
    const double from_kv = kv_at(&read->grid, line.from), to_kv = kv_at(&read->grid, line.to);
    // Some cases give every branch a ratio of 1, so that alone does not mark a transformer.
    line.transformer = fabs(from_kv - to_kv) > 0 || known_or(line.tap, 1) != 1 || row[SHIFT] != 0;
    line.facts.kv = fmax(from_kv, to_kv);
    line.facts.rating_mw = unless_zero(row[RATE_A]);
    const bool serves =
        row[BR_STATUS] > 0 && !is_isolated(read, line.from) && !is_isolated(read, line.to);
    return grid_add_line(serves ? &read->grid : &read->idle, line, error);
}

bool case_from_tables(Case *read, const CaseTables *tables, Error *error) {
    if (!range_holds(RANGE_POSITIVE, tables->base_mva))
        return FAIL(error, ERROR_DATA, "baseMVA %g: must be above 0", tables->base_mva);
    bool done = check_table(&tables->bus, "bus", bus_columns, error) &&
                check_table(&tables->gen, "gen", gen_columns, error) &&
                check_table(&tables->branch, "branch", branch_columns, error) &&
                check_table(&tables->dcline, "dcline", dcline_columns, error);
    for (size_t i = 0; done && i < tables->bus.rows; i++)
        done = add_bus(read, row_of(&tables->bus, i), error);
    for (size_t i = 0; done && i < tables->dcline.rows; i++)
        done = add_dc_line(read, row_of(&tables->dcline, i), i + 1, error);
    const double ample_mw = whole_demand_mw(&read->grid);
    for (size_t i = 0; done && i < tables->gen.rows; i++)
        done = add_generator(read, row_of(&tables->gen, i), i + 1, ample_mw, error);
    for (size_t i = 0; done && i < tables->branch.rows; i++)
        done = add_line(read, row_of(&tables->branch, i), i + 1, tables->base_mva, error);
    return done && grid_check(&read->grid, error);
}

void case_tables_free(CaseTables *tables) {
    ARRAY_FREE(&tables->bus.cells);
    ARRAY_FREE(&tables->gen.cells);
    ARRAY_FREE(&tables->branch.cells);
    ARRAY_FREE(&tables->dcline.cells);
}

void case_free(Case *read) {
    grid_free(&read->grid);
    grid_free(&read->idle);
}
