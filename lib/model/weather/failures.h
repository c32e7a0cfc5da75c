// Failures as Poisson processes: one in all weathers, and one more for each storm.
//
// A calm-weather rate r gives r all year, and r x factor x storm_stress more during a storm.
// A partial rate p is a yearly mean, storms included: it gives p x storm_stress / expected in each
// hour of its kind of storm, where `expected` is the year record's, and nothing outside them.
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
    Text line, section;                       // one of the two
    double per_year;                          // in calm weather
    double wind_exposure, lightning_exposure; // NaN counts as 1
    double mean[CAUSE_LIGHTNING + 1];         // or by cause, from partial rates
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
    Doubles running_mean[CAUSE_LIGHTNING + 1]; // likewise

    SimulatedYear year;
    double latest_start_h;
    uint32_t storms[STORM_LIGHTNING + 1];       // by kind, so far this year
    double active_until_h[STORM_LIGHTNING + 1]; // by kind
    ARRAY(PendingFailure) pending;              // a heap, the earliest first
} FailureModel;

void failure_model_add(FailureModel *model, Exposed element);

// Draws the year's normal failures. Those of the year before must all have been taken.
MUST_CHECK bool failure_model_open_year(FailureModel *model, SimulatedYear year, Error *error);

// Whether partial rates of wind or lightning are spread evenly, as the year expects no known
// amount.
bool failure_model_lacks_expected(const FailureModel *model);

// Draws the storm's failures. Those before its start must have been taken.
MUST_CHECK bool failure_model_add_storm(FailureModel *model, const Storm *storm, Error *error);

// Takes the earliest failure, if there is one before that time.
bool failure_model_take_before(FailureModel *model, double time_h, Failure *failure);

#endif
