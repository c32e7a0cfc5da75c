// Simulated years of a radial network: from their storms and failures to dated outages. Temporary
// faults and planned work are drawn here, at the sections' rates.
#ifndef MODEL_FEEDER_SIMULATION_H
#define MODEL_FEEDER_SIMULATION_H

#include "model/feeder/switching.h"
#include "model/weather/repair.h"

typedef struct {
    Date start; // of year 1
    SlowdownRules slowdown;
    Boundary boundary;
    DeadTimes dead_times;
} SimulationRules;

typedef struct Simulation Simulation;

// NULL on failure.
Simulation *simulation_new(const Protection *protection, const SimulationRules *rules,
                           OutageSink sink, Error *error);
void simulation_free(Simulation *simulation);

// Plays the year that was open, if any, and opens this one, which must be later.
MUST_CHECK bool simulation_open_year(Simulation *simulation, SimulatedYear year, Error *error);
MUST_CHECK bool simulation_add_storm(Simulation *simulation, const Storm *storm, Error *error);

// `cause` is the name of the failure's, and must outlive the simulation.
MUST_CHECK bool simulation_add_failure(Simulation *simulation, const Failure *failure, Text cause,
                                       Error *error);

// Plays the last year, and gives the dates from the first year's start to its end.
MUST_CHECK bool simulation_close(Simulation *simulation, Span *covered, Error *error);

#endif
