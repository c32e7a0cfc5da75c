// Plans compared by the present value of all their costs (equation 2.1).
#ifndef MODEL_PLANNING_LIFECYCLE_H
#define MODEL_PLANNING_LIFECYCLE_H

#include "core/base/error.h"
#include "core/base/names.h"
#include "model/feeder/results.h"

// But for the investment, costs are those of the first year.
typedef struct {
    Text id, forecast;
    double investment, losses, maintenance, interruption_cost, repair_cost, lost_sales;
    Count life_years;
    bool synthetic;
} Plan;

typedef struct {
    Count years;
    double interest, growth; // a year, as fractions
} Economy;

// Present values. The last five are multiples of the customers' interruption cost.
typedef struct {
    Text id;
    Count rank;
    Economy economy;
    double investment, losses, maintenance, operator_cost, interruption_cost;
    double total, annual, above_best;
    double break_even, rank_from, rank_to, best_from, best_to;
    bool synthetic;
} Lifecycle;

typedef ARRAY(Lifecycle) Lifecycles;

// Starts zeroed.
typedef struct {
    Names ids, forecast_names;
    Arena texts;
    ARRAY(Plan) plans;
    ARRAY(Forecast) forecasts;
} Study;

MUST_CHECK bool study_add_plan(Study *study, const Plan *plan, Error *error);
MUST_CHECK bool study_add_forecast(Study *study, const Forecast *forecast, Error *error);

// Fills `ranking`, the cheapest first. Its texts are the study's.
MUST_CHECK bool study_rank(const Study *study, Economy economy, Lifecycles *ranking, Error *error);

#endif
