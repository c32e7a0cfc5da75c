#include "import/netfile/dss_model.h"

#include <stdarg.h>
#include <stdio.h>

void dss_doubt(const DssModel *model, FindingKind kind, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    model->doubts.tell(model->doubts.context, kind, message);
}

static Text lower_case(Buffer *text) {
    for (size_t i = 0; i < text->length; i++)
        text->bytes[i] = ascii_lower(text->bytes[i]);
    return buffer_text(text);
}

static Text full_name(DssModel *model, const DssClass *of, Text name) {
    model->scratch.length = 0;
    buffer_append(&model->scratch, text_of(of->name));
    buffer_push(&model->scratch, '.');
    buffer_append(&model->scratch, name);
    return buffer_text(&model->scratch);
}

size_t dss_find(DssModel *model, const DssClass *of, Text name) {
    full_name(model, of, name);
    return names_find(&model->keys, lower_case(&model->scratch));
}

size_t dss_find_named(DssModel *model, Text name) {
    Text class_name = NO_TEXT;
    const DssClass *of = text_split(&name, '.', &class_name) ? dss_class(class_name) : NULL;
    return of && name.length ? dss_find(model, of, name) : NOT_FOUND;
}

bool dss_add(DssModel *model, const DssClass *of, Text name, size_t *number, Error *error) {
    if (model->elements.count == DSS_MOST_ELEMENTS)
        return FAIL(error, ERROR_DATA, "the model has more than the limit of %d elements",
                    DSS_MOST_ELEMENTS);
    const Text id = arena_keep(&model->texts, full_name(model, of, name));
    *number = names_add(&model->keys, lower_case(&model->scratch));
    if (*number < model->elements.count) {
        if (of->role != DSS_LINE_CODE)
            dss_doubt(model, FINDING_REDEFINED,
                      "%s is defined twice; as in OpenDSS, the second definition edits the first",
                      id.bytes);
        return true;
    }
    DssElement element = {.of = of, .id = id, .name = text_after(id, id.length - name.length)};
    element.km_per_unit = element.code_km_per_unit = element.switched_terminal = NAN;
    element.faultrate = element.pctperm = element.repair = NAN;
    // OpenDSS's defaults.
    element.winding = element.length = element.customers = element.monitored_terminal = 1;
    element.phases = 3;
    element.kw = 10;
    element.pf = 0.88;
    element.allocation = 0.5;
    element.kwh_days = 30;
    element.cfactor = 4;
    element.bus[0] = of->role == DSS_SOURCE ? TEXT("sourcebus") : NO_TEXT;
    ARRAY_PUSH(&model->elements, element);
    return true;
}

typedef struct {
    const char *name;
    size_t offset;
    Range range;
} NumberProperty;

#define AT(member) offsetof(DssElement, member)
static const NumberProperty number_properties[] = {
    {"length", AT(length), RANGE_NON_NEGATIVE},
    {"phases", AT(phases), RANGE_COUNTING},
    {"nphases", AT(phases), RANGE_COUNTING},
    {"wdg", AT(winding), RANGE_COUNTING},
    {"faultrate", AT(faultrate), RANGE_NON_NEGATIVE},
    {"pctperm", AT(pctperm), RANGE_NON_NEGATIVE},
    {"repair", AT(repair), RANGE_NON_NEGATIVE},
    {"monitoredterm", AT(monitored_terminal), RANGE_COUNTING},
    {"terminal", AT(monitored_terminal), RANGE_COUNTING},
    {"switchedterm", AT(switched_terminal), RANGE_COUNTING},
    {0},
};
static const NumberProperty load_properties[] = {
    {"kw", AT(kw), RANGE_ANY},
    {"kva", AT(kva), RANGE_ANY},
    {"pf", AT(pf), RANGE_ANY},
    {"xfkva", AT(xfkva), RANGE_ANY},
    {"allocationfactor", AT(allocation), RANGE_ANY},
    {"kwh", AT(kwh), RANGE_ANY},
    {"kwhdays", AT(kwh_days), RANGE_POSITIVE},
    {"cfactor", AT(cfactor), RANGE_ANY},
    {"numcust", AT(customers), RANGE_WHOLE},
    {0},
};

static bool set_number(const NumberProperty *table, DssElement *element, Text property, Text value,
                       Error *error) {
    while (table->name && !text_is(property, table->name))
        table++;
    if (!table->name)
        return true;
    double *number = (double *)(void *)((char *)element + table->offset);
    return dss_number(value, number, error) &&
           (range_holds(table->range, *number) ||
            FAIL(error, ERROR_DATA, "must be %s", range_describe(table->range)));
}

// Of the ways to state a load, the last given holds.
static void work_out_kw(DssElement *load, Text property) {
    if (text_is(property, "kw") || text_is(property, "kvar"))
        load->basis = KW_GIVEN;
    else if (text_is(property, "kva"))
        load->basis = KW_FROM_KVA;
    else if (text_is(property, "xfkva") || text_is(property, "allocationfactor"))
        load->basis = KW_FROM_XFKVA;
    else if (text_starts_with(property, TEXT("kwh")) || text_is(property, "cfactor"))
        load->basis = KW_FROM_KWH;
    if (load->basis == KW_FROM_KVA)
        load->kw = load->kva * fabs(load->pf);
    else if (load->basis == KW_FROM_XFKVA && load->xfkva > 0)
        load->kw = load->xfkva * load->allocation * fabs(load->pf);
    else if (load->basis == KW_FROM_KWH)
        load->kw = load->kwh / (load->kwh_days * 24) * load->cfactor;
}

static bool set_bus(DssModel *model, DssElement *element, double terminal, Text value,
                    Error *error) {
    Text bus = NO_TEXT;
    if (!text_split(&value, '.', &bus) || !bus.length)
        return FAIL(error, ERROR_DATA, "must name a bus");
    if (terminal > DSS_MOST_WINDINGS)
        return FAIL(error, ERROR_DATA, "at most %d windings are read", DSS_MOST_WINDINGS);
    model->scratch.length = 0;
    buffer_append(&model->scratch, bus);
    element->bus[(size_t)terminal - 1] = arena_keep(&model->texts, lower_case(&model->scratch));
    return true;
}

static bool set_buses(DssModel *model, DssElement *element, Text list, Error *error) {
    element->winding = 0;
    for (DssWord word; dss_next_word(&list, &word);)
        if (!set_bus(model, element, ++element->winding, word.value, error))
            return false;
    return element->winding > 0 || FAIL(error, ERROR_DATA, "must name the buses");
}

// OpenDSS goes by the first letter.
static bool read_truth(Text value, bool *truth, Error *error) {
    const char first = ascii_lower(value.bytes[0]);
    *truth = first == 'y' || first == 't';
    return *truth || first == 'n' || first == 'f' || FAIL(error, ERROR_DATA, "must be yes or no");
}

// OpenDSS goes by the first two letters, so "miles" and "meters" are known, but "feet" is not.
static bool set_unit(DssElement *element, Text value, Error *error) {
    const Text start = {value.bytes, value.length < 2 ? value.length : 2};
    Text full = NO_TEXT;
    const size_t position = dss_find_word("km m mi kf ft in cm mm no me", start, &full);
    if (!position || full.length != start.length)
        return FAIL(error, ERROR_DATA, "must be none, km, m, mi, kft, ft, in, cm or mm");
    element->km_per_unit = text_is(full, "no")   ? NAN
                           : text_is(full, "me") ? 1e-3
                                                 : dss_unit_km((unsigned)position);
    return true;
}

static bool set_switch(DssElement *line, Text value, Error *error) {
    if (!read_truth(value, &line->is_switch, error))
        return false;
    if (line->is_switch) {
        line->length = 0.001;
        line->km_per_unit = line->code_km_per_unit = NAN;
    }
    return true;
}

// Failure data on a line code has no effect in OpenDSS.
static bool set_line_code(DssModel *model, DssElement *line, Text name, Error *error) {
    const size_t number = dss_find(model, dss_class(TEXT("LineCode")), name);
    if (number == NOT_FOUND)
        return FAIL(error, ERROR_DATA, "no such line code comes before this");
    line->code_km_per_unit = model->elements.items[number].km_per_unit;
    line->phases = model->elements.items[number].phases;
    return true;
}

// A copy keeps its own name and buses, and is in service.
static bool make_like(DssModel *model, DssElement *element, Text name, Error *error) {
    const size_t number = dss_find(model, element->of, name);
    if (number == NOT_FOUND)
        return FAIL(error, ERROR_DATA, "no such %s comes before this", element->of->name);
    DssElement copy = model->elements.items[number];
    copy.id = element->id;
    copy.name = element->name;
    copy.is_disabled = false;
    memcpy(copy.bus, element->bus, sizeof copy.bus);
    memcpy(copy.open, element->open, sizeof copy.open);
    *element = copy;
    return true;
}

static bool set_control(DssModel *model, DssElement *control, Text property, Text value,
                        Error *error) {
    if (text_is(property, "monitoredobj") || text_is(property, "element"))
        control->monitored = arena_keep(&model->texts, value);
    else if (text_is(property, "switchedobj"))
        control->switched = arena_keep(&model->texts, value);
    else if (text_is(property, "action") || text_is(property, "normal") ||
             text_is(property, "state")) // open, or trip
        control->holds_open = strchr("ot", ascii_lower(value.bytes[0])) != NULL;
    return set_number(number_properties, control, property, value, error);
}

bool dss_set(DssModel *model, DssElement *element, Text property, Text value, Error *error) {
    if (!value.length)
        return true;
    if (text_is(property, "like"))
        return make_like(model, element, value, error);
    if (text_is(property, "enabled")) {
        bool is_enabled = true;
        const bool is_read = read_truth(value, &is_enabled, error);
        element->is_disabled = !is_enabled;
        return is_read;
    }
    if (element->of->role >= DSS_RELAY)
        return set_control(model, element, property, value, error);
    if (text_is(property, "bus1") || text_is(property, "bus2"))
        return set_bus(model, element, property.bytes[3] - '0', value, error);
    if (element->of->role == DSS_LOAD) {
        const bool is_set = set_number(load_properties, element, property, value, error);
        work_out_kw(element, property);
        return is_set;
    }
    if (text_is(property, "bus"))
        return set_bus(model, element, element->winding, value, error);
    if (text_is(property, "buses"))
        return set_buses(model, element, value, error);
    if (text_is(property, "units"))
        return set_unit(element, value, error);
    if (text_is(property, "switch"))
        return set_switch(element, value, error);
    if (text_is(property, "linecode"))
        return set_line_code(model, element, value, error);
    return set_number(number_properties, element, property, value, error);
}

void dss_model_clear(DssModel *model) {
    names_free(&model->keys);
    ARRAY_FREE(&model->elements);
    arena_free(&model->texts);
    buffer_free(&model->scratch);
    *model = (DssModel){.doubts = model->doubts};
}
