// A network reduced to zones, which no switch divides, and the links between them.
//
// Zone 0 stands for the grid behind all the sources. Zones are numbered depth first along the
// links that are normally closed, so the zones below one are a range of numbers, and so are
// their loads. Those that are normally unfed come last.
#ifndef MODEL_NETWORK_LAYOUT_H
#define MODEL_NETWORK_LAYOUT_H

#include "model/network/network.h"

enum { GRID_ZONE = 0 };

// The switches, in their order, and then a link from the grid to each source.
typedef struct {
    size_t zones[2];
    Text name;
    SwitchKind kind; // 0 for a source
    bool open;       // normally
    double switch_h; // infinite if it is not used to restore
    double success;
    double capacity_kw; // infinite but for a tie that has a limit
} Link;

typedef struct {
    size_t parent, feed; // the zone above and the link to it; NOT_FOUND at the top of a tree
    size_t top;          // of its tree
    size_t end;          // it and the zones below it are those up to this one
    size_t feeder;       // among Layout.feeders
    double demand_kw;    // the peak, or else the average, of its own loads; NaN if some has neither
} NetworkZone;

// Numbers sorted by zone: zone z has items[starts[z]] up to items[starts[z + 1]].
typedef struct {
    size_t *starts, *items;
} ByZone;

typedef struct {
    const Network *network;
    ARRAY(NetworkZone) zones;
    ARRAY(Link) links;
    size_t *zone_of_node;
    ByZone links_at, ties_at, loads_at, sections_at; // a tie is an open link that can restore
    Names feeders;
    bool has_limited_ties;
} Layout;

// Fails if there is no source, no customer, or a load that is not fed in the normal state. The
// network must outlive the layout.
MUST_CHECK bool layout_build(Layout *layout, const Network *network, Error *error);

// The same, with the closed links made a tree as loops.h describes. It also fails on a loop that
// cannot be taken, and where ties have limits on a load whose demand is not known.
MUST_CHECK bool layout_build_radial(Layout *layout, const Network *network, Error *error);

// Fails where layout_build_radial would fail on a loop.
MUST_CHECK bool layout_check_radial(const Layout *layout, Error *error);

// Makes links_at, ties_at and has_limited_ties anew from the zones and links.
void layout_index_links(Layout *layout);
void layout_free(Layout *layout);

// Counts the nodes that are normally unfed, and names the first.
size_t layout_unfed_nodes(const Layout *layout, Text *first);

static inline size_t layout_zone(const Layout *layout, Text node) {
    return layout->zone_of_node[network_node(layout->network, node)];
}

static inline bool layout_is_fed(const Layout *layout, size_t zone) {
    return layout->zones.items[zone].top == GRID_ZONE;
}

static inline Text layout_feeder(const Layout *layout, size_t zone) {
    const Text name = names_key(&layout->feeders, layout->zones.items[zone].feeder);
    return name.length ? name : NO_TEXT;
}

static inline size_t link_far_zone(const Link *link, size_t near) {
    return link->zones[link->zones[0] == near];
}

#endif
