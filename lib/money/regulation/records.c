#include "money/regulation/records.h"

#include "history/indices/records.h"
#include "history/med/threshold.h"

const char *const scheme_names[] = {"single", "two-in-a-row", "two-of-three", NULL};
const char *const limit_kind_names[] = {"normal", "resampled", "yearly", NULL};

// NOLINTBEGIN(bugprone-macro-parentheses): a member's name cannot stand in them
#define TARGET(index, name) FIELD_NAMED(#index "_" #name, Target, index.name)
#define VERDICT(index, name) FIELD_NAMED(#index "_" #name, Verdict, index.name)
// NOLINTEND(bugprone-macro-parentheses)
#define NORMAL(name) FIELD_NAMED(#name, Target, normal.name)

static const Field target_fields[] = {
    {FIELD(Target, area), "the series", .spellings = "district,region"},
    {FIELD(Target, period),
     "the one year that it is for, as 2022 or 2022-23; the annual limits are then on that year's "
     "plain normal totals",
     .spellings = "year,financial year,fiscal year,regulatory year,reporting year"},
    {FIELD(Target, assessment_year), "1, 2 or 3; the last one given holds from then on",
     .range = RANGE_COUNTING, .label = "Year"},
    {FIELD(Target, scheme), "what makes a breach, once there are years enough",
     .choices = scheme_names},
    {FIELD(Target, alpha), "the chance that a compliant network is found in breach",
     .presence = NULLABLE, .decimals = 3},
    {FIELD(Target, yearly_alpha), "the chance that one of its years fails these limits",
     .decimals = 3},
    {FIELD(Target, real_alpha),
     "an estimate of what alpha really is, if the reference days depend on each other",
     .decimals = 3},
    {FIELD(Target, rho), "the correlation of SAIDI and SAIFI on the days normal in both",
     .presence = NULLABLE, .decimals = 3},
    {FIELD(Target, z), "the limits' distance from the means, in standard errors",
     .presence = NULLABLE, .label = "z", .decimals = 3},
    {FIELD(Target, t),
     "for yearly limits, Student's t of the same tail chance, which takes its place", .label = "t",
     .decimals = 3},
    {TARGET(saidi, daily_limit), "the limit on a year's mean of normal daily SAIDI",
     .presence = NULLABLE, .unit = "min", .label = "Daily SAIDI limit"},
    {TARGET(saifi, daily_limit), "the same for SAIFI; null if SAIDI is tested alone",
     .presence = NULLABLE, .label = "Daily SAIFI limit"},
    {TARGET(saidi, annual_limit),
     "365 times the daily limit; with a period, the limit on the total", .presence = NULLABLE,
     .unit = "min", .label = "SAIDI limit", .decimals = 1,
     .spellings =
         "saidi,saidi limit,saidi target,target saidi,saidi goal,saidi min,saidi mins,saidi "
         "minutes,saidi target min,saidi target minutes,target saidi min,target saidi minutes"},
    {TARGET(saifi, annual_limit), "the same for SAIFI", .presence = NULLABLE,
     .label = "SAIFI limit", .decimals = 3,
     .spellings = "saifi,saifi limit,saifi target,target saifi,saifi goal"},
    {FIELD(Target, reason), "why the limits are null"},
    {FIELD(Target, from), "years that start before this date are not judged"},
    {FIELD_NAMED("reference_from", Target, reference.from), "the first reference day"},
    {FIELD_NAMED("reference_to", Target, reference.to), "the last one"},
    {TARGET(saidi, days), "how many reference days count for SAIDI", .label = "SAIDI days"},
    {TARGET(saidi, mean), "their mean", .unit = "min", .label = "SAIDI mean"},
    {TARGET(saidi, sd), "their standard deviation", .unit = "min", .label = "SAIDI SD"},
    {TARGET(saifi, days), "how many count for SAIFI", .label = "SAIFI days"},
    {TARGET(saifi, mean), "their mean", .label = "SAIFI mean"},
    {TARGET(saifi, sd), "their standard deviation", .label = "SAIFI SD"},
    {FIELD(Target, reference_years), "for yearly limits, how many years they rest on"},
    {TARGET(saidi, yearly_sd), "the standard deviation of those years' daily means of SAIDI",
     .unit = "min", .label = "Yearly SAIDI SD"},
    {TARGET(saifi, yearly_sd), "the same for SAIFI", .label = "Yearly SAIFI SD"},
    {NORMAL(meds), "what is done with major event days", .choices = med_treatment_names},
    {NORMAL(saifi_meds), "on whose major event days SAIFI is treated", .choices = saifi_meds_names},
    {NORMAL(planned_weight), "the weight of planned outages", .range = RANGE_FRACTION},
    {FIELD(Target, limits), "how the limits are set", .choices = limit_kind_names},
    {FIELD(Target, resamples), "how many resamples it rests on"},
    {FIELD(Target, seed), "the seed that they were drawn with"},
    {FIELD(Target, networks), "a number of compliant networks"},
    {FIELD(Target, false_breaches_mean), "how many of them are found in breach in a year",
     .label = "False breaches", .decimals = 2},
    {FIELD(Target, false_breaches_sd), "the standard deviation of that", .label = "SD",
     .decimals = 2},
    {FIELD(Target, synthetic), "it rests on made-up or simulated outages"},
};

// A limit written by hand may be rounded, but one of the two must not be edited alone.
static bool settle_limit(IndexTarget *index, const char *name, Error *error) {
    const double from_annual = index->annual_limit / DAYS_PER_YEAR;
    if (fabs(index->daily_limit - from_annual) > 1e-3 * fabs(from_annual))
        return FAIL(error, ERROR_ROW,
                    "%s_annual_limit is not 365 times %s_daily_limit; drop one of them", name,
                    name);
    index->daily_limit = known_or(index->daily_limit, from_annual);
    index->annual_limit = known_or(index->annual_limit, DAYS_PER_YEAR * index->daily_limit);
    return true;
}

static bool check_target(void *value, Error *error) {
    Target *target = value;
    target->period = period_respelled(target->period, &target->period_room);
    if (target->assessment_year > SCHEME_TWO_OF_THREE)
        return FAIL(error, ERROR_ROW, "assessment_year must be 1, 2 or 3");
    if (target->assessment_year == NO_COUNT)
        target->assessment_year = 1;
    if (!target->scheme)
        target->scheme = (Scheme)target->assessment_year;
    if (!target->normal.meds)
        target->normal.meds = MEDS_EXCLUDE;
    if (!target->normal.saifi_meds)
        target->normal.saifi_meds = SAIFI_MEDS_OWN;
    return settle_limit(&target->saidi, "saidi", error) &&
           settle_limit(&target->saifi, "saifi", error);
}

const RecordType target_type = {
    RECORD("target", Target, target_fields),
    .about = "The limits for one year of an assessment. On input, a daily or an annual SAIDI limit "
             "is enough.",
    .check = check_target,
    .view = {.title = "Targets (limits on normal days)",
             .columns =
                 "area period assessment_year scheme alpha real_alpha rho z t saidi_annual_limit "
                 "saifi_annual_limit false_breaches_mean false_breaches_sd reason"},
};

static const Field power_fields[] = {
    {FIELD(Power, area), "the series"},
    {FIELD(Power, scheme), "the scheme, from its third year on", .presence = REQUIRED,
     .choices = scheme_names},
    {FIELD(Power, limits), "the kind of limits that the curve is for", .choices = limit_kind_names},
    {FIELD(Power, alpha), "the false-positive rate that it is set to", .decimals = 3},
    {FIELD(Power, shift), "the rise of the daily mean, in daily standard deviations",
     .presence = REQUIRED, .unit = "sd", .decimals = 2},
    {FIELD(Power, shift_percent), "the same as a part of mean SAIDI", .presence = NULLABLE,
     .unit = "%", .label = "Rise in SAIDI", .decimals = 1},
    {FIELD(Power, power), "the chance of a breach if SAIDI is tested alone", .presence = REQUIRED,
     .decimals = 3},
    {FIELD(Power, joint_power), "that under the joint test, if SAIFI rises by as many sd",
     .decimals = 3},
};

const RecordType power_type = {
    RECORD("power", Power, power_fields),
    .about = "A point of a power curve: how likely a network that has got worse is to be found in "
             "breach.",
    .view = {.title = "Chance of a breach",
             .columns = "area scheme shift shift_percent power joint_power"},
};

static const Field verdict_fields[] = {
    {FIELD(Verdict, area), "the series"},
    {FIELD(Verdict, period), "the reporting year", .presence = REQUIRED},
    {FIELD_NAMED("from", Verdict, covered.from), "its first day"},
    {FIELD_NAMED("to", Verdict, covered.to), "its last day"},
    {FIELD(Verdict, days), "how many of its days were given", .range = RANGE_WHOLE},
    {FIELD(Verdict, compliant), "it is within every limit", .presence = NULLABLE},
    {FIELD(Verdict, breach), "the scheme makes it a breach", .presence = NULLABLE},
    {FIELD(Verdict, reason), "why either of those is null"},
    {FIELD(Verdict, assessment_year), "its place in an unbroken run of judged years",
     .range = RANGE_COUNTING, .label = "Year"},
    {FIELD(Verdict, scheme), "the scheme that the run allowed", .choices = scheme_names},
    {FIELD(Verdict, earlier_failures),
     "how many of the years that it looks back on fail this year's limits", .range = RANGE_WHOLE},
    {VERDICT(saidi, daily_mean), "the mean SAIDI of its normal days", .presence = NULLABLE,
     .unit = "min", .label = "Daily SAIDI"},
    {VERDICT(saidi, daily_limit), "the limit on that", .presence = NULLABLE, .unit = "min",
     .label = "Daily SAIDI limit"},
    {VERDICT(saidi, annual), "365 times the mean", .presence = NULLABLE, .unit = "min",
     .label = "SAIDI", .decimals = 1},
    {VERDICT(saidi, annual_limit), "365 times the limit", .presence = NULLABLE, .unit = "min",
     .label = "Limit", .decimals = 1},
    {VERDICT(saidi, compliant), "the mean is at most the limit", .presence = NULLABLE,
     .label = "SAIDI compliant"},
    {VERDICT(saifi, daily_mean), "the mean SAIFI of its normal days, if that is tested",
     .label = "Daily SAIFI"},
    {VERDICT(saifi, daily_limit), "the limit on that", .label = "Daily SAIFI limit"},
    {VERDICT(saifi, annual), "365 times the mean", .label = "SAIFI", .decimals = 3},
    {VERDICT(saifi, annual_limit), "365 times the limit", .label = "Limit", .decimals = 3},
    {VERDICT(saifi, compliant), "the mean is at most the limit", .label = "SAIFI compliant"},
    {FIELD(Verdict, plain_total), "its target names the year, so the annual figures are plain "
                                  "normal totals, not 365 times a mean"},
    {FIELD(Verdict, synthetic), "it rests on made-up or simulated outages"},
};

const RecordType verdict_type = {
    RECORD("verdict", Verdict, verdict_fields),
    .about = "One year of one area, held against its target.",
    .view = {.title = "Verdicts (normal SAIDI and SAIFI)",
             .columns = "area period scheme saidi_annual saidi_annual_limit saifi_annual "
                        "saifi_annual_limit compliant breach plain_total reason"},
};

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
    {TERM("rate_of_return", TERM_RETURN), "the return allowed on the network's present value",
     .range = RANGE_FRACTION, .spellings = "wacc"},
    {TERM("opex", TERM_OPEX), "the year's controllable operating costs", AMOUNT, .label = "OPEX",
     .spellings = "operating costs,operational costs"},
    {TERM("efficiency", TERM_EFFICIENCY), "the mean of the company's DEA and SFA scores",
     .range = RANGE_FRACTION, .spellings = "efficiency score"},
};

const RecordType baseline_type = {
    RECORD("baseline", Baseline, baseline_fields),
    .about = "The terms of an incentive scheme. Each is taken from the record for the area and "
             "year, else from the area's, the year's, or the one with neither.",
    .view =
        {.title = "Terms of the incentive",
         .columns =
             "area period target rate mwh collar cap revenue rpi x rate_of_return opex efficiency"},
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

static const Field component_fields[] = {
    {FIELD(NetworkComponent, area), "the company, if there are several", .spellings = "company"},
    {FIELD(NetworkComponent, name), "what it is", .spellings = "component,asset"},
    {FIELD(NetworkComponent, year), "the year in which it had this age and unit cost",
     .presence = REQUIRED, .range = RANGE_COUNTING},
    {FIELD(NetworkComponent, quantity), "how many, or how many km", .presence = REQUIRED, AMOUNT,
     .spellings = "amount,units"},
    {FIELD(NetworkComponent, unit_cost), "what one would cost new", .presence = REQUIRED, AMOUNT,
     .spellings = "unit price"},
    {FIELD(NetworkComponent, lifetime), "its technical and economic life", .presence = REQUIRED,
     .range = RANGE_POSITIVE, .unit = "years", .spellings = "life,lifetime years"},
    {FIELD(NetworkComponent, age), "its age; 0 for an investment of that year",
     .presence = REQUIRED, AMOUNT, .unit = "years", .spellings = "age years"},
};

const RecordType component_type = {
    RECORD("component", NetworkComponent, component_fields),
    .about = "A line of the inventory that Finland's allowed profit rests on.",
    .view = {.title = "Network components",
             .columns = "area name year quantity unit_cost lifetime age"},
};

static const Field allowance_fields[] = {
    {FIELD(Allowance, area), "the company"},
    {FIELD(Allowance, period), "the year", .presence = REQUIRED},
    {FIELD(Allowance, repurchase_value), "what the components would cost new"},
    {FIELD(Allowance, depreciation), "their straight-line depreciation in the year"},
    {FIELD(Allowance, present_value), "their value at their age"},
    {FIELD(Allowance, rate_of_return), "the return allowed on that", .decimals = 4},
    {FIELD(Allowance, incentive), "the year's reward; below 0, its penalty"},
    {FIELD(Allowance, allowed_profit), "rate_of_return x present_value + incentive"},
    {FIELD(Allowance, opex), "the controllable operating costs", .label = "OPEX"},
    {FIELD(Allowance, interruption_cost), "the cost that the incentive assessed"},
    {FIELD(Allowance, total_cost),
     "opex + depreciation + interruption_cost: the input of the benchmarking"},
    {FIELD(Allowance, efficiency), "the company's score in it", .decimals = 3},
    {FIELD(Allowance, cost_requirement), "(1 - efficiency) x opex: the costs to be cut"},
    {FIELD(Allowance, partial), "it rests on a year that is not covered in full"},
    {FIELD(Allowance, synthetic), "it rests on made-up or simulated outages"},
};

const RecordType allowance_type = {
    RECORD("allowance", Allowance, allowance_fields),
    .about = "The profit that Finland's scheme allows a company in a year, and the operating costs "
             "that it must cut.",
    .view = {.title = "Allowed profit and cost requirement",
             .columns = "area period present_value depreciation incentive allowed_profit "
                        "total_cost cost_requirement partial"},
};
