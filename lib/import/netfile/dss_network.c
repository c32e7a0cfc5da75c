#include "import/netfile/dss_network.h"

#include "core/base/memory.h"
#include "core/base/union_find.h"
#include "model/network/records.h"

// OpenDSS's default rate suits a unit of about 1,000 feet. In a unit below this it is absurd.
#define SHORT_UNIT_KM 0.1

// The switch at one terminal of a branch; there is none while `kind` is 0.
typedef struct {
    SwitchKind kind;
    Text id;
    bool is_open;
} TerminalSwitch;

typedef struct {
    TerminalSwitch at[DSS_MOST_WINDINGS];
    bool is_metered; // an energy meter stands at one of its terminals
} BranchDevices;

typedef struct {
    DssModel *model;
    const DssDefaults *defaults;
    DssOutput output;
    BranchDevices *devices; // by element
    Names buses;            // of what is in service
    bool *is_above_meters;  // by bus
    Names inner_nodes;      // between a terminal's switch and its branch
    ARRAY(TerminalSwitch) inner_switches;
    Buffer name;
} DssConversion;

static bool is_branch(const DssElement *element) {
    const DssRole role = element->of->role;
    return role == DSS_LINE || role == DSS_TRANSFORMER ||
           (role == DSS_SERIES_OR_SHUNT && element->bus[1].length &&
            !text_equal(element->bus[0], element->bus[1]));
}

static bool is_open_at(const DssElement *element, size_t terminal) {
    const uint32_t phases = element->phases >= 32 ? UINT32_MAX : (1U << (int)element->phases) - 1;
    return (element->open[terminal] & phases) == phases;
}

static double km_of(const DssConversion *conversion, const DssElement *line) {
    if (line->of->role != DSS_LINE || (line->is_switch && !known(line->km_per_unit)))
        return NAN;
    const double unit = dss_unit_km(conversion->defaults->length_unit);
    return line->length * known_or(line->km_per_unit, known_or(line->code_km_per_unit, unit));
}

static bool takes_rate_per_km(const DssConversion *conversion, const DssElement *element) {
    return element->of->role == DSS_LINE && !element->is_switch && !known(element->faultrate) &&
           known(conversion->defaults->failures_per_km_year);
}

static double failures_of(const DssConversion *conversion, const DssElement *branch) {
    if (takes_rate_per_km(conversion, branch))
        return conversion->defaults->failures_per_km_year * km_of(conversion, branch);
    return known_or(branch->faultrate, branch->of->faultrate) *
           known_or(branch->pctperm, branch->of->pctperm) / 100 *
           (branch->of->role == DSS_LINE ? branch->length : 1);
}

static bool check_element(const DssConversion *conversion, const DssElement *element,
                          Error *error) {
    const bool needs_bus = is_branch(element) || element->of->role == DSS_LOAD;
    if ((needs_bus && !element->bus[0].length) || (is_branch(element) && !element->bus[1].length))
        return FAIL(error, ERROR_DATA, "%s lacks a bus", element->id.bytes);
    if (takes_rate_per_km(conversion, element) && !known(km_of(conversion, element)))
        return FAIL(error, ERROR_DATA,
                    "the length of %s has no unit, so --failures-per-km-year cannot be applied; "
                    "give --length-unit",
                    element->id.bytes);
    if (element->pctperm > 100)
        return FAIL(error, ERROR_DATA, "%s: pctperm is a percentage, so at most 100",
                    element->id.bytes);
    return (isfinite(element->kw) && isfinite(failures_of(conversion, element)) &&
            !isinf(km_of(conversion, element))) ||
           FAIL(error, ERROR_DATA, "the figures of %s are too large", element->id.bytes);
}

static SwitchKind kind_of_control(DssRole role) {
    return role == DSS_RELAY      ? SWITCH_BREAKER
           : role == DSS_RECLOSER ? SWITCH_RECLOSER
           : role == DSS_FUSE     ? SWITCH_FUSE
                                  : SWITCH_DISCONNECTOR;
}

// Of several devices at one terminal, a breaker wins over a recloser, and that over a fuse.
static void place_control(DssConversion *conversion, const DssElement *control) {
    DssModel *model = conversion->model;
    const bool monitors = control->monitored.length > 0;
    const Text name = monitors ? control->monitored : control->switched;
    const double terminal =
        monitors ? control->monitored_terminal : known_or(control->switched_terminal, 1);
    const size_t number = dss_find_named(model, name);
    if (number == NOT_FOUND || !is_branch(&model->elements.items[number]) ||
        terminal > DSS_MOST_WINDINGS ||
        !model->elements.items[number].bus[(size_t)terminal - 1].length) {
        dss_doubt(model, FINDING_UNPLACED_DEVICE,
                  "%s is left out, since \"%.*s\" is no line, transformer or series element with a "
                  "terminal %g",
                  control->id.bytes, TEXT_ARGS(name), terminal);
        return;
    }
    BranchDevices *devices = &conversion->devices[number];
    TerminalSwitch *at = &devices->at[(size_t)terminal - 1];
    const SwitchKind kind = kind_of_control(control->of->role);
    if (control->of->role == DSS_METER)
        devices->is_metered = true;
    else if (!at->kind || kind < at->kind)
        *at = (TerminalSwitch){kind, control->id, at->is_open};
    at->is_open |=
        control->of->role != DSS_METER && (control->holds_open || is_open_at(control, 0));
}

// An open terminal is a tie, and a line that is a switch has one if nothing else stands there.
static void place_own_switches(DssConversion *conversion, const DssElement *branch,
                               BranchDevices *devices) {
    bool has_any = false;
    for (size_t i = 0; i < DSS_MOST_WINDINGS && branch->bus[i].length; i++) {
        TerminalSwitch *at = &devices->at[i];
        if (is_open_at(branch, i)) {
            *at = at->kind ? *at : (TerminalSwitch){SWITCH_DISCONNECTOR, branch->id};
            at->is_open = true;
        } else if (branch->open[i] && branch->open[i] < (1ULL << (int)fmin(branch->phases, 32))) {
            dss_doubt(conversion->model, FINDING_PARTLY_OPEN,
                      "only some conductors of %s are open, so it is taken as closed",
                      branch->id.bytes);
        }
        has_any |= at->kind != 0;
    }
    if (branch->is_switch && !has_any)
        devices->at[0] = (TerminalSwitch){SWITCH_DISCONNECTOR, branch->id};
}

static bool is_cut_off(const DssElement *branch, const BranchDevices *devices) {
    return branch->is_disabled || (devices->at[0].is_open && devices->at[1].is_open);
}

static size_t bus_number(DssConversion *conversion, const DssElement *element, size_t terminal) {
    return names_find(&conversion->buses, element->bus[terminal]);
}

static bool survey_elements(DssConversion *conversion, Error *error) {
    const DssModel *model = conversion->model;
    bool has_source = false;
    for (size_t i = 0; i < model->elements.count; i++) {
        const DssElement *element = &model->elements.items[i];
        if (element->is_disabled)
            continue;
        has_source |= element->of->role == DSS_SOURCE;
        if (!check_element(conversion, element, error))
            return false;
        if (element->of->role >= DSS_RELAY)
            place_control(conversion, element);
        for (size_t j = 0; j < DSS_MOST_WINDINGS; j++)
            if (element->bus[j].length)
                names_add(&conversion->buses, element->bus[j]);
    }
    for (size_t i = 0; i < model->elements.count; i++)
        if (is_branch(&model->elements.items[i]) && !model->elements.items[i].is_disabled)
            place_own_switches(conversion, &model->elements.items[i], &conversion->devices[i]);
    return has_source ||
           FAIL(error, ERROR_DATA, "there is no New Circuit; name the model's master file");
}

static UnionFind parts_between_meters(DssConversion *conversion) {
    const DssModel *model = conversion->model;
    UnionFind parts = {0};
    union_find_reset(&parts, names_count(&conversion->buses));
    for (size_t i = 0; i < model->elements.count; i++) {
        const DssElement *element = &model->elements.items[i];
        const BranchDevices *devices = &conversion->devices[i];
        if (!is_branch(element) || element->is_disabled || devices->is_metered ||
            devices->at[0].is_open)
            continue;
        for (size_t j = 1; j < DSS_MOST_WINDINGS; j++)
            if (element->bus[j].length && !devices->at[j].is_open)
                union_find_join(&parts, bus_number(conversion, element, 0),
                                bus_number(conversion, element, j));
    }
    return parts;
}

// RelCalc covers what energy meters feed. Where all the loads lie beyond meters, what joins the
// source to the meters is the substation, whose failures are not the feeders'.
static void find_buses_above_meters(DssConversion *conversion) {
    const DssModel *model = conversion->model;
    UnionFind parts = parts_between_meters(conversion);
    const size_t count = parts.count + 1;
    bool *has_meter = memory_zeroed(3 * count, sizeof(bool));
    bool *has_source = has_meter + count, *has_load = has_source + count;
    for (size_t i = 0; i < model->elements.count; i++) {
        const DssElement *element = &model->elements.items[i];
        for (size_t j = 0; j < 2 && !element->is_disabled && element->bus[j].length; j++) {
            const size_t part = union_find_find(&parts, bus_number(conversion, element, j));
            has_meter[part] |= conversion->devices[i].is_metered;
            has_source[part] |= element->of->role == DSS_SOURCE;
            has_load[part] |= element->of->role == DSS_LOAD;
        }
    }
    conversion->is_above_meters = memory_zeroed(count, sizeof(bool));
    for (size_t bus = 0; bus < parts.count; bus++) {
        const size_t part = union_find_find(&parts, bus);
        conversion->is_above_meters[bus] = has_meter[part] && has_source[part] && !has_load[part];
    }
    free(has_meter);
    ARRAY_FREE(&parts);
}

static void write_switch(const DssConversion *conversion, TerminalSwitch at, Text from, Text to) {
    Switch device = BLANK(Switch, switch_type);
    device.id = at.id;
    device.from = from;
    device.to = to;
    device.kind = at.kind;
    device.open = at.is_open;
    device.switch_h = at.kind == SWITCH_FUSE ? NAN : conversion->defaults->switch_h;
    conversion->output.write(conversion->output.context, &switch_type, &device);
}

static size_t inner_node(DssConversion *conversion, Text bus, Text toward) {
    conversion->name.length = 0;
    buffer_printf(&conversion->name, "%s>%s", bus.bytes, toward.bytes);
    return names_add(&conversion->inner_nodes, buffer_text(&conversion->name));
}

// The node at which the branch ends: its bus, or one made between it and the switch there. Like
// switches on parallel branches, one for each phase, are one switch.
static Text end_of(DssConversion *conversion, const DssElement *branch, size_t terminal,
                   TerminalSwitch at) {
    const Text bus = branch->bus[terminal];
    if (!at.kind)
        return bus;
    size_t node = inner_node(conversion, bus, branch->bus[terminal ? 0 : 1]);
    if (node < conversion->inner_switches.count) {
        const TerminalSwitch *there = &conversion->inner_switches.items[node];
        if (there->kind != at.kind || there->is_open != at.is_open)
            node = inner_node(conversion, bus, branch->id);
    }
    if (node == conversion->inner_switches.count) {
        ARRAY_PUSH(&conversion->inner_switches, at);
        write_switch(conversion, at, bus, names_key(&conversion->inner_nodes, node));
    }
    return names_key(&conversion->inner_nodes, node);
}

static void tell_of_rate(const DssConversion *conversion, const DssElement *branch,
                         const Section *section) {
    if (!known(branch->faultrate) && !takes_rate_per_km(conversion, branch) && !branch->is_switch &&
        section->failures.per_year > 0 && section->km < SHORT_UNIT_KM * branch->length)
        dss_doubt(conversion->model, FINDING_DEFAULT_RATE,
                  "%s has OpenDSS's default rate for each unit of its length, which makes %.3g "
                  "failures per km and year; give a real rate with --failures-per-km-year, and "
                  "--repair-h",
                  branch->id.bytes, section->failures.per_year / section->km);
    if (section->failures.per_year > 0 && section->repair_h == 0 && !known(branch->repair))
        dss_doubt(conversion->model, FINDING_DEFAULT_REPAIR,
                  "%s fails but has no repair time, which OpenDSS takes as 0; give --repair-h",
                  branch->id.bytes);
}

static Text kind_of_section(const DssElement *branch) {
    return branch->is_switch                     ? TEXT("switch")
           : branch->of->role == DSS_LINE        ? TEXT("line")
           : branch->of->role == DSS_TRANSFORMER ? TEXT("transformer")
           : branch->of->name[0] == 'R'          ? TEXT("reactor")
                                                 : TEXT("capacitor");
}

static bool repeats_a_bus(const DssElement *branch, size_t terminal) {
    for (size_t i = 0; i < terminal; i++)
        if (text_equal(branch->bus[i], branch->bus[terminal]))
            return true;
    return false;
}

// Further windings on buses of their own are sections that never fail by themselves.
static void write_branch(DssConversion *conversion, const DssElement *branch,
                         const BranchDevices *devices) {
    Section section = BLANK(Section, section_type);
    section.id = branch->id;
    section.kind = kind_of_section(branch);
    section.km = km_of(conversion, branch);
    section.failures.per_year = failures_of(conversion, branch);
    section.repair_h =
        known_or(branch->repair, known_or(conversion->defaults->repair_h, branch->of->repair));
    // RelCalc leaves out a branch that is open at either end.
    if (devices->at[0].is_open || devices->at[1].is_open ||
        (!devices->is_metered && conversion->is_above_meters[bus_number(conversion, branch, 0)]))
        section.failures.per_year = 0;
    tell_of_rate(conversion, branch, &section);
    Buffer id = {0};
    for (size_t i = 1; i < DSS_MOST_WINDINGS; i++) {
        if (!branch->bus[i].length || repeats_a_bus(branch, i))
            continue;
        section.from = end_of(conversion, branch, 0, devices->at[0]);
        section.to = end_of(conversion, branch, i, devices->at[i]);
        conversion->output.write(conversion->output.context, &section_type, &section);
        id.length = 0;
        buffer_printf(&id, "%s.%zu", branch->id.bytes, i + 2);
        section.id = buffer_text(&id);
        section.failures.per_year = 0;
    }
    buffer_free(&id);
}

// It is a tie only if something in service stands at each of its ends.
static void write_cut_off(DssConversion *conversion, const DssElement *branch) {
    if (bus_number(conversion, branch, 0) != NOT_FOUND &&
        bus_number(conversion, branch, 1) != NOT_FOUND && !repeats_a_bus(branch, 1))
        write_switch(conversion, (TerminalSwitch){SWITCH_DISCONNECTOR, branch->id, true},
                     branch->bus[0], branch->bus[1]);
    else
        dss_doubt(conversion->model, FINDING_OUT_OF_SERVICE,
                  "%s is out of service and ties nothing together, so it is left out",
                  branch->id.bytes);
}

static void write_load(const DssConversion *conversion, const DssElement *element) {
    if (element->is_disabled || is_open_at(element, 0)) {
        dss_doubt(conversion->model, FINDING_OUT_OF_SERVICE,
                  "%s is out of service, so it is left out", element->id.bytes);
        return;
    }
    if (element->kw < 0)
        dss_doubt(conversion->model, FINDING_NEGATIVE_LOAD,
                  "%s generates %g kW; its demand is taken as 0", element->id.bytes, -element->kw);
    Load load = BLANK(Load, load_type);
    load.id = element->name;
    load.node = element->bus[0];
    load.demand.customers = element->customers;
    load.demand.kw = fmax(element->kw, 0);
    conversion->output.write(conversion->output.context, &load_type, &load);
}

static void write_elements(DssConversion *conversion) {
    const DssModel *model = conversion->model;
    Names sources = {0};
    for (size_t i = 0; i < model->elements.count; i++) {
        const DssElement *element = &model->elements.items[i];
        const size_t written = names_count(&sources);
        if (is_branch(element) && is_cut_off(element, &conversion->devices[i]))
            write_cut_off(conversion, element);
        else if (is_branch(element))
            write_branch(conversion, element, &conversion->devices[i]);
        else if (element->of->role == DSS_LOAD)
            write_load(conversion, element);
        else if (element->of->role == DSS_SOURCE && !element->is_disabled &&
                 names_add(&sources, element->bus[0]) == written)
            conversion->output.write(conversion->output.context, &source_type,
                                     &(Infeed){.node = element->bus[0]});
    }
    names_free(&sources);
}

bool dss_write_network(DssModel *model, const DssDefaults *defaults, DssOutput output,
                       Error *error) {
    DssConversion conversion = {model, defaults, output,
                                memory_zeroed(model->elements.count + 1, sizeof(BranchDevices))};
    const bool is_sound = survey_elements(&conversion, error);
    if (is_sound) {
        find_buses_above_meters(&conversion);
        write_elements(&conversion);
    }
    free(conversion.devices);
    free(conversion.is_above_meters);
    names_free(&conversion.buses);
    names_free(&conversion.inner_nodes);
    ARRAY_FREE(&conversion.inner_switches);
    buffer_free(&conversion.name);
    return is_sound;
}
