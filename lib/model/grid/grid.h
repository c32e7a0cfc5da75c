// A transmission grid as it is described: buses, generators and lines, joined by name.
#ifndef MODEL_GRID_GRID_H
#define MODEL_GRID_GRID_H

#include "core/base/error.h"
#include "core/base/names.h"
#include "core/base/quantity.h"

#define USUAL_BASE_MVA 100.0

// MATPOWER's bus types 1, 2 and 3.
typedef enum { BUS_LOAD = 1, BUS_GENERATOR, BUS_REFERENCE } BusKind;

typedef struct {
    Text id;
    BusKind kind;
    double demand_mw, kv;
} Bus;

typedef struct {
    Text id, bus;
    double mw, max_mw;
} Generator;

// What is known of a line beyond its electrical data. Any of it may be NaN.
typedef struct {
    double rating_mw, kv, km, failures_per_km_year, failures_per_year;
    double wind_exposure, lightning_exposure;
} LineFacts;

#define NO_LINE_FACTS ((LineFacts){NAN, NAN, NAN, NAN, NAN, NAN, NAN})

typedef struct {
    Text id, from, to;
    double reactance_pu, base_mva, tap, shift_deg;
    bool transformer;
    LineFacts facts;
    double flow_mw, loading_percent;
} Line;

// Starts zeroed. It keeps its own copies of text. An element's number is its place in the input.
typedef struct {
    ARRAY(Bus) buses;
    ARRAY(Generator) generators;
    ARRAY(Line) lines;
    Names bus_ids, generator_ids, line_ids;
    Arena arena;
} Grid;

MUST_CHECK bool grid_add_bus(Grid *grid, Bus bus, Error *error);
MUST_CHECK bool grid_add_generator(Grid *grid, Generator generator, Error *error);
MUST_CHECK bool grid_add_line(Grid *grid, Line line, Error *error);

// Fails, naming the element, unless a power flow can be set up.
MUST_CHECK bool grid_check(const Grid *grid, Error *error);
void grid_free(Grid *grid);

// Numbers a new id; fails if it has come before. `what` is a word such as "bus".
MUST_CHECK bool id_define(Names *ids, const char *what, Text id, Error *error);

// Failures a year in calm weather, or NaN if the line does not say.
static inline double line_failure_rate(const LineFacts *facts) {
    return known_or(facts->failures_per_year, facts->km * facts->failures_per_km_year);
}

// In MW for each radian of angle across it.
static inline double line_susceptance(const Line *line) {
    const double tap = known(line->tap) && line->tap != 0 ? line->tap : 1;
    return known_or(line->base_mva, USUAL_BASE_MVA) / (line->reactance_pu * tap);
}

// Infinite for a line without one.
static inline double line_rating_mw(const Line *line) {
    return line->facts.rating_mw > 0 ? line->facts.rating_mw : INFINITY;
}

#endif
