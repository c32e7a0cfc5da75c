// From a year's failures to its blackouts: section 2.3 of Cadini, Agliardi and Zio (2017).
// A blackout lasts from a failure to the end of a repair, which each further failure starts again.
#ifndef MODEL_GRID_BLACKOUTS_H
#define MODEL_GRID_BLACKOUTS_H

#include "model/grid/cascade.h"
#include "model/weather/repair.h"

// A blackout's energy: the integral of the load shed, or the last load shed x the whole duration,
// which is the paper's equation 33.
typedef enum { ENERGY_INTEGRAL = 1, ENERGY_FINAL } EnergyRule;

typedef struct {
    double repair_h; // in calm weather
    SlowdownRules slowdown;
    EnergyRule energy;
} RepairRules;

typedef struct {
    double time_h;
    size_t line;
    FailureCause cause;
    bool both;
} LineFailure;

// Starts zeroed, and may be cleared and filled again.
typedef struct {
    Count year;
    Storms storms;
    ARRAY(LineFailure) failures; // in order of time
} YearEvents;

MUST_CHECK bool year_events_add_storm(YearEvents *events, const Storm *storm, Error *error);
MUST_CHECK bool year_events_add_failure(YearEvents *events, const Grid *grid,
                                        const Failure *failure, Error *error);
void year_events_free(YearEvents *events);

// The blackout and its lists are valid during the call.
typedef void BlackoutSink(void *context, const Blackout *blackout);

// It remembers what each line's failure does to the intact grid, since most blackouts have no
// second failure. Its workers, numbered from 0, may run at once, each on its own thread; a result
// depends on neither the worker nor on what went before.
typedef struct Simulator Simulator;

// The base case must outlive it.
Simulator *simulator_new(const BaseCase *base, RepairRules rules, size_t workers);

// Gives the sink each blackout, in order of time.
MUST_CHECK bool simulator_run(Simulator *simulator, size_t worker, const YearEvents *events,
                              BlackoutSink *sink, void *context, Error *error);
void simulator_free(Simulator *simulator);

#endif
