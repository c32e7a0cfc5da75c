#include "cli/inputs/prices.h"
#include "core/json/number.h"
#include "history/indices/records.h"
#include "money/regulation/records.h"

static PriceBook price_book;
static IncentiveRules rules;
static const char *index_name, *reference, *assessed;

static const Field *index_field;
static IncentiveTerms terms;
static NetworkInventory inventory;
static Assessment assessment;
static double first_boundary = NAN;
static bool has_normal;

#define TERM(name, kind) OPTION(name, rules.term[kind])
#define AMOUNT .range = RANGE_NON_NEGATIVE

static const Option options[] = {
    {OPTION("scheme", rules.scheme), "SCHEME", "the regulator's rule", "finland",
     .choices = incentive_scheme_names},
    {OPTION("index", index_name), "FIELD",
     "the figure to assess; without it, cost for finland, and else saidi_normal if the days were "
     "tagged or saidi if not"},
    {OPTION("assess", assessed), "FROM..TO", "the years to assess"},
    {OPTION("partial", rules.takes_partial), NULL, "take years that are not covered in full"},
    {OPTION("reference", reference), "FROM..TO",
     "finland: the years whose mean cost is the target"},
    {OPTION("share", rules.share), "X", "finland: the company's share of the difference", "0.5",
     RANGE_FRACTION},
    {OPTION("limit", rules.limit), "X", "finland: the largest amount, over revenue", "0.1",
     RANGE_FRACTION},
    {OPTION("price-year", rules.price_year), "YEAR",
     "finland: the year whose money all the costs or prices are in", .range = RANGE_COUNTING},
    {TERM("target", TERM_TARGET), "X", "the figure that earns nothing", AMOUNT},
    {TERM("rate", TERM_RATE), "MONEY", "for each unit below the target; italy: and each MWh",
     AMOUNT},
    {TERM("cap", TERM_CAP), "X", "cap-collar: one bound on the figure", AMOUNT},
    {TERM("collar", TERM_COLLAR), "X", "cap-collar: the other", AMOUNT},
    {TERM("revenue", TERM_REVENUE), "MONEY", "finland and italy: the allowed income",
     .range = RANGE_POSITIVE},
    {TERM("rate-of-return", TERM_RETURN), "RATE",
     "finland: the return allowed on the network's present value, as a fraction",
     .range = RANGE_FRACTION},
    {TERM("opex", TERM_OPEX), "MONEY", "finland: the controllable operating costs", AMOUNT},
    {TERM("efficiency", TERM_EFFICIENCY), "SCORE", "finland: the mean of the DEA and SFA scores",
     .range = RANGE_FRACTION},
    {TERM("mwh", TERM_MWH), "MWH", "italy: a district's energy; without it, served_mwh", AMOUNT},
    {TERM("rpi", TERM_RPI), "RATE", "italy: inflation, as a fraction"},
    {TERM("x", TERM_X), "RATE", "italy: the gain in efficiency required, as a fraction"},
    {OPTION("tariff", rules.price), "PRICE", "italy: the tariff before the first year assessed",
     .range = RANGE_POSITIVE},
    {0},
};

static bool read_year(Text text, int *year) {
    double number;
    if (!number_parse(text, &number) || !range_holds(RANGE_COUNTING, number) || number > 9999)
        return false;
    *year = (int)number;
    return true;
}

static bool read_years(const char *option, const char *argument, Years *years, Error *error) {
    if (!argument)
        return true;
    const char *dots = strstr(argument, "..");
    return (read_year(dots ? text_between(argument, dots) : text_of(argument), &years->first) &&
            read_year(text_of(dots ? dots + 2 : argument), &years->last) &&
            years->first <= years->last) ||
           FAIL(error, ERROR_USAGE, "--%s %s: must be a year, or years such as 2005..2008", option,
                argument);
}

static bool options_fit_scheme(const Run *run, Error *error) {
    static const char *const foreign[][13] = {
        {"rate", "cap", "collar", "mwh", "rpi", "x", "tariff"},
        {"reference", "share", "limit", "price-year", "cap", "collar", "rate-of-return", "opex",
         "efficiency"},
        {"reference", "share", "limit", "price-year", "revenue", "mwh", "rpi", "x", "tariff",
         "rate-of-return", "opex", "efficiency"},
    };
    for (const char *const *name = foreign[rules.scheme - 1]; *name; name++)
        if (run_given(run, *name))
            return FAIL(error, ERROR_USAGE, "--%s has no part in --scheme %s", *name,
                        incentive_scheme_names[rules.scheme - 1]);
    return !reference || !known(rules.term[TERM_TARGET]) ||
           FAIL(error, ERROR_USAGE, "--reference and --target both set the target; give one");
}

static bool start(Run *run, Error *error) {
    price_book.load_factor = price_book.kw_per_customer = NAN;
    rules.index = text_of(index_name                       ? index_name
                          : rules.scheme == SCHEME_FINLAND ? "cost"
                                                           : "saidi");
    index_field = schema_field(&index_type, rules.index);
    if (!index_field || index_field->kind != FIELD_NUMBER)
        return FAIL(error, ERROR_USAGE,
                    "--index %s: must be a figure of the index record, such as saifi_normal",
                    index_name);
    return options_fit_scheme(run, error) &&
           read_years("reference", reference, &rules.reference, error) &&
           read_years("assess", assessed, &rules.assessed, error);
}

// Finland and Italy count an interruption of over three minutes.
static void check_boundary(Run *run, const PeriodIndex *index) {
    const double minutes = index->sustained_minutes;
    first_boundary = known_or(first_boundary, minutes);
    const double wanted = rules.scheme == SCHEME_CAP_COLLAR ? first_boundary : 3;
    if (known(minutes) && minutes != wanted)
        run_tally(run, FINDING_OTHER_BOUNDARY,
                  "the index of %.*s%s counts outages of over %g minutes, where %s has %g; give "
                  "rel-daily and any rel-cost --sustained %g",
                  TEXT_ARGS(index->period), area_phrase(index->area).text, minutes,
                  rules.scheme == SCHEME_CAP_COLLAR ? "the first index" : "the scheme", wanted,
                  wanted);
}

static bool on_index(Run *run, const Record *record, Error *error) {
    const PeriodIndex *index = record->value;
    Outcome outcome;
    if (!outcome_of(index, &outcome, error))
        return false;
    outcome.partial |= !index->complete && object_value(record->object, TEXT("complete"));
    outcome.figure = *(const double *)field_of(index_field, index);
    outcome.figure_normal = index->normal.saidi;
    if (price_book.price_count && !cost_of_indices(&price_book, index, &outcome.figure, error))
        return false;
    if (rules.price_year == NO_COUNT && price_book.price_count &&
        fabs(outcome.figure - index->all.cost) > 1e-6 * outcome.figure)
        run_tally(run, FINDING_COST_REPLACED,
                  "the prices give %.*s a cost of %.2f, which is used in place of its own, %.2f",
                  TEXT_ARGS(index->period), outcome.figure, index->all.cost);
    if (outcome.figure < 0 || outcome.figure_normal < 0)
        return FAIL(error, ERROR_ROW, "the index of %.*s is below 0", TEXT_ARGS(index->period));
    if (rules.scheme == SCHEME_ITALY && !index_name && index->planned.saidi > 0)
        run_tally(run, FINDING_PLANNED_COUNTED,
                  "SAIDI includes planned outages, which Italy's scheme does not count; rel-daily "
                  "--exclude planned leaves them out");
    check_boundary(run, index);
    has_normal |= known(outcome.figure_normal);
    return incentive_terms_add_outcome(&terms, &outcome, error);
}

static bool on_baseline(Run *run, const Record *record, Error *error) {
    const Baseline *baseline = record->value;
    if (reference && known(baseline->term[TERM_TARGET]))
        run_tally(run, FINDING_REFERENCE_OVERRIDDEN,
                  "a baseline's target takes the place of --reference");
    if (rules.scheme == SCHEME_ITALY && baseline->area.length &&
        known(baseline->term[TERM_REVENUE]))
        run_tally(run, FINDING_DISTRICT_REVENUE,
                  "a district's revenue is not used; Q takes the company's, from --revenue or a "
                  "baseline without an area");
    return incentive_terms_add_baseline(&terms, baseline, error);
}

static bool on_price(Run *run, const Record *record, Error *error) {
    (void)run;
    if (rules.scheme != SCHEME_FINLAND || !text_is(rules.index, "cost"))
        return true;
    if (terms.outcomes.count)
        return FAIL(error, ERROR_DATA,
                    "this price comes after years that were read without it; put it first, or "
                    "give it with --with FILE");
    if (((const Price *)record->value)->sector.length)
        return FAIL(error, ERROR_DATA,
                    "yearly indices have no sectors to be priced by; price the outages with "
                    "rel-cost, and give no prices here");
    return price_book_add_price(&price_book, record->value, error);
}

static bool on_price_level(Run *run, const Record *record, Error *error) {
    (void)run;
    return price_index_add(&terms.price_index, record->value, error);
}

static bool on_component(Run *run, const Record *record, Error *error) {
    (void)run;
    if (rules.scheme != SCHEME_FINLAND)
        return FAIL(error, ERROR_DATA, "component records go with --scheme finland");
    inventory_add(&inventory, record->value);
    return true;
}

static void write_incentive(Run *run, const Incentive *incentive) {
    run_write(run, &incentive_type, incentive);
    if (incentive->partial)
        run_tally(run, FINDING_PARTIAL_YEAR,
                  "the amount for %.*s%s rests on part of a year, taken as if it were the whole, "
                  "so it is not what will be paid; without --partial such years are left out",
                  TEXT_ARGS(incentive->period), area_phrase(incentive->area).text);
}

static bool write_allowances(Run *run, Error *error) {
    for (size_t i = 0; i < assessment.incentives.count && rules.scheme == SCHEME_FINLAND; i++) {
        Allowance allowance;
        if (!allowance_of(&assessment.incentives.items[i], &inventory, &terms, &rules, &allowance,
                          error))
            return false;
        if (known(allowance.present_value) || known(allowance.cost_requirement))
            run_write(run, &allowance_type, &allowance);
    }
    return true;
}

static bool finish(Run *run, Error *error) {
    const bool has_index = terms.price_index.by_year.count, has_year = rules.price_year != NO_COUNT;
    if (has_year && !has_index)
        return FAIL(error, ERROR_USAGE, "--price-year needs price_index records");
    if (has_index && !has_year && price_book.price_count)
        return FAIL(error, ERROR_USAGE,
                    "a price index needs --price-year, the year whose money the prices are in");
    rules.normal = has_normal && !index_name && rules.scheme != SCHEME_FINLAND;
    if (rules.normal)
        rules.index = TEXT("saidi_normal");
    if (!incentives_assess(&terms, &rules, &assessment, error))
        return false;
    for (size_t i = 0; i < assessment.incentives.count; i++)
        write_incentive(run, &assessment.incentives.items[i]);
    for (size_t i = 0; i < assessment.tariffs.count; i++)
        run_write(run, &tariff_type, &assessment.tariffs.items[i]);
    if (assessment.left_out)
        run_warn(run, FINDING_NOT_ASSESSED, assessment.left_out, "%s",
                 assessment.first_left_out.message);
    return write_allowances(run, error);
}

static const Input inputs[] = {
    {&index_type, on_index, PASSED},
    {&baseline_type, on_baseline, SUMMED, .is_parameter = true},
    {&price_type, on_price, SUMMED, .is_parameter = true},
    {&component_type, on_component, SUMMED, .is_parameter = true},
    {&price_index_type, on_price_level, SUMMED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-incentive",
    .summary = "the regulator's reward or penalty for each year",
    .example = "rel-synth --type day --years 6 | rel-index | rel-incentive --scheme cap-collar "
               "--target 120 --collar 90 --cap 150 --rate 10000",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
