#include "cli/inputs/prices.h"
#include "cli/model_inputs/networks.h"
#include "model/feeder/analysis.h"
#include "model/feeder/records.h"

static PriceBook price_book;
static NetworkInput network;
static AnalysisRules rules = {.prices = &price_book};
static const char *name;
static Count worst;

static Analysis analysis;

static const Option options[] = {
    {OPTION("name", name), "NAME", "name the results, so that a plan can pick its forecast"},
    {OPTION("worst", worst), "N", "write only the N worst loads, zones and sections",
     .range = RANGE_WHOLE},
    PRICE_OPTIONS(price_book),
    SALES_OPTION(rules.sales_per_kwh),
    RECLOSING_OPTIONS(rules.boundary, rules.dead_times),
    {0},
};

static bool start(Run *run, Error *error) {
    (void)run;
    rules.name = text_of(name);
    return networks_check_dead_times(rules.boundary, rules.dead_times, error) &&
           prices_check_options(&price_book, error);
}

static size_t to_write(size_t count) {
    return worst != NO_COUNT && (size_t)worst < count ? (size_t)worst : count;
}

static void write_results(Run *run) {
    run_write(run, &forecast_type, &analysis.forecast);
    for (size_t i = 0; i < to_write(analysis.loads.count); i++)
        run_write(run, &load_result_type, &analysis.loads.items[i]);
    for (size_t i = 0; i < to_write(analysis.zones.count); i++)
        run_write(run, &zone_result_type, &analysis.zones.items[i]);
    for (size_t i = 0; i < to_write(analysis.sections.count); i++)
        run_write(run, &section_result_type, &analysis.sections.items[i]);
}

static void warn_of_doubts(Run *run) {
    const LoadResult *longest = analysis.loads.items;
    for (size_t i = 0; i < analysis.loads.count; i++) {
        prices_note_sector(run, &price_book, analysis.loads.items[i].sector);
        if (analysis.loads.items[i].minutes_per_year > longest->minutes_per_year)
            longest = &analysis.loads.items[i];
    }
    if (longest->minutes_per_year > 0.05 * 60 * HOURS_PER_FORECAST)
        run_warn(run, FINDING_LONG_UNAVAILABILITY, 1,
                 "the load at node \"%.*s\" is out for %.0f hours a year, so faults would often "
                 "overlap and these figures are too high; check the units of rates and times",
                 TEXT_ARGS(longest->node), longest->minutes_per_year / 60);
    if (analysis.without_kw)
        run_warn(run, FINDING_NO_DEMAND, (Count)analysis.without_kw,
                 "some loads have no kw, the first at node \"%.*s\", so the energy not supplied is "
                 "null; --kw-per-customer gives them one",
                 TEXT_ARGS(analysis.first_without_kw));
    if (analysis.without_repair_cost)
        run_warn(run, FINDING_NO_REPAIR_COST, (Count)analysis.without_repair_cost,
                 "some sections have no repair_cost, such as \"%.*s\", so their repairs count as "
                 "free",
                 TEXT_ARGS(analysis.first_without_repair_cost));
}

static bool finish(Run *run, Error *error) {
    if (!networks_given(&network))
        return true;
    if (price_book.model && price_book_is_empty(&price_book))
        return FAIL(error, ERROR_DATA,
                    "--model needs price or damage records; give them with --with FILE");
    const Protection *protection = networks_close_radial(run, &network, error);
    if (!protection || !analysis_run(&analysis, protection, &rules, error))
        return false;
    write_results(run);
    warn_of_doubts(run);
    return true;
}

static const Input inputs[] = {NETWORK_INPUTS(network, false), PRICE_INPUTS(price_book), {0}};

static const Filter filter = {
    .name = "rel-feeder",
    .summary = "the expected reliability and cost of a radial network",
    .example = "rel-feeder --worst 3 examples/network/village.ndjson",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
