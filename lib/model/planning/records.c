#include "model/planning/records.h"

#include "model/network/records.h"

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

static const Field candidate_fields[] = {
    {FIELD(Candidate, id), "names it; without this, its place and kind do",
     .spellings = "candidate,name,option,project"},
    {FIELD(Candidate, kind),
     "a new device, remote control of a switch, a new tie, or a change to a section's rates",
     .presence = REQUIRED, .choices = candidate_kind_names, .spellings = "type,measure,action"},
    {FIELD(Candidate, section),
     "the section at whose upstream end a device stands, or whose rates change",
     .spellings = "section id,line,line id"},
    {FIELD_NAMED("switch", Candidate, device), "the switch that gets remote control",
     .spellings = "switch id,device,device id"},
    {FIELD(Candidate, from), "the node at one end of a tie", .spellings = FROM_SPELLINGS},
    {FIELD(Candidate, to), "the node at the other", .spellings = TO_SPELLINGS},
    {FIELD(Candidate, investment), "what it costs to build", .presence = REQUIRED, AMOUNT,
     .spellings = "cost,price,investment cost,capital cost,capex"},
    {FIELD(Candidate, maintenance),
     "what it adds to the cost of maintenance in a year; below 0 for a saving",
     .spellings = "maintenance cost,maintenance per year,opex"},
    {FIELD(Candidate, life_years), "how long it lasts; without this, as long as the study",
     .range = RANGE_COUNTING, .label = "Life", .unit = "yr", .spellings = "life,lifetime"},
    {FIELD(Candidate, switch_h),
     "the switching time of the device, the tie or the switch under remote control", AMOUNT,
     .unit = "h", .label = "Switching", .spellings = SWITCH_H_SPELLINGS},
    {FIELD(Candidate, success),
     "the chance that the device clears a fault, or that the tie can be used",
     .range = RANGE_FRACTION, .spellings = "success probability,probability,success rate"},
    {FIELD(Candidate, capacity_kw), "the most demand that the tie can pick up", AMOUNT,
     .unit = "kW", .label = "Capacity"},
    {FIELD(Candidate, factor), "multiplies the section's permanent failures and temporary faults",
     AMOUNT, .spellings = "rate factor,failure factor,multiplier"},
    {FIELD(Candidate, repair_h), "the section's repair time afterwards, if that changes", AMOUNT,
     .unit = "h", .label = "Repair", .spellings = "repair hours,repair time h,repair time hours"},
    {FIELD(Candidate, synthetic), "it is made up"},
};

static bool check_candidate(void *value, Error *error) {
    return candidate_check(value, error);
}

const RecordType candidate_type = {
    RECORD("candidate", Candidate, candidate_fields),
    .about = "An investment in a distribution network that rel-upgrade may choose.",
    .check = check_candidate,
    .view = {.title = "Candidates",
             .columns = "id kind section switch from to investment switch_h factor"},
};

const char *const upgrade_objective_names[] = {"saifi", "saidi", "ens", "cost", NULL};
static const char *const upgrade_methods[] = {"exact", "exchanges", NULL};

#define METHOD_ABOUT "exact if no other set is better; exchanges if none that was tried is"

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): a member's name cannot stand in parentheses
#define INDEX_FIELDS(Struct, member, suffix, when, after_label)                                    \
    {FIELD_NAMED("saifi" suffix, Struct, member.saifi), "the network's SAIFI " when, AMOUNT,       \
     .label = "SAIFI" after_label, .decimals = 3},                                                 \
    {FIELD_NAMED("saidi" suffix, Struct, member.saidi), "its SAIDI", AMOUNT,                       \
     .label = "SAIDI" after_label, .unit = "min", .decimals = 1},                                  \
    {FIELD_NAMED("maifi" suffix, Struct, member.maifi), "its MAIFI", AMOUNT,                       \
     .label = "MAIFI" after_label, .decimals = 3},                                                 \
    {FIELD_NAMED("ens_kwh" suffix, Struct, member.ens_kwh), "its energy not supplied", AMOUNT,     \
     .label = "ENS" after_label, .unit = "kWh"},                                                   \
    {FIELD_NAMED("cost" suffix, Struct, member.cost), "its customers' interruption cost in a year",\
     AMOUNT, .label = "Cost" after_label}
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

static const Field upgrade_fields[] = {
    {FIELD(Upgrade, rank), "its place in the order of building, the best value first",
     .presence = REQUIRED, .range = RANGE_COUNTING},
    {FIELD(Upgrade, id), "the candidate"},
    {FIELD(Upgrade, kind), "the candidate's kind", .presence = REQUIRED,
     .choices = candidate_kind_names},
    {FIELD(Upgrade, section),
     "the section at whose upstream end it stands, or whose rates it changes"},
    {FIELD_NAMED("switch", Upgrade, device),
     "the switch that it adds or changes, in the upgraded network"},
    {FIELD(Upgrade, feeder), "the feeder that it is on; a tie has none"},
    {FIELD(Upgrade, investment), "what it costs to build", AMOUNT},
    {FIELD(Upgrade, spent), "what it and those before it cost", AMOUNT},
    INDEX_FIELDS(Upgrade, after, "", "with it and those before it", ""),
    {FIELD(Upgrade, cmi_saved),
     "the customer-minutes that it saves in a year, given those before it", .label = "CMI saved"},
    {FIELD(Upgrade, cost_per_cmi), "investment over cmi_saved", AMOUNT, .label = "Per CMI",
     .decimals = 2},
    {FIELD(Upgrade, net_present_value),
     "the present value of what it saves, less that of what it costs", .label = "Net value"},
    {FIELD(Upgrade, method), METHOD_ABOUT, .choices = upgrade_methods},
    {FIELD(Upgrade, synthetic), "it rests on made-up figures"},
};

const RecordType upgrade_type = {
    RECORD("upgrade", Upgrade, upgrade_fields),
    .about = "One chosen investment, and the network's expected year once it and those before it "
             "are built.",
    .view = {.title = "Upgrades, best value first",
             .columns = "rank id kind spent saifi saidi cost cost_per_cmi net_present_value"},
};

static const Field upgrade_summary_fields[] = {
    {FIELD(UpgradeSummary, minimize), "what was to be least", .presence = REQUIRED,
     .choices = upgrade_objective_names},
    {FIELD(UpgradeSummary, method), METHOD_ABOUT, .presence = REQUIRED, .choices = upgrade_methods},
    {FIELD(UpgradeSummary, candidates), "how many there were to choose from", .range = RANGE_WHOLE},
    {FIELD(UpgradeSummary, chosen), "how many were chosen", .range = RANGE_WHOLE},
    {FIELD(UpgradeSummary, budget), "the most that could be spent", AMOUNT},
    {FIELD(UpgradeSummary, spent), "what the chosen ones cost to build", AMOUNT},
    {FIELD(UpgradeSummary, customers), "customers served", AMOUNT},
    INDEX_FIELDS(UpgradeSummary, before, "_before", "as it is", " before"),
    INDEX_FIELDS(UpgradeSummary, after, "", "with all that were chosen", ""),
    {FIELD(UpgradeSummary, net_present_value), "the sum of the upgrades' net present values",
     .label = "Net value"},
    {FIELD(UpgradeSummary, synthetic), "it rests on made-up figures"},
};

const RecordType upgrade_summary_type = {
    RECORD("upgrade_summary", UpgradeSummary, upgrade_summary_fields),
    .about =
        "How a set of upgrades was found, and the network's expected year without it and with it.",
    .view = {.title = "Before and after the upgrades",
             .columns = "minimize method chosen spent saifi_before saifi saidi_before saidi "
                        "net_present_value"},
};

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): a member's name cannot stand in parentheses
#define FEEDER_INDEX_FIELDS(member, about, saifi_label, saidi_label)                               \
    {FIELD_NAMED("saifi_" #member, Calibration, member.saifi), "unplanned SAIFI in a year, " about,\
     AMOUNT, .label = (saifi_label), .decimals = 3},                                               \
    {FIELD_NAMED("saidi_" #member, Calibration, member.saidi), "and SAIDI", AMOUNT,                \
     .label = (saidi_label), .unit = "min", .decimals = 1}
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

static const Field calibration_fields[] = {
    {FIELD(Calibration, feeder),
     "the feeder; without it, the record is that of all the fitted feeders together"},
    {FIELD_NAMED("from", Calibration, span.from), "the first day of the history"},
    {FIELD_NAMED("to", Calibration, span.to), "its last day"},
    {FIELD(Calibration, years), "its length, less any major event days", AMOUNT, .decimals = 1},
    {FIELD(Calibration, customers), "customers in the model", AMOUNT},
    {FIELD(Calibration, faults), "faults in the history", .range = RANGE_WHOLE},
    {FIELD(Calibration, rate_factor), "what its rates of permanent failures were multiplied by",
     .presence = REQUIRED, AMOUNT, .label = "Rates x", .decimals = 2},
    {FIELD(Calibration, repair_factor), "what its repair times were multiplied by",
     .presence = REQUIRED, AMOUNT, .label = "Repairs x", .decimals = 2},
    {FIELD(Calibration, rate_weight),
     "the weight of a feeder's own history in its SAIFI; the system's has the rest",
     .range = RANGE_FRACTION, .label = "Own weight", .decimals = 2},
    {FIELD(Calibration, repair_weight), "the same for its CAIDI", .range = RANGE_FRACTION,
     .decimals = 2},
    {FIELD(Calibration, rate_strength),
     "how many expected faults give a feeder a rate_weight of a half; not given if the feeders "
     "differ by no more than chance",
     AMOUNT},
    {FIELD(Calibration, repair_strength), "the same for repair_weight", AMOUNT},
    FEEDER_INDEX_FIELDS(observed, "in the history", "SAIFI seen", "SAIDI seen"),
    FEEDER_INDEX_FIELDS(modelled, "by the model as it came", "Model", "Model"),
    FEEDER_INDEX_FIELDS(calibrated, "by the model with its factors", "Fitted", "Fitted"),
    {FIELD(Calibration, synthetic), "the network or its history is made up"},
};

const RecordType calibration_type = {
    RECORD("calibration", Calibration, calibration_fields),
    .about =
        "How a feeder's model was fitted to its outages. The system's record comes first, with "
        "the factors toward which the feeders' were drawn.",
    .view = {.title = "The model fitted to its history",
             .columns = "feeder faults rate_factor repair_factor saifi_observed saifi_modelled "
                        "saifi_calibrated saidi_observed saidi_modelled saidi_calibrated"},
};
