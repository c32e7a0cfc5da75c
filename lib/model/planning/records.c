#include "model/planning/records.h"

#define AMOUNT .range = RANGE_NON_NEGATIVE

static const Field plan_fields[] = {
    {FIELD(Plan, id), "names the plan", .presence = REQUIRED,
     .spellings = "plan,name,plan name,option,alternative"},
    {FIELD(Plan, investment), "what it costs at the start", .presence = REQUIRED, AMOUNT,
     .spellings = "investment cost,capital cost,capex"},
    {FIELD(Plan, life_years), "how long that lasts; without it, just as long as the study",
     .range = RANGE_COUNTING, .label = "Life", .unit = "yr", .spellings = "life,lifetime"},
    {FIELD(Plan, losses), "the cost of losses in the first year", AMOUNT,
     .spellings = "loss cost,cost of losses,losses per year"},
    {FIELD(Plan, maintenance), "that of operation and maintenance", AMOUNT,
     .spellings = "maintenance cost,maintenance per year,operation and maintenance,opex"},
    {FIELD(Plan, interruption_cost), "that of interruptions, to the customers", AMOUNT,
     .label = "Interruptions", .spellings = "interruptions,outage cost,interruption costs"},
    {FIELD(Plan, forecast), "or the name of the forecast that gives it; without either, its id"},
    {FIELD(Plan, repair_cost), "the cost of repairs in a year, in place of the forecast's", AMOUNT},
    {FIELD(Plan, lost_sales), "lost sales in the first year, in place of the forecast's", AMOUNT},
    {FIELD(Plan, synthetic), "it is made up"},
};

const RecordType plan_type = {
    RECORD("plan", Plan, plan_fields),
    .about = "One way to build or keep a network, and what it costs.",
    .view = {.title = "Plans",
             .columns = "id investment life_years losses maintenance interruption_cost forecast"},
};

#define ECONOMY(name) FIELD_NAMED(#name, Lifecycle, economy.name)
#define MULTIPLE .presence = NULLABLE, .decimals = 2

static const Field lifecycle_fields[] = {
    {FIELD(Lifecycle, id), "the plan", .presence = REQUIRED, .label = "Plan"},
    {FIELD(Lifecycle, rank), "1 for the cheapest", .range = RANGE_COUNTING},
    {FIELD(Lifecycle, investment), "with any renewals, less what is left at the end"},
    {FIELD(Lifecycle, losses), "which grow as the square of the load"},
    {FIELD(Lifecycle, maintenance), "which does not grow"},
    {FIELD(Lifecycle, operator_cost), "repairs, and lost sales, which grow with the load",
     .label = "Repairs, sales"},
    {FIELD(Lifecycle, interruption_cost), "the customers', which grows with the load",
     .label = "Interruptions"},
    {FIELD(Lifecycle, total), "the sum of those five", .presence = REQUIRED},
    {FIELD(Lifecycle, annual), "the level yearly payment of the same present value"},
    {FIELD(Lifecycle, above_best), "total, less that of the cheapest plan", .label = "Above best"},
    {FIELD(Lifecycle, break_even),
     "the multiple of reliability worth at which it costs as much as the plan ranked first",
     MULTIPLE, .label = "Even at worth x"},
    {FIELD(Lifecycle, rank_from), "the multiple down to which it keeps its rank", MULTIPLE},
    {FIELD(Lifecycle, rank_to), "and up to which; null for no limit", MULTIPLE},
    {FIELD(Lifecycle, best_from), "the multiple from which it is the cheapest; null for never",
     MULTIPLE, .label = "Best from x"},
    {FIELD(Lifecycle, best_to), "and up to which; null for never, or for no limit", MULTIPLE,
     .label = "Best to x"},
    {ECONOMY(years), "the length of the study", .range = RANGE_COUNTING},
    {ECONOMY(interest), "the yearly rate of interest"},
    {ECONOMY(growth), "the yearly growth of the load"},
    {FIELD(Lifecycle, synthetic), "it rests on made-up figures"},
};

const RecordType lifecycle_type = {
    RECORD("lifecycle", Lifecycle, lifecycle_fields),
    .about = "The present values of one plan's costs. The cheapest plan comes first.",
    .view = {.title = "Life-cycle costs, at present value",
             .columns = "rank id investment losses maintenance operator_cost interruption_cost "
                        "total break_even"},
};
