// Failures as Poisson processes: one in all weathers, and one more for each storm.
#ifndef MODEL_WEATHER_FAILURES_H
#define MODEL_WEATHER_FAILURES_H

#include "model/weather/year.h"

typedef struct {
    double critical_wind_ms; // NaN leaves it to each storm
    double wind_factor;      // a, in a (w^2 / critical^2 - 1): equation 7
    double lightning_factor; // b, in b Ng: equation 8
} FailureRules;

// Something that can fail. Its id must outlive the FailureModel.
typedef struct {
    Text line, section; // one of the two
    double per_year;
    double wind_exposure, lightning_exposure; // NaN counts as 1
} Exposed;

typedef struct {
    double time_h;
    size_t element;
    FailureCause cause;
} PendingFailure;

// Starts zeroed, but for its rules. Add the elements, then go through the years.
typedef struct {
    FailureRules rules;
    ARRAY(Exposed) elements;
    Doubles running_rate[CAUSE_LIGHTNING + 1]; // by cause, summed up to each element

    SimulatedYear year;
    double latest_start_h;
    uint32_t storms[STORM_LIGHTNING + 1];       // by kind, so far this year
    double active_until_h[STORM_LIGHTNING + 1]; // by kind
    ARRAY(PendingFailure) pending;              // a heap, the earliest first
} FailureModel;

void hazard_add(FailureModel *hazard, Exposed element);

// Draws the year's normal failures. Those of the year before must all have been taken.
MUST_CHECK bool hazard_open_year(FailureModel *hazard, SimulatedYear year, Error *error);

// Draws the storm's failures. Those before its start must have been taken.
MUST_CHECK bool hazard_add_storm(FailureModel *hazard, const Storm *storm, Error *error);

// Takes the earliest failure, if there is one before that time.
bool hazard_take_before(FailureModel *hazard, double time_h, Failure *failure);

#endif
