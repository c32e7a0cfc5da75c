#include "cli/inputs/selection.h"
#include "cli/model_inputs/network_rewrite.h"
#include "cli/model_inputs/weather_records.h"
#include "history/outage/records.h"
#include "model/planning/records.h"

// With fewer, the system's own factor is uncertain by more than a third.
enum { FEWEST_FAULTS = 10 };

static KeptNetwork network;
static WeatherRecords weather;
static FaultHistory history = {.dates = {NO_DATE, NO_DATE}};
static Zone *zone;
static bool has_outages;
static NetworkFit fit;

static const struct {
    const char *fate, *reason;
} fates[] = {
    [HISTORY_OUT_OF_PERIOD] = {"out_of_period"},
    [HISTORY_MAJOR_EVENT] = {"not_chosen", "on a major event day"},
    [HISTORY_PLANNED] = {"not_chosen", "planned"},
    [HISTORY_LOSS_OF_SUPPLY] = {"not_chosen", "a loss of supply"},
    [HISTORY_OPEN] = {"open"},
    [HISTORY_MOMENTARY] = {"momentary"},
};

static Count rows_by_fate[COUNT_OF(fates)];

static const Option options[] = {
    {OPTION("from", history.window.from), "DATE", "the first day of the history to fit to"},
    {OPTION("to", history.window.to), "DATE", "its last day"},
    {OPTION("tz", zone), "ZONE", "take dates and durations in this zone, such as Europe/Rome"},
    BOUNDARY_OPTIONS(history.boundary),
    WEATHER_RECORD_OPTIONS(weather),
    {0},
};

static bool start(Run *run, Error *error) {
    (void)run;
    return history.window.to == NO_DATE || history.window.from <= history.window.to ||
           FAIL(error, ERROR_USAGE, "--to is before --from");
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    Outage outage = *(const Outage *)record->value;
    if (!outages_settle(&outage, zone, error))
        return false;
    const HistoryFate fate = fault_history_add(&history, &outage);
    has_outages = true;
    rows_by_fate[fate]++;
    if (fate != HISTORY_FAULT)
        run_account_outage(run, fates[fate].fate, fates[fate].reason, &outage);
    if (fate == HISTORY_OPEN)
        run_tally(run, FINDING_OPEN_OUTAGE, "outages with no end are left out of the fit");
    return true;
}

static bool on_served(Run *run, const Record *record, Error *error) {
    (void)run;
    Group group;
    return !served_group(record->object, TEXT("area"), &group) ||
           served_counts_add(&history.served, group, record->value, error);
}

static bool on_coverage(Run *run, const Record *record, Error *error) {
    (void)run, (void)error;
    const Coverage *coverage = record->value;
    span_include(&history.dates, coverage->span.from);
    span_include(&history.dates, coverage->span.to);
    return true;
}

static void account_for_faults(Run *run) {
    for (size_t i = 0; i < history.faults.count; i++) {
        const PastFault *fault = &history.faults.items[i];
        const bool is_used = fit.is_used[fault->feeder];
        run_account_reason(run, is_used ? "sustained" : "not_chosen",
                           is_used ? NULL : "not on a feeder of the network", fault->rows,
                           fault->ci, fault->cmi);
    }
}

static void note_left_out(Run *run) {
    for (HistoryFate fate = HISTORY_MAJOR_EVENT; fate <= HISTORY_LOSS_OF_SUPPLY; fate++)
        if (rows_by_fate[fate])
            run_note(run, FINDING_NOT_CHOSEN, rows_by_fate[fate],
                     "the fit leaves out each outage that is %s", fates[fate].reason);
}

static void warn_of_history(Run *run) {
    const Span span = fault_history_span(&history);
    const int empty_days = span_days(span) - span_days(span_overlap(span, history.dates));
    if (empty_days > span_days(span) / 4)
        run_warn(run, FINDING_GAP, 1,
                 "%d of the %d days from --from to --to lie before the first outage or after the "
                 "last; they count as free of faults, so check the dates",
                 empty_days, span_days(span));
    if (fit.results.items[0].faults < FEWEST_FAULTS)
        run_warn(run, FINDING_FEW_FAULTS, fit.results.items[0].faults,
                 "the fit rests on only %lld faults, so even the system's factors are rough",
                 (long long)fit.results.items[0].faults);
    if (fit.unknown.count && fit.unknown.feeder.length)
        run_warn(run, FINDING_UNKNOWN_FEEDER, fit.unknown.count,
                 "outages are left out if the network lacks their feeder, such as \"%.*s\", or if "
                 "nothing can fail there",
                 TEXT_ARGS(fit.unknown.feeder));
    else if (fit.unknown.count)
        run_warn(run, FINDING_UNKNOWN_FEEDER, fit.unknown.count,
                 "outages that name no feeder are left out, so the fitted rates may be too low");
}

static void warn_of_feeders(Run *run) {
    if (fit.silent.count)
        run_warn(
            run, FINDING_SILENT_FEEDER, fit.silent.count,
            "feeder \"%.*s\"%s has no outage, which is too improbable to fit to, so it gets the "
            "system's factors; check its name in the history",
            TEXT_ARGS(fit.silent.feeder), fit.silent.count > 1 ? ", among others," : "");
    if (fit.crowded.count)
        run_warn(
            run, FINDING_MORE_THAN_SERVED, fit.crowded.count,
            "a fault interrupts more customers than %s%.*s has, so the fitted rates may be too "
            "high; correct the loads, or give served records",
            fit.is_pooled ? "the network" : "feeder ", TEXT_ARGS(fit.crowded.feeder));
    if (fit.unreached.count)
        run_warn(run, FINDING_POOR_FIT, fit.unreached.count,
                 "no factors give %s%.*s the SAIFI and SAIDI that its history calls for; check its "
                 "switching times, its repair times and their units",
                 fit.is_pooled ? "the network" : "feeder ", TEXT_ARGS(fit.unreached.feeder));
}

static bool calibrate_network(Run *run, Error *error) {
    if (!networks_given(&network.input))
        return FAIL(error, ERROR_DATA,
                    "there are outages but no network to fit to them; name its file too");
    if (!has_outages && !weather_records_given(&weather))
        return FAIL(error, ERROR_DATA,
                    "there are no outages to fit the network to; give them with --with FILE");
    if (!has_outages)
        return kept_network_write_rates(run, &network, &network.input.network, error);
    if (!networks_close_radial(run, &network.input, error) ||
        !calibration_fit(&fit, &network.input.layout, &history, error))
        return false;
    for (size_t i = 0; i < fit.results.count; i++)
        run_write(run, &calibration_type, &fit.results.items[i]);
    account_for_faults(run);
    note_left_out(run);
    warn_of_history(run);
    warn_of_feeders(run);
    return kept_network_write_rates(run, &network, &fit.network, error);
}

static bool finish(Run *run, Error *error) {
    if (weather_records_given(&weather) && !weather_records_write_climate(run, &weather, error))
        return false;
    return (!has_outages && !networks_given(&network.input)) || calibrate_network(run, error);
}

static const Input inputs[] = {
    {&outage_type, on_outage, SUMMED},
    {&served_type, on_served, SUMMED, .is_parameter = true},
    {&coverage_type, on_coverage, SUMMED, .is_parameter = true},
    KEPT_NETWORK_INPUTS(network, true),
    WEATHER_RECORD_INPUTS(weather),
    {0},
};

static const Filter filter = {
    .name = "rel-calibrate",
    .summary = "fit a network to its outages, and a climate to its weather",
    .example =
        "rel-weather --years 30 examples/network/village.ndjson | rel-fail | rel-restore | "
        "rel-calibrate --with examples/network/village.ndjson | rel-table --type calibration",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
