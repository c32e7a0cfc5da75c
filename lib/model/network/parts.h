// What a distribution network is described by.
#ifndef MODEL_NETWORK_PARTS_H
#define MODEL_NETWORK_PARTS_H

#include "core/base/quantity.h"
#include "core/calendar/time.h"

typedef struct {
    Text node;
    bool synthetic;
} Infeed;

typedef enum { SWITCH_BREAKER = 1, SWITCH_RECLOSER, SWITCH_FUSE, SWITCH_DISCONNECTOR } SwitchKind;

typedef struct {
    Text id, from, to;
    SwitchKind kind;
    bool open; // in the normal state
    double switch_h, success;
    Text feeder;
    double capacity_kw; // of a tie
    bool synthetic;
} Switch;

// How often something happens to a section: to the whole of it, or to each km.
typedef struct {
    double per_year, per_km_year;
} Frequency;

enum { PARTIAL_RATES = 5, STRESS_WEIGHTS = 3 };
enum { PARTIAL_WIND = 0, PARTIAL_LIGHTNING = 2 };

// One cause of failure, and the weights of the stresses that bear on it.
typedef struct {
    double rate, weights[STRESS_WEIGHTS];
} PartialRate;

typedef struct {
    Text id, from, to, kind;
    double km;
    Frequency failures, fast, delayed, planned;
    PartialRate partial[PARTIAL_RATES];
    double repair_h, planned_h, repair_cost;
    double wind_exposure, lightning_exposure;
    SwitchKind from_switch, to_switch; // devices on its ends; 0 for none
    double switch_h;                   // of those devices
    Text feeder;                       // that they begin
    bool synthetic;
} Section;

// What a load, or any group of loads, amounts to.
typedef struct {
    double customers, kw, peak_kw, kva, mwh, substations;
} Demand;

typedef struct {
    Text id, node, sector;
    Demand demand;
    bool synthetic;
} Load;

// In kW, from kw or else from mwh over 8760 hours; NaN without either.
static inline double load_average_kw(const Load *load) {
    return known_or(load->demand.kw, load->demand.mwh * 1000 / 8760);
}

// One cause's failures a year: its partial rate x its weights x km. NaN if it is not given.
double section_partial_rate(const Section *section, size_t cause);

// Permanent failures a year in calm weather: failures_per_year, or km x failures_per_km_year, or
//
//     km x sum over causes of (rate x weight x weight_2 x weight_3)      (Kivikko, equation 4.1)
//
// Fails, naming the section, if it has no rate or has two that disagree.
MUST_CHECK bool section_failure_rate(const Section *section, double *per_year, Error *error);

// Events a year other than permanent failures; 0 where none are given.
typedef struct {
    double fast, delayed, planned;
} LesserRates;

// Fails, naming the section, on rates that disagree, or planned work without a length.
MUST_CHECK bool section_lesser_rates(const Section *section, LesserRates *rates, Error *error);

// Multiplies its rate of permanent failures, in whichever ways that is given.
void section_scale_failures(Section *section, double factor);

// The same for its temporary faults.
void section_scale_temporary_faults(Section *section, double factor);

// For a section that fails.
MUST_CHECK bool section_check_repair(const Section *section, Error *error);

#endif
