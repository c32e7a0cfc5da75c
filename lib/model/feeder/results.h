// What a network is expected to do in a year. Money is NaN where there are no prices.
#ifndef MODEL_FEEDER_RESULTS_H
#define MODEL_FEEDER_RESULTS_H

#include "core/base/quantity.h"

enum { HOURS_PER_FORECAST = 8760 };

typedef struct {
    Text name;
    double customers, failures_per_year;
    double saifi, saidi, caidi, asai, maifi, saifi_planned, saidi_planned, ens_kwh;
    double cost, cost_unplanned, cost_planned, cost_fast, cost_delayed;
    double repair_cost, lost_sales, operator_cost;
    bool synthetic;
} Forecast;

typedef struct {
    Text name, id, node, feeder, sector;
    Count rank;
    double customers, interruptions_per_year, minutes_per_year, minutes_each, momentary_per_year;
    double ens_kwh, cost;
} LoadResult;

// For a section, or for the sections of a zone together.
typedef struct {
    Text name, id, feeder, zone;
    Count rank, sections;
    double failures_per_year, fast_per_year, delayed_per_year, planned_per_year;
    double saifi, saidi, ens_kwh, cost_per_failure, cost, operator_cost;
} SectionResult;

#endif
