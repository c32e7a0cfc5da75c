#include "cli/inputs/outages.h"
#include "cli/inputs/prices.h"
#include "core/json/writer.h"
#include "history/outage/records.h"
#include "money/worth/outage_cost.h"

static PriceBook price_book;
static Costing costing;
static Zone *zone;
static Time as_of;
static bool pricing, has_misfits;

static const Option options[] = {
    PRICE_OPTIONS(price_book),
    {OPTION("price-year", costing.price_year), "YEAR",
     "with price_index records: the year whose money the prices are in", .range = RANGE_COUNTING},
    YEAR_START_OPTION(costing.year_start),
    BOUNDARY_OPTIONS(costing.boundary),
    FAST_RECLOSE_OPTION(costing.boundary),
    {OPTION("tz", zone), "ZONE", "take times and durations in this zone, such as Europe/Helsinki"},
    {OPTION("as-of", as_of), "TIME", "price open outages up to this time"},
    {0},
};

static bool on_factor(Run *run, const Record *record, Error *error) {
    (void)run;
    return factors_add(&costing.factors, record->value, error);
}

static bool on_price_level(Run *run, const Record *record, Error *error) {
    (void)run;
    if (costing.price_year == NO_COUNT)
        return FAIL(error, ERROR_USAGE,
                    "a price index needs --price-year, the year whose money the prices are in");
    return price_index_add(&costing.index, record->value, error);
}

static bool on_parameter(Run *run, const Record *record, Error *error) {
    if (pricing)
        return FAIL(error, ERROR_DATA,
                    "this %s record comes after outages that were priced without it; put it "
                    "first, or give it with --with FILE",
                    record->type->name.bytes);
    has_misfits |= record->type == &price_type && !price_book.model &&
                   fabs(((const Price *)record->value)->misfit.share) > NOTABLE_MISFIT;
    if (record->type == &price_type)
        return price_book_add_price(&price_book, record->value, error);
    if (record->type == &damage_type)
        return price_book_add_damage(&price_book, record->value, error);
    return (record->type == &factor_type ? on_factor : on_price_level)(run, record, error);
}

static bool close_if_open(Run *run, Outage *outage, Error *error) {
    if (!outage_is_open(outage))
        return true;
    if (!outage_end_at(outage, as_of))
        return FAIL(error, ERROR_ROW, "this outage has no end, so no cost; %s",
                    time_given(as_of) ? "it starts after --as-of"
                                      : "--as-of TIME prices it up to then");
    run_tally(run, FINDING_OPEN, "open outages are priced up to --as-of; give rel-daily the same");
    return true;
}

static void note_doubts(Run *run, const Outage *outage) {
    prices_note_sector(run, &price_book, outage->sector);
    const Price *line = has_misfits ? price_book_line(&price_book, outage->sector,
                                                      outage_kind(outage, costing.boundary))
                                    : NULL;
    if (line)
        prices_note_misfit(run, line, outage->sector);
    if (known(outage->cost))
        run_tally(run, FINDING_COST_REPLACED, "the cost that outages already had is replaced");
    if (costing.factors.values.count && outage->start.kind == TIME_ZULU)
        run_tally(run, FINDING_UTC_FACTORS,
                  "times are in UTC, so the factors go by UTC; give the local zone with --tz");
}

// The usual line only gains a member, and is copied whole in half the time of run_amend.
static void write_priced(Run *run, const Record *record, const Outage *outage) {
    static const char *const added[] = {"cost", NULL};
    const Text line = text_trim(record->object->line);
    if (!text_starts_with(line, TEXT("{\"type\":")) ||
        object_member(record->object, TEXT("cost"))) {
        run_amend(run, record, outage, added);
        return;
    }
    Buffer *out = run_output(run);
    buffer_append(out, (Text){line.bytes, line.length - 1});
    put_plain_key(out, TEXT("cost"));
    put_number(out, outage->cost);
    put_closing(out);
    run_wrote(run);
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    if (costing.price_year != NO_COUNT && costing.index.by_year.count == 0)
        return FAIL(error, ERROR_USAGE, "--price-year needs price_index records ahead of the data");
    pricing = true;
    Outage outage = *(const Outage *)record->value;
    double cost;
    if (!outages_settle(&outage, zone, error) || !close_if_open(run, &outage, error) ||
        !outage_cost(&costing, &price_book, &outage, &cost, error))
        return false;
    note_doubts(run, &outage);
    outage.cost = cost;
    write_priced(run, record, &outage);
    return true;
}

static bool start(Run *run, Error *error) {
    (void)run;
    if (zone && time_given(as_of) && !zone_place(zone, &as_of, NULL, error)) {
        error->kind = ERROR_USAGE;
        error_prefix(error, "--as-of: ");
        return false;
    }
    return prices_check_options(&price_book, error);
}

static const Input inputs[] = {
    {&outage_type, on_outage, REWRITTEN},
    {&price_type, on_parameter, SUMMED, .is_parameter = true},
    {&damage_type, on_parameter, SUMMED, .is_parameter = true},
    {&factor_type, on_parameter, SUMMED, .is_parameter = true},
    {&price_index_type, on_parameter, SUMMED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-cost",
    .summary = "what each outage cost the customers",
    .example = "rel-import examples/synthetic-outages.csv | rel-cost --with "
               "examples/finland-prices.ndjson",
    .options = options,
    .inputs = inputs,
    .start = start,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
