#include "cli/inputs/networks.h"

#include "core/base/memory.h"
#include "core/json/writer.h"
#include "core/schema/encode.h"
#include "history/outage/records.h"

bool networks_check_dead_times(Boundary boundary, DeadTimes times, Error *error) {
    return (times.fast_seconds <= boundary.fast_seconds &&
            times.delayed_seconds > boundary.fast_seconds) ||
           FAIL(error, ERROR_USAGE,
                "--fast-dead-time must be within --fast-reclose (%g s), and --delayed-dead-time "
                "beyond it",
                boundary.fast_seconds);
}

static bool ends_with(Text text, Text end) {
    return text.length >= end.length &&
           text_equal_ignoring_case(text_after(text, text.length - end.length), end);
}

// A partial rate or weight under a name of the user's would otherwise be left out unnoticed.
static void warn_of_unused_rates(Run *run, const Object *section) {
    for (size_t i = 0; i < section->members.count; i++) {
        const Member *member = &section->members.items[i];
        if (member->value.kind != VALUE_NULL &&
            (ends_with(member->key, TEXT("rate")) || ends_with(member->key, TEXT("weight"))) &&
            !schema_field(&section_type, member->key))
            run_tally(run, FINDING_UNUSED_RATE,
                      "a section's field \"%.*s\" is not used; the partial rates are wind_rate, "
                      "snow_rate, lightning_rate, animal_rate and other_rate, each with weights "
                      "such as wind_weight (rel-import --map renames a column)",
                      TEXT_ARGS(member->key));
    }
}

bool networks_take(Run *run, const Record *record, Error *error) {
    NetworkInput *input = record->context;
    if (input->layout.network)
        return FAIL(error, ERROR_DATA,
                    "this %s comes after the first event; the whole network must come first",
                    record->type->name.bytes);
    if (record->type == &source_type)
        return network_add_source(&input->network, record->value, error);
    if (record->type == &switch_type)
        return network_add_switch(&input->network, record->value, error);
    if (record->type == &load_type)
        return network_add_load(&input->network, record->value, error);
    warn_of_unused_rates(run, record->object);
    return network_add_section(&input->network, record->value, error);
}

bool networks_given(const NetworkInput *input) {
    return !network_is_empty(&input->network);
}

const Layout *networks_close(Run *run, NetworkInput *input, Error *error) {
    if (!networks_given(input)) {
        error_set(error, ERROR_DATA,
                  "no network comes before this; name its file first, or give --with FILE");
        return NULL;
    }
    if (!layout_build(&input->layout, &input->network, error))
        return NULL;
    Text first = NO_TEXT;
    const size_t unfed = layout_unfed_nodes(&input->layout, &first);
    if (unfed)
        run_warn(run, FINDING_UNFED_NODE, (Count)unfed,
                 "node \"%.*s\"%s is not fed in the normal state; unless it lies between open "
                 "switches, check its spelling",
                 TEXT_ARGS(first), unfed > 1 ? ", among others," : "");
    return &input->layout;
}

static void warn_of_idle_switches(Run *run, const NetworkInput *input) {
    Count idle = 0;
    for (size_t i = 0; i < input->network.switches.count; i++) {
        const Switch *device = &input->network.switches.items[i];
        if (known(device->switch_h))
            return;
        idle += device->open || device->kind == SWITCH_DISCONNECTOR;
    }
    if (idle)
        run_warn(run, FINDING_NO_SWITCHING, idle,
                 "no switch has a switch_h, so disconnectors and ties restore nobody");
}

const Protection *networks_close_radial(Run *run, NetworkInput *input, Error *error) {
    if (!networks_close(run, input, error) || !layout_check_radial(&input->layout, error))
        return NULL;
    protection_start(&input->protection, &input->layout);
    warn_of_idle_switches(run, input);
    Text first = NO_TEXT;
    const size_t unguarded = protection_unguarded(&input->protection, &first);
    if (unguarded)
        run_warn(run, FINDING_UNPROTECTED, (Count)unguarded,
                 "no breaker, recloser or fuse protects section \"%.*s\"%s so a fault there "
                 "interrupts all that its source feeds",
                 TEXT_ARGS(first), unguarded > 1 ? ", among others," : ",");
    return &input->protection;
}

static double positive_or_unknown(double amount) {
    return amount > 0 ? amount : NAN;
}

static void write_count(Run *run, Text feeder, const Demand *demand, bool synthetic) {
    Served served = BLANK(Served, served_type);
    served.feeder = feeder;
    served.synthetic = synthetic;
    served.base[BASE_CUSTOMERS] = demand->customers;
    served.base[BASE_KVA] = positive_or_unknown(demand->kva);
    served.base[BASE_MWH] = positive_or_unknown(demand->mwh);
    served.base[BASE_SUBSTATIONS] = positive_or_unknown(demand->substations);
    if (demand->customers > 0)
        run_write(run, &served_type, &served);
}

void networks_write_served(Run *run, const NetworkInput *input, bool synthetic) {
    synthetic |= input->network.synthetic;
    Demand system = {0},
           *feeders = memory_zeroed(names_count(&input->layout.feeders), sizeof *feeders);
    for (size_t i = 0; i < input->network.loads.count; i++) {
        const Load *load = &input->network.loads.items[i];
        demand_add(&system, &load->demand);
        demand_add(
            &feeders[input->layout.zones.items[layout_zone(&input->layout, load->node)].feeder],
            &load->demand);
    }
    write_count(run, NO_TEXT, &system, synthetic);
    for (size_t i = 0; i < names_count(&input->layout.feeders); i++)
        write_count(run, names_key(&input->layout.feeders, i), &feeders[i], synthetic);
    free(feeders);
}

void networks_write_outage(Run *run, const Outage *outage, const char *field, Text part) {
    Buffer *out = run_output(run);
    encode_opening(out, &outage_type, outage);
    put_plain_key(out, text_of(field));
    put_string(out, part);
    put_closing(out);
    run_wrote(run);
}
