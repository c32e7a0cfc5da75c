// Finland's allowed profit and its requirement to cut costs (Kivikko's section 5.1).
//
// A component's repurchase value R is its quantity times its unit cost, in the money of the year
// assessed. At age a and lifetime L, its straight-line depreciation is R / L while a < L, and its
// present value is R max(0, 1 - a / L). Over a company's components:
//     allowed_profit   = rate_of_return x present_value + the incentive
//     total_cost       = opex + depreciation + the interruption cost: the input of equation 5.1
//     cost_requirement = (1 - efficiency) x opex
// The thesis gives neither the rate of return nor the years in which the costs must be cut.
#ifndef MONEY_REGULATION_ALLOWANCE_H
#define MONEY_REGULATION_ALLOWANCE_H

#include "money/regulation/incentive.h"

// So many of one thing, all of one age.
typedef struct {
    Text area, name;
    Count year; // in which it had that age and unit cost; it counts from the year it was built
    double quantity, unit_cost, lifetime, age;
} NetworkComponent;

// Starts zeroed.
typedef struct {
    ARRAY(NetworkComponent) components;
    Arena areas;
} NetworkInventory;

typedef struct {
    Text area, period;
    double repurchase_value, depreciation, present_value, rate_of_return, incentive, allowed_profit;
    double opex, interruption_cost, total_cost, efficiency, cost_requirement;
    bool partial, synthetic;
} Allowance;

void inventory_add(NetworkInventory *inventory, const NetworkComponent *component);

// For the area and year of one of Finland's incentives. What the terms and the inventory do not
// settle is NaN. Fails if the inventory lacks the area, or a price level or the rate is missing.
MUST_CHECK bool allowance_of(const Incentive *incentive, const NetworkInventory *inventory,
                             const IncentiveTerms *terms, const IncentiveRules *rules,
                             Allowance *allowance, Error *error);

#endif
