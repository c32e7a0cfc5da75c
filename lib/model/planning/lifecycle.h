// Plans compared by the present value of all their costs (Kivikko, equation 2.1). Over T years, at
// the interest i and with the load growing by g a year, a yearly cost C of the first year is worth
//
//     C x sum for t = 1 to T of (1 + g)^(n (t - 1)) / (1 + i)^t
//
// n is 0 for maintenance and repairs, 1 for interruptions and lost sales, and 2 for losses. An
// investment I with a life of L years, which is bought k = ceil(T / L) times, is worth
//
//     I x (sum for j = 0 to k - 1 of (1 + i)^(-j L)  -  (k - T / L) (1 + i)^-T)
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

// The total. The plan must have its investment and its interruption_cost.
double plan_present_value(const Plan *plan, Economy economy);

MUST_CHECK bool study_add_plan(Study *study, const Plan *plan, Error *error);
MUST_CHECK bool study_add_forecast(Study *study, const Forecast *forecast, Error *error);

// Fills `ranking`, the cheapest first. Its texts are the study's.
MUST_CHECK bool study_rank(const Study *study, Economy economy, Lifecycles *ranking, Error *error);

#endif
