#include "cli/model_inputs/networks.h"
#include "cli/model_inputs/storms.h"
#include "history/outage/records.h"
#include "model/feeder/simulation.h"
#include "model/weather/records.h"

static NetworkInput network;
static SimulationRules rules;

static Simulation *simulation;
static Count last_year;
static bool has_failures;

static const Option options[] = {
    {OPTION("start", rules.start), "DATE", "the first day of year 1", "2001-01-01"},
    SLOWDOWN_OPTIONS(rules.slowdown),
    RECLOSING_OPTIONS(rules.boundary, rules.dead_times),
    {0},
};

static bool start(Run *run, Error *error) {
    (void)run;
    return networks_check_dead_times(rules.boundary, rules.dead_times, error);
}

static void write_outage(void *run, const Outage *outage, Text section) {
    Outage marked = *outage;
    marked.synthetic = true;
    networks_write_outage(run, &marked, "section", section);
}

static bool close_network(Run *run, Error *error) {
    if (simulation)
        return true;
    const Protection *protection = networks_close_radial(run, &network, error);
    if (protection)
        simulation = simulation_new(protection, &rules, (OutageSink){write_outage, run}, error);
    if (simulation)
        networks_write_served(run, &network, true);
    return simulation != NULL;
}

static bool on_year(Run *run, const Record *record, Error *error) {
    const SimulatedYear *year = record->value;
    if (!close_network(run, error) || !simulation_open_year(simulation, *year, error))
        return false;
    if (last_year && year->year > last_year + 1)
        run_tally(run, FINDING_MISSING_YEARS,
                  "year %lld follows year %lld, and those between will count as free of outages",
                  (long long)year->year, (long long)last_year);
    last_year = year->year;
    return true;
}

static bool on_storm(Run *run, const Record *record, Error *error) {
    return close_network(run, error) && simulation_add_storm(simulation, record->value, error);
}

static bool on_failure(Run *run, const Record *record, Error *error) {
    const Failure *failure = record->value;
    const char *cause = schema_field(&failure_type, TEXT("cause"))->choices[failure->cause - 1];
    has_failures = true;
    return close_network(run, error) &&
           simulation_add_failure(simulation, failure, text_of(cause), error);
}

static bool finish(Run *run, Error *error) {
    Coverage coverage = {.synthetic = true};
    if (!simulation)
        return true;
    if (!simulation_close(simulation, &coverage.span, error))
        return false;
    run_write(run, &coverage_type, &coverage);
    if (!has_failures)
        run_warn(run, FINDING_NO_FAILURES, 1,
                 "the years hold no failure records; rel-fail goes between rel-weather and "
                 "rel-restore");
    return true;
}

static const Input inputs[] = {
    {&failure_type, on_failure, SUMMED},
    {&year_type, on_year, SUMMED},
    {&storm_type, on_storm, SUMMED},
    NETWORK_INPUTS(network, true),
    {0},
};

static const Filter filter = {
    .name = "rel-restore",
    .summary = "turn a network's simulated failures into outages",
    .example = "rel-weather --years 3 examples/network/village.ndjson | rel-fail | rel-restore",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
