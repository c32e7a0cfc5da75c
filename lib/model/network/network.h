// A distribution network as it was described: named nodes, and the parts on and between them.
#ifndef MODEL_NETWORK_NETWORK_H
#define MODEL_NETWORK_NETWORK_H

#include "core/base/buffer.h"
#include "core/base/names.h"
#include "model/network/parts.h"

// Starts zeroed. A part's position in its array is its number among the ids of its kind.
typedef struct {
    Names nodes, sources, switch_ids, section_ids, load_ids;
    Names words; // kinds, sectors and feeders
    ARRAY(Switch) switches;
    ARRAY(Section) sections;
    ARRAY(Load) loads;
    bool synthetic; // some part is made up
} Network;

// Each keeps a copy, and refuses an id that it has had before. A missing id is made from the ends.
// A device on the `from` end of section S becomes a switch "S/from", which leads to a new node of
// that name at which the section then begins; and likewise "S/to".
MUST_CHECK bool network_add_source(Network *network, const Infeed *source, Error *error);
MUST_CHECK bool network_add_switch(Network *network, const Switch *device, Error *error);
MUST_CHECK bool network_add_section(Network *network, const Section *section, Error *error);
MUST_CHECK bool network_add_load(Network *network, const Load *load, Error *error);

// Adds a switch between nodes that have names, with its id made unique. Gives its number.
size_t network_add_new_switch(Network *network, Switch device);

// A network of the same parts in the same order, whose texts are its own.
void network_copy(Network *copy, const Network *network);
void network_free(Network *network);

// `stem`, or if that is taken "stem#2", "stem#3", ... The result is in `room`.
Text unused_name(const Names *taken, Text stem, Buffer *room);

// The id of a part: its own or else the first unused name from "FROM-TO", in `room`.
Text part_id(const Names *taken, Text id, Text from, Text to, Buffer *room);

static inline bool network_is_empty(const Network *network) {
    return names_count(&network->nodes) == 0;
}

static inline size_t network_node(const Network *network, Text name) {
    return names_find(&network->nodes, name);
}

// What one term lacks, the sum lacks.
static inline void demand_add(Demand *sum, const Demand *term) {
    sum->customers += term->customers;
    sum->kw += term->kw;
    sum->peak_kw += term->peak_kw;
    sum->kva += term->kva;
    sum->mwh += term->mwh;
    sum->substations += term->substations;
}

#endif
