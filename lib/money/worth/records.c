#include "money/worth/records.h"

#define AMOUNT .range = RANGE_NON_NEGATIVE
#define SECTOR_SPELLINGS "customer sector,customer class,customer group,customer type"
#define KIND_SPELLINGS "interruption kind,interruption type,outage kind,outage type"
#define METHOD_SPELLINGS "survey method,valuation method,valuation,elicitation method"
#define PER_KW_SPELLINGS "cost per kw,price per kw,eur kw,eur per kw,usd kw,usd per kw"

static const Field price_fields[] = {
    {FIELD(Price, kind), "the interruptions that it prices; fast and delayed are momentary",
     .presence = REQUIRED, .choices = interruption_kind_names, .spellings = KIND_SPELLINGS},
    {FIELD(Price, sector), "their sector; without it, any that has no price of its own",
     .spellings = SECTOR_SPELLINGS},
    {FIELD(Price, method), "the survey's method, such as direct, wtp or wta",
     .spellings = METHOD_SPELLINGS},
    {FIELD(Price, per_kw), "the cost of each kW interrupted; 0 if only per_kwh is given", AMOUNT,
     .label = "Per kW", .decimals = 2, .spellings = PER_KW_SPELLINGS},
    {FIELD(Price, per_kwh), "the further cost of each kW for each hour", AMOUNT, .label = "Per kWh",
     .decimals = 2,
     .spellings = "cost per kwh,price per kwh,eur kwh,eur per kwh,usd kwh,usd per kwh"},
    {FIELD(Price, basis), "the demand that those kW are of; average if not given",
     .choices = basis_names},
    {FIELD_NAMED("misfit", Price, misfit.share),
     "price / damage - 1, at the point of its damage function where that is furthest from 0",
     .decimals = 2},
    {FIELD_NAMED("misfit_minutes", Price, misfit.minutes), "the length of that point", AMOUNT,
     .unit = "min", .label = "At"},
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
    .view = {.title = "Prices of interruptions",
             .columns = "sector method kind per_kw per_kwh basis misfit misfit_minutes"},
};

static const Field damage_fields[] = {
    {FIELD(Damage, sector), "the sector; without it, any that has no function of its own",
     .spellings = SECTOR_SPELLINGS},
    {FIELD(Damage, method), "the survey's method, such as direct, wtp or wta",
     .spellings = METHOD_SPELLINGS},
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
             "the first value before them, and keeps the last slope after them. Two points in a "
             "row at one length are a jump.",
    .check = check_damage,
    .view = {.title = "Customer damage functions",
             .columns =
                 "sector method kind minutes per_kw per_customer per_kw_low per_kw_high basis "
                 "responses zeros_removed trimmed"},
};

static const Field factor_fields[] = {
    {FIELD(Factor, sector), "the sector; without it, any that has none of its own for that time",
     .spellings = SECTOR_SPELLINGS},
    {FIELD(Factor, month), "1 to 12", .range = RANGE_COUNTING},
    {FIELD(Factor, weekday), "the day's English name, or 1 for Monday to 7",
     .spellings = "day,day of week"},
    {FIELD(Factor, hour), "0 to 23", .range = RANGE_WHOLE, .spellings = "hour of day"},
    {FIELD(Factor, value), "what the cost is multiplied by", .presence = REQUIRED, AMOUNT,
     .spellings = "factor,multiplier,weight"},
};

const RecordType factor_type = {
    RECORD("factor", Factor, factor_fields),
    .about = "A factor on the cost of the outages that start in a month, on a weekday, in an hour, "
             "or in all of those that it gives.",
    .view = {.title = "Cost factors", .columns = "sector month weekday hour value"},
};

static const Field price_index_fields[] = {
    {FIELD(PriceLevel, year), "the year; of a reporting year, the one in which it starts",
     .presence = REQUIRED, .range = RANGE_COUNTING},
    {FIELD(PriceLevel, value), "the level of prices, on any base", .presence = REQUIRED,
     .range = RANGE_POSITIVE, .spellings = "index,price index,level,cpi,bci"},
};

const RecordType price_index_type = {
    RECORD("price_index", PriceLevel, price_index_fields),
    .about = "One year of a price index, which turns one year's money into another's.",
    .view = {.title = "Price index", .columns = "year value"},
};

#define PEAK_SPELLINGS "peak,peak demand,peak demand kw,peak load,peak load kw,maximum demand kw"

static const Field response_fields[] = {
    {FIELD(Response, id), "the respondent", .spellings = "respondent,respondent id,customer id"},
    {FIELD(Response, sector), "the respondent's sector", .presence = REQUIRED,
     .spellings = SECTOR_SPELLINGS},
    {FIELD(Response, method),
     "how the cost was asked for, such as direct, wtp (willingness to pay) or wta (to accept)",
     .spellings = METHOD_SPELLINGS},
    {FIELD(Response, kind), "the kind of interruption asked about, if the survey tells them apart",
     .choices = interruption_kind_names, .spellings = KIND_SPELLINGS},
    {FIELD(Response, minutes), "its length", .presence = REQUIRED, AMOUNT, .unit = "min",
     .label = "Length"},
    {FIELD(Response, cost), "what it would cost the respondent", .presence = REQUIRED, AMOUNT,
     .spellings = "answer,cost eur,cost usd,interruption cost,outage cost,damage"},
    {FIELD(Response, peak_kw), "the respondent's peak demand", .range = RANGE_POSITIVE,
     .unit = "kW", .label = "Peak", .spellings = PEAK_SPELLINGS},
    {FIELD(Response, annual_kwh), "or its annual energy", .range = RANGE_POSITIVE, .unit = "kWh",
     .label = "Energy", .spellings = "kwh,annual energy kwh,annual consumption kwh,kwh per year"},
    {FIELD(Response, synthetic), "it is made up"},
};

static bool check_response(void *value, Error *error) {
    const Response *response = value;
    if (response->sector.length == 0)
        return FAIL(error, ERROR_ROW, "this response has an empty sector");
    return known(response->peak_kw) || known(response->annual_kwh) ||
           FAIL(error, ERROR_ROW, "this response has neither peak_kw nor annual_kwh");
}

const RecordType response_type = {
    RECORD("response", Response, response_fields),
    .about = "One customer's answer in a survey, about an interruption of one length.",
    .check = check_response,
    .view = {.title = "Survey responses",
             .columns = "id sector method kind minutes cost peak_kw annual_kwh"},
};

static const Field mix_fields[] = {
    {FIELD(MixPart, sector), "the sector", .presence = REQUIRED, .spellings = SECTOR_SPELLINGS},
    {FIELD(MixPart, peak_kw), "its peak demand", .range = RANGE_POSITIVE, .unit = "kW",
     .label = "Peak", .spellings = PEAK_SPELLINGS},
    {FIELD(MixPart, mwh), "its annual energy", .range = RANGE_POSITIVE, .unit = "MWh",
     .label = "Energy", .spellings = "annual mwh,annual energy mwh,energy mwh"},
    {FIELD(MixPart, share), "or else its share of the one that weights the mix, on any scale",
     .range = RANGE_POSITIVE, .spellings = "weight,percent"},
    {FIELD(MixPart, load_factor), "its average over its peak demand; follows from mwh and peak_kw",
     .range = RANGE_POSITIVE, .label = "Load factor"},
};

const RecordType mix_type = {
    RECORD("mix", MixPart, mix_fields),
    .about = "One sector's part in the customers of an area.",
    .view = {.title = "Customer mix", .columns = "sector peak_kw mwh share load_factor"},
};
