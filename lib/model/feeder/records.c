#include "model/feeder/records.h"

#define AMOUNT .range = RANGE_NON_NEGATIVE
#define NAME_ABOUT "the name given to rel-feeder, by which a plan picks its forecast"

static const Field forecast_fields[] = {
    {FIELD(Forecast, name), NAME_ABOUT},
    {FIELD(Forecast, customers), "customers served", AMOUNT},
    {FIELD(Forecast, failures_per_year), "permanent failures", AMOUNT, .label = "Failures",
     .unit = "/yr"},
    {FIELD(Forecast, saifi), "sustained interruptions for each customer, planned ones included",
     .presence = NULLABLE, AMOUNT, .label = "SAIFI", .decimals = 3},
    {FIELD(Forecast, saidi), "their minutes for each customer", .presence = NULLABLE, AMOUNT,
     .label = "SAIDI", .unit = "min", .decimals = 1},
    {FIELD(Forecast, caidi), "saidi over saifi", .presence = NULLABLE, AMOUNT, .label = "CAIDI",
     .unit = "min", .decimals = 1},
    {FIELD(Forecast, asai), "the share of 8760 hours with supply", .presence = NULLABLE,
     .label = "ASAI", .decimals = 6},
    {FIELD(Forecast, maifi), "momentary events for each customer", AMOUNT, .label = "MAIFI",
     .decimals = 3},
    {FIELD(Forecast, saifi_planned), "the planned part of saifi", AMOUNT, .label = "Planned SAIFI"},
    {FIELD(Forecast, saidi_planned), "the planned part of saidi", AMOUNT, .unit = "min",
     .label = "Planned SAIDI"},
    {FIELD(Forecast, ens_kwh), "energy not supplied in sustained interruptions",
     .presence = NULLABLE, AMOUNT, .label = "ENS", .unit = "kWh"},
    {FIELD(Forecast, cost), "the customers' interruption cost: the sum of the next four", AMOUNT},
    {FIELD(Forecast, cost_unplanned), "that of sustained interruptions by faults", AMOUNT},
    {FIELD(Forecast, cost_planned), "that of sustained interruptions by planned work", AMOUNT},
    {FIELD(Forecast, cost_fast), "that of fast reclosings", AMOUNT},
    {FIELD(Forecast, cost_delayed), "that of other momentary interruptions", AMOUNT},
    {FIELD(Forecast, repair_cost), "what repairs cost the operator", AMOUNT},
    {FIELD(Forecast, lost_sales), "what the energy not supplied would have earned it", AMOUNT},
    {FIELD(Forecast, operator_cost), "the sum of those two", AMOUNT, .label = "Operator's cost"},
    {FIELD(Forecast, synthetic), "the network is made up"},
};

const RecordType forecast_type = {
    RECORD("forecast", Forecast, forecast_fields),
    .about = "What a distribution network is expected to do in a year.",
    .view = {.title = "Expected in a year",
             .columns = "name saifi saidi caidi asai maifi ens_kwh cost operator_cost"},
};

#define RANK_ABOUT "1 for the worst: by cost, or without prices by customer-minutes"

static const Field load_result_fields[] = {
    {FIELD(LoadResult, name), "the forecast's name"},
    {FIELD(LoadResult, rank), RANK_ABOUT, .range = RANGE_COUNTING},
    {FIELD(LoadResult, id), "the load's id"},
    {FIELD(LoadResult, node), "its node", .presence = REQUIRED},
    {FIELD(LoadResult, feeder), "its feeder"},
    {FIELD(LoadResult, sector), "its sector"},
    {FIELD(LoadResult, customers), "its customers", AMOUNT},
    {FIELD(LoadResult, interruptions_per_year), "sustained interruptions", AMOUNT,
     .label = "Interruptions", .unit = "/yr", .decimals = 3},
    {FIELD(LoadResult, minutes_per_year), "their total length", AMOUNT, .label = "Out",
     .unit = "min/yr", .decimals = 1},
    {FIELD(LoadResult, minutes_each), "their mean length", .presence = NULLABLE, AMOUNT,
     .label = "Each", .unit = "min", .decimals = 1},
    {FIELD(LoadResult, momentary_per_year), "momentary events", AMOUNT, .label = "Momentary",
     .unit = "/yr", .decimals = 3},
    {FIELD(LoadResult, ens_kwh), "energy not supplied", .presence = NULLABLE, AMOUNT,
     .label = "ENS", .unit = "kWh"},
    {FIELD(LoadResult, cost), "its customers' interruption cost", AMOUNT},
};

const RecordType load_result_type = {
    RECORD("load_result", LoadResult, load_result_fields),
    .about = "What one load is expected to suffer in a year. The worst comes first.",
    .view = {.title = "Loads, worst first",
             .columns = "name id node feeder sector customers interruptions_per_year "
                        "minutes_per_year ens_kwh cost"},
};

// clang-format off
#define IMPACT_FIELDS                                                                                \
    {FIELD(SectionResult, failures_per_year), "permanent failures", AMOUNT, .label = "Failures",   \
     .unit = "/yr", .decimals = 3},                                                                \
    {FIELD(SectionResult, fast_per_year), "temporary faults cleared by fast reclosing", AMOUNT},   \
    {FIELD(SectionResult, delayed_per_year), "those cleared by delayed reclosing", AMOUNT},        \
    {FIELD(SectionResult, planned_per_year), "planned outages", AMOUNT},                           \
    {FIELD(SectionResult, saifi), "its part of the network's SAIFI", AMOUNT, .label = "SAIFI",     \
     .decimals = 3},                                                                               \
    {FIELD(SectionResult, saidi), "its part of SAIDI", AMOUNT, .label = "SAIDI", .unit = "min",    \
     .decimals = 1},                                                                               \
    {FIELD(SectionResult, ens_kwh), "its part of the energy not supplied", .presence = NULLABLE,   \
     AMOUNT, .label = "ENS", .unit = "kWh"},                                                       \
    {FIELD(SectionResult, cost_per_failure), "what one permanent failure costs the customers",     \
     AMOUNT, .label = "Cost of one"},                                                              \
    {FIELD(SectionResult, cost), "its part of the customers' cost, of all four kinds", AMOUNT},    \
    {FIELD(SectionResult, operator_cost), "its part of the operator's cost", AMOUNT,               \
     .label = "Operator's cost"}
// clang-format on

static const Field section_result_fields[] = {
    {FIELD(SectionResult, name), "the forecast's name"},
    {FIELD(SectionResult, rank), RANK_ABOUT, .range = RANGE_COUNTING},
    {FIELD(SectionResult, id), "the section's id", .presence = REQUIRED},
    {FIELD(SectionResult, feeder), "its feeder"},
    {FIELD(SectionResult, zone), "its zone"},
    IMPACT_FIELDS,
};

const RecordType section_result_type = {
    RECORD("section_result", SectionResult, section_result_fields),
    .about = "The harm that one section is expected to do in a year. The worst comes first.",
    .view = {.title = "Sections, worst first",
             .columns = "name id feeder failures_per_year saifi saidi ens_kwh cost_per_failure "
                        "cost"},
};

static const Field zone_result_fields[] = {
    {FIELD(SectionResult, name), "the forecast's name"},
    {FIELD(SectionResult, rank), RANK_ABOUT, .range = RANGE_COUNTING},
    {FIELD(SectionResult, zone), "the id of the switch that feeds it, or its source's node",
     .presence = REQUIRED},
    {FIELD(SectionResult, feeder), "its feeder"},
    {FIELD(SectionResult, sections), "how many sections it has", .range = RANGE_COUNTING},
    IMPACT_FIELDS,
};

const RecordType zone_result_type = {
    RECORD("zone_result", SectionResult, zone_result_fields),
    .about = "The same for a zone: the sections that no switch parts from each other.",
    .view = {.title = "Zones, worst first",
             .columns = "name zone feeder sections failures_per_year saifi saidi ens_kwh "
                        "cost_per_failure cost"},
};
