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

bool network_add_switch(Network *network, const Switch *device, Error *error) {
    Switch copy = *device;
    if (!keep_node(network, "from", &copy.from, error) ||
        !keep_node(network, "to", &copy.to, error) ||
        !claim_id(&network->switch_ids, "switch", &copy.id, error))
        return false;
    copy.feeder = kept(&network->words, copy.feeder);
    network->synthetic |= copy.synthetic;
    ARRAY_PUSH(&network->switches, copy);
    return true;
}

bool network_add_section(Network *network, const Section *section, Error *error) {
    Section copy = *section;
    if (!keep_node(network, "from", &copy.from, error) ||
        !keep_node(network, "to", &copy.to, error) ||
        !claim_id(&network->section_ids, "section", &copy.id, error))
        return false;
    copy.kind = kept(&network->words, copy.kind);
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
