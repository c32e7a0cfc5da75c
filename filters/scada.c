#include "cli/inputs/networks.h"
#include "history/logs/records.h"
#include "history/outage/records.h"
#include "model/network/switch_log.h"

static NetworkInput network;
static Boundary boundary;
static SwitchLog switch_log;

static const Layout *layout;
static Recorder *recorder;
static bool is_synthetic;

static const Option options[] = {
    BOUNDARY_OPTIONS(boundary),
    FAST_RECLOSE_OPTION(boundary),
    {OPTION("tz", switch_log.zone), "ZONE", "the zone of the log's clock, such as Europe/Rome"},
    {OPTION("sorted", switch_log.must_be_sorted), NULL,
     "the log is in order of time: write outages as it is read, and hold none of it"},
    {0},
};

static void write_outage(void *run, const Outage *outage, Text device) {
    Outage marked = *outage;
    marked.synthetic = is_synthetic;
    networks_write_outage(run, &marked, "switch", device);
}

static bool close_network(Run *run, Error *error) {
    if (!(layout = networks_close(run, &network, error)))
        return false;
    Error loop;
    if (!layout_check_radial(layout, &loop))
        run_warn(run, FINDING_MESHED, 1, "%s, unless it is run closed", loop.message);
    switch_log.network = layout->network;
    is_synthetic |= layout->network->synthetic;
    recorder = recorder_new(layout, boundary, (OutageSink){write_outage, run});
    networks_write_served(run, &network, is_synthetic);
    return true;
}

static bool on_operation(Run *run, const Record *record, Error *error) {
    const Operation *operation = record->value;
    is_synthetic |= operation->synthetic;
    if ((!recorder && !close_network(run, error)) || !switch_log_add(&switch_log, operation, error))
        return false;
    if (switch_log.must_be_sorted)
        switch_log_play(&switch_log, recorder);
    return true;
}

static void warn_of_order(Run *run) {
    const LogEntry *repeat = &switch_log.first_repeat;
    if (switch_log_is_reversed(&switch_log))
        run_warn(run, FINDING_OUT_OF_ORDER, (Count)switch_log.backwards,
                 "the log runs from newest to oldest, so it was read from the bottom up");
    else if (switch_log.backwards)
        run_warn(run, FINDING_OUT_OF_ORDER, (Count)switch_log.backwards,
                 "operations out of order, the first at %s, were put in order of time",
                 time_string(switch_log.first_backwards).text);
    if (switch_log.repeats)
        run_warn(run, FINDING_REPEATED_STATE, (Count)switch_log.repeats,
                 "operations that change nothing were ignored: switch \"%.*s\" was %s already at "
                 "%s; if the log lacks the operation before, the outages are wrong",
                 TEXT_ARGS(layout->links.items[repeat->link].name),
                 repeat->closes ? "closed" : "open", time_string(log_entry_time(repeat)).text);
}

static void warn_of_last_state(Run *run, double customers_out) {
    const bool *is_closed = recorder_supply(recorder)->is_closed;
    const Link *first = NULL;
    Count count = 0;
    for (size_t i = 0; i < layout->links.count; i++)
        if (!layout->links.items[i].open && !is_closed[i] && count++ == 0)
            first = &layout->links.items[i];
    if (first)
        run_warn(run, FINDING_LEFT_OPEN, count,
                 "the log ends with switch \"%.*s\"%s open, and %.0f customers without supply%s",
                 TEXT_ARGS(first->name), count > 1 ? " and others" : "", customers_out,
                 customers_out > 0 ? "; their outages have no end (rel-daily --as-of gives one)"
                                   : "");
}

static bool finish(Run *run, Error *error) {
    if (!recorder)
        return !networks_given(&network) || close_network(run, error);
    switch_log_play(&switch_log, recorder);
    const double customers_out = recorder_flush(recorder);
    if (time_given(switch_log.last))
        run_write(run, &coverage_type, &(Coverage){switch_log.span, is_synthetic});
    warn_of_order(run);
    warn_of_last_state(run, customers_out);
    return true;
}

static const Input inputs[] = {
    {&operation_type, on_operation, SUMMED}, NETWORK_INPUTS(network, true), {0}};

static const Filter filter = {
    .name = "rel-scada",
    .summary = "turn a switching log into outages",
    .example = "rel-import --type operation examples/network/switching.csv | rel-scada --with "
               "examples/network/village.ndjson",
    .options = options,
    .inputs = inputs,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
