#include "records/price.h"

#define AMOUNT .range = RANGE_NON_NEGATIVE
#define SECTOR_SPELLINGS "customer sector,customer class,customer group,customer type"
#define KIND_SPELLINGS "interruption kind,interruption type,outage kind,outage type"
#define PER_KW_SPELLINGS "cost per kw,price per kw,eur kw,eur per kw,usd kw,usd per kw"

static const Field price_fields[] = {
    {FIELD(Price, kind), "the interruptions that it prices; fast and delayed are momentary",
     .presence = REQUIRED, .choices = interruption_kind_names, .spellings = KIND_SPELLINGS},
    {FIELD(Price, sector), "their sector; without it, any that has no price of its own",
     .spellings = SECTOR_SPELLINGS},
    {FIELD(Price, per_kw), "the cost of each kW interrupted; 0 if only per_kwh is given", AMOUNT,
     .label = "Per kW", .decimals = 2, .spellings = PER_KW_SPELLINGS},
    {FIELD(Price, per_kwh), "the further cost of each kW for each hour", AMOUNT, .label = "Per kWh",
     .decimals = 2,
     .spellings = "cost per kwh,price per kwh,eur kwh,eur per kwh,usd kwh,usd per kwh"},
    {FIELD(Price, basis), "the demand that those kW are of; average if not given",
     .choices = basis_names},
    {FIELD(Price, synthetic), "it rests on made-up figures"},
};

static bool check_price(void *price, Error *error) {
    return price_complete(price, error);
}

const RecordType price_type = {
    RECORD("price", Price, price_fields),
    .about = "What one kind of interruption costs the customers. Money has no unit in any record: "
             "keep to one currency.",
    .check = check_price,
    .view = {.title = "Prices of interruptions", .columns = "sector kind per_kw per_kwh basis"},
};

static const Field damage_fields[] = {
    {FIELD(Damage, sector), "the sector; without it, any that has no function of its own",
     .spellings = SECTOR_SPELLINGS},
    {FIELD(Damage, kind), "the kind of interruption; without it, any that has none of its own",
     .choices = interruption_kind_names, .spellings = KIND_SPELLINGS},
    {FIELD(Damage, minutes), "the length of the interruption", .presence = REQUIRED, AMOUNT,
     .unit = "min", .label = "Length"},
    {FIELD(Damage, per_kw), "its whole cost for each kW", AMOUNT, .label = "Per kW", .decimals = 2,
     .spellings = PER_KW_SPELLINGS},
    {FIELD(Damage, per_customer), "or its whole cost for each customer", AMOUNT,
     .label = "Per customer", .decimals = 2, .spellings = "cost per customer"},
    {FIELD(Damage, basis), "the demand that those kW are of; peak if not given",
     .choices = basis_names},
    {FIELD_NAMED("per_kw_low", Damage, low), "the lower end of per_kw's confidence interval",
     AMOUNT, .label = "Low", .decimals = 2},
    {FIELD_NAMED("per_kw_high", Damage, high), "the upper end", AMOUNT, .label = "High",
     .decimals = 2},
    {FIELD(Damage, per_annual_mwh), "the same cost for each MWh of annual energy", AMOUNT,
     .label = "Per annual MWh", .decimals = 2},
    {FIELD(Damage, responses), "the survey's answers that it rests on", .range = RANGE_WHOLE},
    {FIELD(Damage, zeros_removed), "answers left out for being 0", .range = RANGE_WHOLE,
     .label = "Zeros out"},
    {FIELD(Damage, trimmed), "answers trimmed, from both ends together", .range = RANGE_WHOLE},
    {FIELD(Damage, synthetic), "it rests on made-up figures"},
};

static bool check_damage(void *damage, Error *error) {
    return damage_complete(damage, error);
}

const RecordType damage_type = {
    RECORD("damage", Damage, damage_fields),
    .about = "One point of a customer damage function, which is linear between its points, has "
             "the first value before them, and keeps the last slope after them.",
    .check = check_damage,
    .view = {.title = "Customer damage functions",
             .columns = "sector kind minutes per_kw per_customer per_kw_low per_kw_high basis "
                        "responses zeros_removed trimmed"},
};
