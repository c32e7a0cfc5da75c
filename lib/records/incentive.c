#include "records/incentive.h"

const char *const incentive_scheme_names[] = {"finland", "italy", "cap-collar", NULL};

#define AMOUNT .range = RANGE_NON_NEGATIVE
#define TERM(name, kind) FIELD_NAMED(name, Baseline, term[kind])

static const Field baseline_fields[] = {
    {FIELD(Baseline, area), "the district or company; without it, all",
     .spellings = "district,company,region"},
    {FIELD(Baseline, period), "the year, as 2022 or 2022-23; without it, all", .spellings = "year"},
    {TERM("target", TERM_TARGET), "the figure that earns nothing: a SAIDI, say, or a cost", AMOUNT,
     .spellings = "baseline,saidi,baseline saidi,target saidi,saidi target,reference cost"},
    {TERM("rate", TERM_RATE), "money for each unit below the target; in Italy's, also for each MWh",
     AMOUNT, .spellings = "incentive rate"},
    {TERM("mwh", TERM_MWH), "the energy delivered in the year", AMOUNT, .unit = "MWh",
     .label = "Energy", .spellings = "energy mwh,annual mwh,annual energy mwh"},
    {TERM("cap", TERM_CAP), "one bound on the figure assessed", AMOUNT},
    {TERM("collar", TERM_COLLAR), "the other", AMOUNT},
    {TERM("revenue", TERM_REVENUE), "the allowed income", .range = RANGE_POSITIVE,
     .spellings = "income,allowed income,allowed revenue"},
    {TERM("rpi", TERM_RPI), "the year's inflation, as a fraction", .label = "RPI"},
    {TERM("x", TERM_X), "the gain in efficiency required, as a fraction", .label = "X"},
};

const RecordType baseline_type = {
    RECORD("baseline", Baseline, baseline_fields),
    .about = "The terms of an incentive scheme. Each is taken from the record for the area and "
             "year, else from the area's, the year's, or the one with neither.",
    .view = {.title = "Terms of the incentive",
             .columns = "area period target rate mwh collar cap revenue rpi x"},
};

static const Field incentive_fields[] = {
    {FIELD(Incentive, area), "the series"},
    {FIELD(Incentive, period), "the year", .presence = REQUIRED},
    {FIELD(Incentive, scheme), "the rule", .choices = incentive_scheme_names},
    {FIELD(Incentive, index), "the field of the index record that is assessed"},
    {FIELD(Incentive, actual), "its value in the year"},
    {FIELD(Incentive, assessed),
     "what is set against the target: that, a two-year mean, or that between collar and cap"},
    {FIELD(Incentive, target), "the reference cost, baseline or target"},
    {FIELD(Incentive, rate), "money for each unit of the difference; in Finland's, the share"},
    {FIELD(Incentive, mwh), "in Italy's, the energy that the rate is multiplied by", .unit = "MWh",
     .label = "Energy"},
    {FIELD(Incentive, collar), "the lower bound on assessed"},
    {FIELD(Incentive, cap), "the upper bound"},
    {FIELD(Incentive, revenue), "in Finland's, the allowed income before the incentive"},
    {FIELD(Incentive, unlimited), "the amount if there were no limit, cap or collar"},
    {FIELD(Incentive, amount), "the reward; below 0, the penalty", .presence = REQUIRED},
    {FIELD(Incentive, limited), "a limit, cap or collar changed it", .presence = NULLABLE},
    {FIELD(Incentive, partial), "it rests on a year that is not covered in full"},
    {FIELD(Incentive, synthetic), "it rests on made-up or simulated outages"},
};

const RecordType incentive_type = {
    RECORD("incentive", Incentive, incentive_fields),
    .about = "What one area's continuity of supply earns or forfeits in a year.",
    .view = {.title = "Incentives (below 0: a penalty)",
             .columns = "area period index actual assessed target amount limited partial"},
};

static const Field tariff_fields[] = {
    {FIELD(Tariff, period), "the year", .presence = REQUIRED},
    {FIELD(Tariff, amount), "the sum of the districts' incentives", .presence = REQUIRED},
    {FIELD(Tariff, revenue), "the company's revenue"},
    {FIELD(Tariff, q), "amount / revenue", .presence = NULLABLE, .label = "Q", .decimals = 5},
    {FIELD(Tariff, rpi), "inflation", .label = "RPI", .decimals = 4},
    {FIELD(Tariff, x), "the gain in efficiency required", .label = "X", .decimals = 4},
    {FIELD(Tariff, change), "rpi - x + q", .decimals = 5},
    {FIELD(Tariff, price), "the year before's tariff x (1 + change)"},
    {FIELD(Tariff, synthetic), "it rests on made-up or simulated outages"},
};

const RecordType tariff_type = {
    RECORD("tariff", Tariff, tariff_fields),
    .about = "What a year's incentives do to the price cap in Italy's scheme.",
    .view = {.title = "Price cap", .columns = "period amount revenue q rpi x change price"},
};
