#include "model/network/network.h"

// The table's own copy of the text. An empty cell counts as not given.
static Text kept(Names *names, Text text) {
    return text.length ? names_key(names, names_add(names, text)) : NO_TEXT;
}

static bool claim_id(Names *ids, const char *type, Text *id, Error *error) {
    if (id->length == 0)
        return FAIL(error, ERROR_DATA, "this %s has an empty name", type);
    if (names_find(ids, *id) != NOT_FOUND)
        return FAIL(error, ERROR_DATA, "%s \"%.*s\" is defined twice", type, TEXT_ARGS(*id));
    *id = kept(ids, *id);
    return true;
}

static bool keep_node(Network *network, const char *field, Text *node, Error *error) {
    *node = kept(&network->nodes, *node);
    return text_given(*node) || FAIL(error, ERROR_DATA, "%s is empty; it must name a node", field);
}

bool network_add_source(Network *network, const Infeed *source, Error *error) {
    Text node = source->node;
    network->synthetic |= source->synthetic;
    return keep_node(network, "node", &node, error) &&
           claim_id(&network->sources, "source", &node, error);
}

// `room` holds the stem.
static Text number_if_taken(const Names *taken, Buffer *room) {
    const size_t stem_length = room->length;
    for (size_t number = 2; names_find(taken, buffer_text(room)) != NOT_FOUND; number++) {
        room->length = stem_length;
        buffer_printf(room, "#%zu", number);
    }
    return buffer_text(room);
}

Text unused_name(const Names *taken, Text stem, Buffer *room) {
    room->length = 0;
    buffer_append(room, stem);
    return number_if_taken(taken, room);
}

Text part_id(const Names *taken, Text id, Text from, Text to, Buffer *room) {
    if (id.length)
        return id;
    room->length = 0;
    buffer_printf(room, "%.*s-%.*s", TEXT_ARGS(from), TEXT_ARGS(to));
    return number_if_taken(taken, room);
}

static bool claim_part_id(Names *ids, const char *type, Text *id, Text from, Text to,
                          Error *error) {
    Buffer room = {0};
    *id = part_id(ids, *id, from, to, &room);
    const bool claimed = claim_id(ids, type, id, error);
    buffer_free(&room);
    return claimed;
}

bool network_add_switch(Network *network, const Switch *device, Error *error) {
    Switch copy = *device;
    if (!keep_node(network, "from", &copy.from, error) ||
        !keep_node(network, "to", &copy.to, error) ||
        !claim_part_id(&network->switch_ids, "switch", &copy.id, copy.from, copy.to, error))
        return false;
    copy.feeder = kept(&network->words, copy.feeder);
    network->synthetic |= copy.synthetic;
    ARRAY_PUSH(&network->switches, copy);
    return true;
}

size_t network_add_new_switch(Network *network, Switch device) {
    Buffer room = {0};
    device.id = kept(&network->switch_ids, unused_name(&network->switch_ids, device.id, &room));
    device.from = kept(&network->nodes, device.from);
    device.to = kept(&network->nodes, device.to);
    buffer_free(&room);
    network->synthetic |= device.synthetic;
    ARRAY_PUSH(&network->switches, device);
    return network->switches.count - 1;
}

// Moves the section's end to the far side of the device.
static bool add_end_device(Network *network, const Section *section, SwitchKind kind,
                           const char *end_name, Text *end, Error *error) {
    if (!kind)
        return true;
    Buffer name = {0};
    buffer_printf(&name, "%.*s/%s", TEXT_ARGS(section->id), end_name);
    const Switch device = {.id = buffer_text(&name),
                           .from = *end,
                           .to = buffer_text(&name),
                           .kind = kind,
                           .switch_h = section->switch_h,
                           .success = NAN,
                           .feeder = section->feeder,
                           .capacity_kw = NAN,
                           .synthetic = section->synthetic};
    const bool added = network_add_switch(network, &device, error);
    *end = kept(&network->nodes, device.to);
    buffer_free(&name);
    return added;
}

bool network_add_section(Network *network, const Section *section, Error *error) {
    Section copy = *section;
    if (!keep_node(network, "from", &copy.from, error) ||
        !keep_node(network, "to", &copy.to, error) ||
        !claim_part_id(&network->section_ids, "section", &copy.id, copy.from, copy.to, error) ||
        !add_end_device(network, &copy, copy.from_switch, "from", &copy.from, error) ||
        !add_end_device(network, &copy, copy.to_switch, "to", &copy.to, error))
        return false;
    copy.from_switch = copy.to_switch = 0;
    copy.switch_h = NAN;
    copy.kind = kept(&network->words, copy.kind);
    copy.feeder = kept(&network->words, copy.feeder);
    network->synthetic |= copy.synthetic;
    ARRAY_PUSH(&network->sections, copy);
    return true;
}

bool network_add_load(Network *network, const Load *load, Error *error) {
    Load copy = *load;
    if (copy.id.length == 0)
        copy.id = NO_TEXT;
    if (!keep_node(network, "node", &copy.node, error) ||
        (copy.id.length && !claim_id(&network->load_ids, "load", &copy.id, error)))
        return false;
    copy.sector = kept(&network->words, copy.sector);
    network->synthetic |= copy.synthetic;
    ARRAY_PUSH(&network->loads, copy);
    return true;
}

// Parts that have been accepted once cannot be refused.
void network_copy(Network *copy, const Network *network) {
    *copy = (Network){.synthetic = network->synthetic};
    Error unused;
    bool added = true;
    for (size_t i = 0; i < names_count(&network->nodes); i++)
        names_add(&copy->nodes, names_key(&network->nodes, i));
    for (size_t i = 0; i < names_count(&network->sources); i++)
        names_add(&copy->sources, names_key(&network->sources, i));
    for (size_t i = 0; added && i < network->switches.count; i++)
        added = network_add_switch(copy, &network->switches.items[i], &unused);
    for (size_t i = 0; added && i < network->sections.count; i++)
        added = network_add_section(copy, &network->sections.items[i], &unused);
    for (size_t i = 0; added && i < network->loads.count; i++)
        added = network_add_load(copy, &network->loads.items[i], &unused);
}

void network_free(Network *network) {
    names_free(&network->nodes);
    names_free(&network->sources);
    names_free(&network->switch_ids);
    names_free(&network->section_ids);
    names_free(&network->load_ids);
    names_free(&network->words);
    ARRAY_FREE(&network->switches);
    ARRAY_FREE(&network->sections);
    ARRAY_FREE(&network->loads);
}
