#include "cli/inputs/selection.h"
#include "cli/model_inputs/networks.h"
#include "cli/model_inputs/readings.h"
#include "cli/model_inputs/unknown_switches.h"
#include "history/logs/records.h"
#include "history/outage/records.h"
#include "model/network/device_network.h"

static Replay replay;
static double debounce_seconds, doubled_minutes;
static bool is_sampled;
static Arguments where;

static NetworkInput network;
static DeviceSheet sheet;
static char *sheet_file;
static Selection selection;
static UnknownSwitches unknown;
static Error first_unknown; // waits for the end of the log, so that it can list them all
static bool is_started, has_network, is_synthetic, has_counts, skips_rows;
static Count not_chosen;

static const Option options[] = {
    {OPTION("meters", replay.rules.are_meters), NULL, "each switch is one customer's meter"},
    {OPTION("doubled-within", doubled_minutes), "MINUTES",
     "a meter's repeat this soon is a copy; a later one shows a lost message", "60",
     RANGE_POSITIVE},
    {OPTION("sampled", is_sampled), NULL, "states repeat at each scan, so repeats are no fault"},
    {OPTION("debounce", debounce_seconds), "SECONDS", "ignore a state that lasts less than this",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("where", where), "CONDITION", "take only such operations, as in 'switch!=TX1'"},
    BOUNDARY_OPTIONS(replay.rules.boundary),
    FAST_RECLOSE_OPTION(replay.rules.boundary),
    {OPTION("tz", replay.log.zone), "ZONE", "the zone of the log's clock, such as Europe/Rome"},
    {OPTION("sorted", replay.log.must_be_sorted), NULL,
     "the log is in order of time: write outages as it is read, and hold none of it"},
    {OPTION("live", replay.rules.is_live), NULL,
     "as --sorted, and also write outages as they begin, for rel-daily --live"},
    {0},
};

static bool start(Run *run, Error *error) {
    if (debounce_seconds * MS_PER_SECOND > MS_PER_DAY)
        return FAIL(error, ERROR_USAGE, "--debounce is in seconds, and can be a day at most");
    if (run_given(run, "doubled-within") && (!replay.rules.are_meters || is_sampled))
        return FAIL(error, ERROR_USAGE, "--doubled-within is for --meters without --sampled");
    for (size_t i = 0; i < where.count; i++)
        if (!selection_add(&selection, where.items[i], false, error))
            return false;
    replay.rules.readings.debounce_ms = llrint(known_or(debounce_seconds, 0) * MS_PER_SECOND);
    replay.log.must_be_sorted |= replay.rules.is_live;
    skips_rows = run_given(run, "skip-bad") || run_given(run, "rejects");
    return true;
}

static void write_outage(void *run, const Outage *outage, Text device) {
    Outage marked;
    if (is_synthetic) {
        marked = *outage;
        marked.synthetic = true;
        outage = &marked;
    }
    if (replay.rules.are_meters)
        readings_write_meter_outage(run, outage);
    else if (text_given(device))
        networks_write_outage(run, outage, "switch", device);
    else
        run_write(run, &outage_type, outage);
}

static bool on_device(Run *run, const Record *record, Error *error) {
    if (is_started)
        return FAIL(error, ERROR_DATA,
                    "this device comes after the first operation; the whole sheet must come first");
    if (!sheet_file)
        sheet_file = text_copy(text_of(run_file(run)));
    return device_sheet_add(&sheet, record->value, error);
}

static bool close_sheet(Run *run, Error *error) {
    if (!device_sheet_close(&sheet, error)) {
        run_at_line(run, 0);
        error_prefix(error, "in the devices of %s, ", sheet_file);
        return false;
    }
    if (sheet.underloaded)
        run_warn(run, FINDING_UNDERLOADED, sheet.underloaded,
                 "device \"%.*s\" has less kw or kva than its children together, so the outages "
                 "of its own customers have none; give each device all the load downstream",
                 TEXT_ARGS(sheet.first_underloaded));
    return network_of_devices(&network.network, &sheet, error);
}

static void warn_of_network(Run *run, const Layout *layout) {
    Error loop;
    DownstreamDoubt doubt;
    if (!layout_check_radial(layout, &loop))
        run_warn(run, FINDING_MESHED, 1, "%s, unless it is run closed", loop.message);
    else if (loads_look_cumulative(layout, &doubt))
        run_warn(run, FINDING_CUMULATIVE_LOADS, doubt.zones,
                 "the loads look like counts of all customers downstream: the %.0f just behind "
                 "\"%.*s\" are added to the %.0f behind the next switches; if they include those, "
                 "give device records in place of the network",
                 doubt.customers, TEXT_ARGS(doubt.example), doubt.below);
    if (sheet.devices.count)
        run_warn(run, FINDING_OVERRULED, (Count)sheet.devices.count,
                 "the device records are not used, since there is a network");
}

static bool start_replay(Run *run, Error *error) {
    has_network = networks_given(&network);
    const Layout *layout = NULL;
    if (!has_network && sheet.devices.count && !close_sheet(run, error))
        return false;
    if (networks_given(&network) && !(layout = networks_close(run, &network, error)))
        return false;
    if (has_network)
        warn_of_network(run, layout);
    if (layout && replay.rules.are_meters)
        run_warn(run, FINDING_OVERRULED, 1, "--meters is not used, since %s who is interrupted",
                 has_network ? "the network says" : "the devices say");
    replay.rules.are_meters &= !layout;
    replay.rules.readings.lost_after_ms = replay.rules.are_meters && !is_sampled
                                              ? llrint(fmin(doubled_minutes, 1e12) * MS_PER_MINUTE)
                                              : INT64_MAX;
    replay_start(&replay, layout, (OutageSink){write_outage, run});
    is_synthetic |= network.network.synthetic;
    if (layout)
        networks_write_served(run, &network, is_synthetic);
    is_started = true;
    return true;
}

static bool fail_for_customers(Error *error) {
    return FAIL(error, ERROR_DATA,
                "nothing before this says who is interrupted; give a network or device records "
                "with --with FILE, a sheet of devices with --with device=FILE, a count on each "
                "opening with rel-import --map customers=COLUMN, or --meters");
}

static bool check_independent(const Operation *operation, Error *error) {
    if (operation->device.length == 0)
        return FAIL(error, ERROR_ROW, "switch is empty; it must name a device");
    has_counts |= known(operation->customers);
    if (replay.rules.are_meters || known(operation->customers) || operation->state != STATE_OPEN)
        return true;
    if (!has_counts)
        return fail_for_customers(error);
    return FAIL(error, ERROR_ROW,
                "this opening has no customers: switch \"%.*s\" at %s; fill in the cell, or give a "
                "sheet of devices with --with device=FILE",
                TEXT_ARGS(operation->device), time_string(operation->time).text);
}

static void advise_on_unknown(Error *error) {
    unknown_switches_advise(&unknown, &network.network.switch_ids, error);
}

static bool take_unknown(Run *run, Text tag, Error *error) {
    unknown_switches_add(&unknown, tag);
    if (first_unknown.kind)
        return true;
    error_set(error, ERROR_ROW, "the %s has no such switch",
              has_network ? "network" : "sheet of devices");
    error_name_value(error, TEXT("switch"), tag);
    if (skips_rows)
        return false;
    error_suffix(error, "; ");
    if (replay.log.must_be_sorted) { // it may never end
        advise_on_unknown(error);
        return false;
    }
    first_unknown = *error;
    first_unknown.kind = ERROR_DATA;
    error_prefix(&first_unknown,
                 "%s:%lld: ", strcmp(run_file(run), "-") ? run_file(run) : "standard input",
                 (long long)run_line(run));
    return true;
}

static bool on_operation(Run *run, const Record *record, Error *error) {
    const Operation *operation = record->value;
    is_synthetic |= operation->synthetic;
    if (!is_started && !start_replay(run, error))
        return false;
    if (selection.count && !selection_keeps(&selection, record->object)) {
        not_chosen++;
        return true;
    }
    if (operation->good == FLAG_NO) {
        run_tally(run, FINDING_BAD_QUALITY,
                  "readings that are not good were ignored, such as switch \"%.*s\" at %s",
                  TEXT_ARGS(operation->device), time_string(operation->time).text);
        run_account(run, "bad_quality", 1, NAN, NAN);
        return true;
    }
    if (!replay.layout)
        return check_independent(operation, error) &&
               replay_add_independent(&replay, operation, error);
    const size_t link = names_find(&network.network.switch_ids, operation->device);
    return link == NOT_FOUND ? take_unknown(run, operation->device, error)
                             : replay_add_switch(&replay, operation, link, error);
}

static void tell_of_left_out(Run *run) {
    if (unknown.rows) {
        Error advice = {0};
        advise_on_unknown(&advice);
        run_warn(run, FINDING_UNKNOWN_SWITCH, unknown.rows, "%s", advice.message);
    }
    if (not_chosen) {
        run_note(run, FINDING_NOT_CHOSEN, not_chosen, "--where left out %lld operations",
                 (long long)not_chosen);
        run_account(run, "not_chosen", not_chosen, NAN, NAN);
    }
    if (not_chosen && !time_given(replay.log.last))
        run_warn(run, FINDING_NO_MATCH, 1, "--where left out every operation");
}

static bool finish(Run *run, Error *error) {
    if (!is_started && !start_replay(run, error))
        return false;
    if (first_unknown.kind) {
        *error = first_unknown;
        advise_on_unknown(error);
        return false;
    }
    const bool has_readings = time_given(replay.log.last);
    if (has_readings && !replay.layout && !replay.rules.are_meters && !has_counts)
        return fail_for_customers(error);
    const double customers_out = replay_finish(&replay);
    if (has_readings)
        run_write(run, &coverage_type, &(Coverage){replay.log.span, is_synthetic});
    readings_tell(run, &replay, (SettledDoubts){is_sampled, known(debounce_seconds)},
                  customers_out);
    tell_of_left_out(run);
    return true;
}

static const Input inputs[] = {{&operation_type, on_operation, SUMMED},
                               {&device_type, on_device, SUMMED, .is_parameter = true},
                               NETWORK_INPUTS(network, true),
                               {0}};

static const Filter filter = {
    .name = "rel-scada",
    .summary = "turn a switching log into outages",
    .example = "rel-import --type operation examples/network/switching.csv | rel-scada --with "
               "examples/network/village.ndjson",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
