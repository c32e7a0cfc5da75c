// Properties of flows, cascades and blackouts on seeded random grids, and closed forms for repair.
#include <gsl/gsl_randist.h>

#include "check.h"
#include "core/stats/random.h"
#include "model/grid/blackouts.h"

enum { GRIDS = 400, MOST_BUSES = 24 };

static const SlowdownRules slowdown = {NAN, 0.4, 40};
static Error error;

typedef struct {
    char text[24];
} Name;

static Text name_of(Name *name, size_t number) {
    snprintf(name->text, sizeof name->text, "%zu", number);
    return text_of(name->text);
}

static bool chance(gsl_rng *rng, double probability) {
    return gsl_rng_uniform(rng) < probability;
}

static void add_line(Grid *grid, gsl_rng *rng, size_t from, size_t to) {
    Name names[3];
    Line line = {name_of(&names[0], grid->lines.count),
                 name_of(&names[1], from),
                 name_of(&names[2], to),
                 exp(gsl_ran_flat(rng, -6, 0)),
                 NAN,
                 chance(rng, 0.2) ? gsl_ran_flat(rng, 0.9, 1.1) : NAN,
                 chance(rng, 0.1) ? gsl_ran_flat(rng, -3, 3) : NAN,
                 .facts = NO_LINE_FACTS};
    line.reactance_pu *= chance(rng, 0.03) ? -0.1 : 1;
    line.facts.rating_mw = chance(rng, 0.8) ? gsl_ran_flat(rng, 5, 150) : NAN;
    CHECK(grid_add_line(grid, line, &error));
}

// With islands, parallel lines, phase shifts, and negative demands, outputs and reactances.
static void make_grid(Grid *grid, gsl_rng *rng) {
    const size_t buses = 2 + gsl_rng_uniform_int(rng, MOST_BUSES - 1);
    for (size_t i = 0; i < buses; i++) {
        Name name;
        const bool generates = i == 0 || chance(rng, 0.3);
        const BusKind kind = i == 0 ? BUS_REFERENCE : generates ? BUS_GENERATOR : BUS_LOAD;
        const double demand_mw = chance(rng, 0.7) ? gsl_ran_flat(rng, -10, 60) : 0;
        const Text id = name_of(&name, i);
        CHECK(grid_add_bus(grid, (Bus){id, kind, demand_mw, NAN}, &error));
        const Generator unit = {NO_TEXT, id, gsl_ran_flat(rng, -10, 80), gsl_ran_flat(rng, 0, 150)};
        CHECK(!generates || grid_add_generator(grid, unit, &error));
        for (int tries = 0; i > 0 && tries < 3; tries++)
            if (chance(rng, tries ? 0.35 : 0.9))
                add_line(grid, rng, i, gsl_rng_uniform_int(rng, i));
    }
}

static void for_each_grid(void (*check)(const BaseCase *base, gsl_rng *rng)) {
    for (uint32_t i = 0; i < GRIDS; i++) {
        Random random;
        gsl_rng *rng = random_start(&random, 2017, i, 0);
        Grid grid = {0};
        BaseCase base;
        make_grid(&grid, rng);
        const Dispatch dispatch = i % 2 ? DISPATCH_SLACK : DISPATCH_PROPORTIONAL;
        const double margin = i % 3 ? gsl_ran_flat(rng, 0, 1) : NAN;
        if (CHECK(base_case_open(&base, &grid, dispatch, margin, &error)) && grid.lines.count)
            check(&base, rng);
        base_case_free(&base);
        grid_free(&grid);
    }
}

// What a bus takes in, from its lines and generators, is its share of its demand.
static void check_balance(const GridState *state) {
    const Circuit *circuit = state->circuit;
    double taken_mw[MOST_BUSES] = {0}, demand_mw = 0, served_mw = 0;
    for (size_t i = 0; i < circuit->branch_count; i++) {
        taken_mw[circuit->branches[i].from] -= state->flow_mw[i];
        taken_mw[circuit->branches[i].to] += state->flow_mw[i];
        CHECK(!state->out[i] || state->flow_mw[i] == 0);
    }
    for (size_t i = 0; i < circuit->units.count; i++) {
        taken_mw[circuit->units.items[i].bus] += state->output_mw[i];
        CHECK(state->output_mw[i] >= 0);
        CHECK(state->output_mw[i] <= circuit->units.items[i].max_mw + 1e-9);
    }
    for (size_t bus = 0; bus < circuit->bus_count; bus++) {
        const double share = state->balance[state->island[bus]].served;
        CHECK_NEAR(taken_mw[bus], share * circuit->demand_mw[bus], 1e-7);
        demand_mw += circuit->demand_mw[bus];
        served_mw += taken_mw[bus];
    }
    CHECK(state->shed_mw >= 0 && state->shed_mw <= demand_mw + 1e-9);
    CHECK_NEAR(state->shed_mw, demand_mw - served_mw, 1e-6);
}

static bool carries(const GridState *state, size_t line) {
    return !state->out[line] && state->live[state->circuit->branches[line].from];
}

// Kirchhoff's voltage law: there are angles that explain every flow. They are spread from the first
// bus of each island, without the solver's matrix.
static void check_angles(const GridState *state) {
    const Circuit *circuit = state->circuit;
    double angle[MOST_BUSES];
    for (size_t bus = 0; bus < MOST_BUSES; bus++)
        angle[bus] = bus < circuit->bus_count && state->island[bus] == bus ? 0 : NAN;
    for (size_t pass = 0; pass <= circuit->bus_count; pass++)
        for (size_t i = 0; i < circuit->branch_count; i++) {
            const Line *line = &circuit->grid->lines.items[i];
            const uint32_t from = circuit->branches[i].from, to = circuit->branches[i].to;
            const double drop =
                state->flow_mw[i] / 100 * line->reactance_pu * known_or(line->tap, 1) +
                known_or(line->shift_deg, 0) * M_PI / 180;
            if (!carries(state, i))
                continue;
            angle[from] = known_or(angle[from], angle[to] + drop);
            angle[to] = known_or(angle[to], angle[from] - drop);
            CHECK(pass < circuit->bus_count || fabs(angle[from] - angle[to] - drop) < 1e-8);
        }
}

static size_t lines_tripped;

static void check_cascades(const BaseCase *base, gsl_rng *rng) {
    const size_t lines = base->circuit.branch_count;
    check_balance(&base->state);
    check_angles(&base->state);
    Cascade cascade;
    cascade_open(&cascade, base);
    for (int failure = 0; failure < 5; failure++) {
        const size_t line = gsl_rng_uniform_int(rng, lines);
        const double shed_before_mw = cascade.state.shed_mw;
        if (!carries(&cascade.state, line) || !CHECK(cascade_fail(&cascade, line, &error)))
            continue;
        check_balance(&cascade.state);
        check_angles(&cascade.state);
        CHECK(cascade.state.shed_mw >= shed_before_mw - 1e-9);
        for (size_t i = 0; i < lines; i++)
            CHECK(fabs(cascade.state.flow_mw[i]) <= base->capacity_mw[i] + 1e-6);
    }
    lines_tripped += cascade.tripped.count;
    cascade_free(&cascade);
}

static void power_balances_and_no_line_ends_overloaded(void) {
    for_each_grid(check_cascades);
    CHECK(lines_tripped > GRIDS);
}

// All of a year's failures are in one blackout, which must be what the bare cascades give.
static void compare_blackout(void *context, const Blackout *blackout) {
    const Cascade *cascade = context;
    const Line *lines = cascade->base->circuit.grid->lines.items;
    CHECK(blackout->failed.count == 3);
    CHECK_NEAR(blackout->duration_h, 7, 1e-12);
    CHECK_NEAR(blackout->shed_mw, cascade->state.shed_mw, 1e-8);
    if (CHECK(blackout->tripped.count == cascade->tripped.count))
        for (size_t i = 0; i < cascade->tripped.count; i++)
            CHECK(text_equal(blackout->tripped.items[i], lines[cascade->tripped.items[i]].id));
}

static void check_memory(const BaseCase *base, gsl_rng *rng) {
    Simulator *simulator = simulator_new(base, (RepairRules){5, slowdown}, 2);
    YearEvents events = {.year = 1};
    Cascade cascade;
    cascade_open(&cascade, base);
    for (size_t year = 0; year < 20; year++) {
        events.failures.count = 0;
        cascade_mend(&cascade);
        for (int hour = 0; hour < 3; hour++) {
            const size_t line = gsl_rng_uniform_int(rng, base->circuit.branch_count);
            ARRAY_PUSH(&events.failures, (LineFailure){hour, line, CAUSE_NORMAL});
            CHECK(cascade_fail(&cascade, line, &error));
        }
        CHECK(simulator_run(simulator, year % 2, &events, compare_blackout, &cascade, &error));
    }
    cascade_free(&cascade);
    year_events_free(&events);
    simulator_free(simulator);
}

static void remembering_first_failures_changes_nothing(void) {
    for_each_grid(check_memory);
}

static Storm wind(double start_h, double duration_h, double wind_ms) {
    return (Storm){1, STORM_WIND, start_h, duration_h, wind_ms, NAN, NAN};
}

static Storm lightning(double start_h, double duration_h, double flashes) {
    return (Storm){1, STORM_LIGHTNING, start_h, duration_h, NAN, NAN, flashes};
}

static void repairs_take_the_time_of_equation_26(void) {
    const Storm storms[] = {wind(200, 50, 13), wind(100, 50, 9.42), wind(200, 50, 9),
                            lightning(230, 70, 0.025)};
    Pace pace = {0};
    CHECK(pace_repair_hours(&pace, 100, 5) == 5);
    pace_build(&pace, &slowdown, storms, COUNT_OF(storms));
    CHECK(pace_repair_hours(&pace, 95, 5) == 5);
    CHECK_NEAR(pace_repair_hours(&pace, 100, 5), 7.84, 1e-12); // the paper's figure
    CHECK_NEAR(pace_repair_hours(&pace, 197, 5), 3 + 2 * 3, 1e-12);
    CHECK_NEAR(pace_repair_hours(&pace, 230, 2), 2 * (3 + 2), 1e-12);
    CHECK_NEAR(pace_repair_hours(&pace, 296, 5), 4 + 3, 1e-12);
    pace_free(&pace);
}

static double slowdown_at(const Storm *storms, size_t count, double time_h) {
    double excess = 0, flashes = 0;
    for (const Storm *storm = storms; storm < storms + count; storm++)
        if (time_h >= storm->start_h && time_h < storm->start_h + storm->duration_h) {
            excess = fmax(excess, storm->wind_ms - 8);
            flashes = fmax(flashes, storm->flashes_km2_h);
        }
    const double windy = 1 + 0.4 * excess, flashing = 1 + 40 * flashes;
    return excess > 0 && flashes > 0 ? windy + flashing : fmax(windy, flashing);
}

static void repairs_agree_with_small_steps(void) {
    const double step_h = 1e-3;
    Pace pace = {0};
    for (uint32_t trial = 0; trial < 100; trial++) {
        Random random;
        gsl_rng *rng = random_start(&random, 26, trial, 0);
        Storm storms[8];
        for (size_t i = 0; i < COUNT_OF(storms); i++) {
            const double start_h = gsl_ran_flat(rng, 0, 30), duration_h = gsl_ran_flat(rng, 0, 9);
            const double strength = gsl_rng_uniform(rng);
            storms[i] = i % 2 ? wind(start_h, duration_h, 7 + 6 * strength)
                              : lightning(start_h, duration_h, strength / 20);
        }
        pace_build(&pace, &slowdown, storms, COUNT_OF(storms));
        const double start_h = gsl_ran_flat(rng, 0, 30);
        const long steps = lround(pace_repair_hours(&pace, start_h, 5) / step_h);
        double work_h = 0;
        for (long i = 0; i < steps; i++)
            work_h += step_h /
                      slowdown_at(storms, COUNT_OF(storms), start_h + ((double)i + 0.5) * step_h);
        CHECK_NEAR(work_h, 5, 9 * step_h); // half a step at each of 17 edges
    }
    pace_free(&pace);
}

int main(void) {
    RUN(power_balances_and_no_line_ends_overloaded);
    RUN(remembering_first_failures_changes_nothing);
    RUN(repairs_take_the_time_of_equation_26);
    RUN(repairs_agree_with_small_steps);
    return failed_tests > 0;
}
