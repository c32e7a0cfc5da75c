#include "cli/model_inputs/networks.h"

#include "cli/model_inputs/network_fields.h"
#include "core/base/memory.h"
#include "core/json/writer.h"
#include "core/schema/encode.h"
#include "history/outage/records.h"
#include "model/network/parallel.h"

bool networks_check_dead_times(Boundary boundary, DeadTimes times, Error *error) {
    return (times.fast_seconds <= boundary.fast_seconds &&
            times.delayed_seconds > boundary.fast_seconds) ||
           FAIL(error, ERROR_USAGE,
                "--fast-dead-time must be within --fast-reclose (%g s), and --delayed-dead-time "
                "beyond it",
                boundary.fast_seconds);
}

// Without ids, a row that was repeated by mistake cannot be told from a branch in parallel.
static bool add_section(Run *run, Network *network, const Section *section, Error *error) {
    if (!network_add_section(network, section, error))
        return false;
    const Text id = network->sections.items[network->sections.count - 1].id;
    if (!section->id.length && id.length > section->from.length + 1 + section->to.length)
        run_tally(run, FINDING_REPEATED_ENDS,
                  "section \"%.*s\" has the ends of an earlier one and no id, so it is taken for a "
                  "branch in parallel and their rates add; if that is right, give it an id",
                  TEXT_ARGS(id));
    return true;
}

bool networks_take(Run *run, const Record *record, Error *error) {
    NetworkInput *input = record->context;
    if (input->layout.network)
        return FAIL(error, ERROR_DATA,
                    "this %s comes after the first event; the whole network must come first",
                    record->type->name.bytes);
    network_fields_check(run, record);
    if (record->type == &source_type)
        return network_add_source(&input->network, record->value, error);
    if (record->type == &switch_type)
        return network_add_switch(&input->network, record->value, error);
    if (record->type == &load_type)
        return network_add_load(&input->network, record->value, error);
    return add_section(run, &input->network, record->value, error);
}

bool networks_given(const NetworkInput *input) {
    return !network_is_empty(&input->network);
}

static bool check_given(const NetworkInput *input, Error *error) {
    return networks_given(input) ||
           FAIL(error, ERROR_DATA,
                "no network comes before this; name its file first, or give --with FILE");
}

static void warn_of_unfed_nodes(Run *run, const Layout *layout) {
    Text first = NO_TEXT;
    const size_t unfed = layout_unfed_nodes(layout, &first);
    if (unfed)
        run_warn(run, FINDING_UNFED_NODE, (Count)unfed,
                 "node \"%.*s\"%s is not fed in the normal state; unless it lies between open "
                 "switches, check its spelling",
                 TEXT_ARGS(first), unfed > 1 ? ", among others," : "");
}

const Layout *networks_close(Run *run, NetworkInput *input, Error *error) {
    if (!check_given(input, error) || !layout_build(&input->layout, &input->network, error))
        return NULL;
    warn_of_unfed_nodes(run, &input->layout);
    return &input->layout;
}

static void warn_of_idle_switches(Run *run, const Network *network) {
    Count idle = 0;
    bool some_have_time = false;
    Text first = NO_TEXT;
    for (size_t i = 0; i < network->switches.count; i++) {
        const Switch *device = &network->switches.items[i];
        if (known(device->switch_h))
            some_have_time = true;
        else if ((device->open || device->kind == SWITCH_DISCONNECTOR) && idle++ == 0)
            first = device->id;
    }
    if (idle && !some_have_time)
        run_warn(run, FINDING_NO_SWITCHING, idle,
                 "no switch has a switch_h, so disconnectors and ties restore nobody");
    else if (idle)
        run_warn(run, FINDING_IDLE_SWITCH, idle,
                 "switch \"%.*s\"%s has no switch_h, so it restores nobody", TEXT_ARGS(first),
                 idle > 1 ? ", among others," : "");
}

static void join_parallel_branches(Run *run, Network *network) {
    Text first = NO_TEXT;
    const size_t doubtful = parallel_join(network, &first);
    if (doubtful)
        run_warn(
            run, FINDING_PARALLEL_DEVICES, (Count)doubtful,
            "section \"%.*s\" and those in parallel with it act as one section, so a device on "
            "one of them opens them all; if they are separate circuits, mark all but one "
            "\"open\":true at a switch",
            TEXT_ARGS(first));
}

const Protection *networks_close_radial(Run *run, NetworkInput *input, Error *error) {
    if (!check_given(input, error))
        return NULL;
    join_parallel_branches(run, &input->network);
    if (!layout_build_radial(&input->layout, &input->network, error))
        return NULL;
    warn_of_unfed_nodes(run, &input->layout);
    protection_start(&input->protection, &input->layout);
    warn_of_idle_switches(run, &input->network);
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
