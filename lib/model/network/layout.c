#include "model/network/layout.h"

#include "core/base/memory.h"
#include "core/base/union_find.h"
#include "model/network/loops.h"

typedef struct {
    size_t zone, item;
} Placement;

typedef ARRAY(Placement) Placements;

// A counting sort, which keeps the order within a zone. It empties the placements.
static ByZone sort_by_zone(Placements *placed, size_t zone_count) {
    const ByZone sorted = {memory_zeroed(zone_count + 2, sizeof(size_t)),
                           memory_zeroed(placed->count + 1, sizeof(size_t))};
    for (size_t i = 0; i < placed->count; i++)
        sorted.starts[placed->items[i].zone + 2]++;
    for (size_t zone = 0; zone < zone_count; zone++)
        sorted.starts[zone + 2] += sorted.starts[zone + 1];
    for (size_t i = 0; i < placed->count; i++)
        sorted.items[sorted.starts[placed->items[i].zone + 1]++] = placed->items[i].item;
    ARRAY_FREE(placed);
    return sorted;
}

static void by_zone_free(ByZone *sorted) {
    free(sorted->starts);
    free(sorted->items);
}

static ByZone sort_links(const Layout *layout, size_t zone_count, bool only_ties) {
    Placements placed = {0};
    for (size_t i = 0; i < layout->links.count; i++) {
        const Link *link = &layout->links.items[i];
        if (only_ties && !(link->open && isfinite(link->switch_h) && link->success > 0))
            continue;
        ARRAY_PUSH(&placed, (Placement){link->zones[0], i});
        ARRAY_PUSH(&placed, (Placement){link->zones[1], i});
    }
    return sort_by_zone(&placed, zone_count);
}

// Numbers the zones from 1 in the order of their first nodes, and returns how many there are
// with the grid's.
static size_t merge_nodes(Layout *layout) {
    const Network *network = layout->network;
    const size_t node_count = names_count(&network->nodes);
    UnionFind sets = {0};
    union_find_reset(&sets, node_count);
    for (size_t i = 0; i < network->sections.count; i++) {
        const Section *section = &network->sections.items[i];
        union_find_join(&sets, network_node(network, section->from),
                        network_node(network, section->to));
    }
    size_t zone_count = 1;
    layout->zone_of_node = memory_zeroed(node_count, sizeof(size_t));
    for (size_t node = 0; node < node_count; node++) {
        const size_t first = union_find_find(&sets, node);
        layout->zone_of_node[node] = first == node ? zone_count++ : layout->zone_of_node[first];
    }
    ARRAY_FREE(&sets);
    return zone_count;
}

static void make_links(Layout *layout) {
    const Network *network = layout->network;
    for (size_t i = 0; i < network->switches.count; i++) {
        const Switch *device = &network->switches.items[i];
        const Link link = {{layout_zone(layout, device->from), layout_zone(layout, device->to)},
                           device->id,
                           device->kind,
                           device->open,
                           known_or(device->switch_h, INFINITY),
                           known_or(device->success, 1),
                           device->open ? known_or(device->capacity_kw, INFINITY) : INFINITY};
        ARRAY_PUSH(&layout->links, link);
    }
    for (size_t i = 0; i < names_count(&network->sources); i++) {
        const Text node = names_key(&network->sources, i);
        const Link link = {{GRID_ZONE, layout_zone(layout, node)},
                           node,
                           .switch_h = INFINITY,
                           .success = 1,
                           .capacity_kw = INFINITY};
        ARRAY_PUSH(&layout->links, link);
    }
}

// A switch may name the feeder below it. Otherwise the first link after a source does.
static size_t feeder_of(Layout *layout, const NetworkZone *zone) {
    if (zone->feed == NOT_FOUND)
        return names_add(&layout->feeders, TEXT(""));
    const Link *link = &layout->links.items[zone->feed];
    const NetworkZone *above = &layout->zones.items[zone->parent];
    const Text name = link->kind ? layout->network->switches.items[zone->feed].feeder : NO_TEXT;
    if (text_given(name))
        return names_add(&layout->feeders, name);
    const bool is_first = zone->parent == GRID_ZONE || above->parent == GRID_ZONE;
    return is_first ? names_add(&layout->feeders, link->name) : above->feeder;
}

// The depth-first walk, in which zones still go by the numbers that merge_nodes gave them.
typedef struct {
    size_t zone, parent, feed;
} Visit;

typedef struct {
    ByZone links_at;
    bool *is_met;
    size_t *number;
    ARRAY(Visit) stack;
} Walk;

static void walk_tree(Layout *layout, Walk *walk, size_t root) {
    const size_t top = layout->zones.count;
    walk->is_met[root] = true;
    ARRAY_PUSH(&walk->stack, (Visit){root, NOT_FOUND, NOT_FOUND});
    while (walk->stack.count) {
        const Visit visit = walk->stack.items[--walk->stack.count];
        const size_t number = walk->number[visit.zone] = layout->zones.count;
        NetworkZone zone = {visit.parent, visit.feed, top, number + 1};
        zone.feeder = feeder_of(layout, &zone);
        ARRAY_PUSH(&layout->zones, zone);
        const size_t *starts = &walk->links_at.starts[visit.zone];
        for (size_t i = starts[1]; i > starts[0]; i--) {
            const size_t link = walk->links_at.items[i - 1];
            const size_t far = link_far_zone(&layout->links.items[link], visit.zone);
            if (layout->links.items[link].open || walk->is_met[far])
                continue;
            walk->is_met[far] = true;
            ARRAY_PUSH(&walk->stack, (Visit){far, number, link});
        }
    }
    for (size_t i = layout->zones.count - 1; i > top; i--) {
        const NetworkZone *zone = &layout->zones.items[i];
        if (layout->zones.items[zone->parent].end < zone->end)
            layout->zones.items[zone->parent].end = zone->end;
    }
}

static void number_zones(Layout *layout, size_t zone_count) {
    Walk walk = {sort_links(layout, zone_count, false), memory_zeroed(zone_count, sizeof(bool)),
                 memory_zeroed(zone_count, sizeof(size_t))};
    for (size_t zone = 0; zone < zone_count; zone++)
        if (!walk.is_met[zone])
            walk_tree(layout, &walk, zone);
    for (size_t node = 0; node < names_count(&layout->network->nodes); node++)
        layout->zone_of_node[node] = walk.number[layout->zone_of_node[node]];
    for (size_t i = 0; i < layout->links.count; i++)
        for (size_t end = 0; end < 2; end++)
            layout->links.items[i].zones[end] = walk.number[layout->links.items[i].zones[end]];
    by_zone_free(&walk.links_at);
    free(walk.is_met);
    free(walk.number);
    ARRAY_FREE(&walk.stack);
}

void layout_index_links(Layout *layout) {
    by_zone_free(&layout->links_at);
    by_zone_free(&layout->ties_at);
    layout->links_at = sort_links(layout, layout->zones.count, false);
    layout->ties_at = sort_links(layout, layout->zones.count, true);
    layout->has_limited_ties = false;
    for (size_t i = 0; i < layout->ties_at.starts[layout->zones.count]; i++)
        layout->has_limited_ties |=
            isfinite(layout->links.items[layout->ties_at.items[i]].capacity_kw);
}

static double demand_to_carry(const Load *load) {
    return known_or(load->demand.peak_kw, load_average_kw(load));
}

static void sort_parts(Layout *layout) {
    const Network *network = layout->network;
    const size_t zone_count = layout->zones.count;
    layout_index_links(layout);
    Placements placed = {0};
    for (size_t i = 0; i < network->loads.count; i++) {
        const size_t zone = layout_zone(layout, network->loads.items[i].node);
        layout->zones.items[zone].demand_kw += demand_to_carry(&network->loads.items[i]);
        ARRAY_PUSH(&placed, (Placement){zone, i});
    }
    layout->loads_at = sort_by_zone(&placed, zone_count);
    for (size_t i = 0; i < network->sections.count; i++)
        ARRAY_PUSH(&placed, (Placement){layout_zone(layout, network->sections.items[i].from), i});
    layout->sections_at = sort_by_zone(&placed, zone_count);
}

static bool check_loads(const Layout *layout, Error *error) {
    double customers = 0;
    for (size_t i = 0; i < layout->network->loads.count; i++) {
        const Load *load = &layout->network->loads.items[i];
        customers += load->demand.customers;
        if (!layout_is_fed(layout, layout_zone(layout, load->node)))
            return FAIL(error, ERROR_DATA,
                        "the load at node \"%.*s\" is unfed: no closed path joins it to a source; "
                        "check the spelling of the nodes, and which switches are open",
                        TEXT_ARGS(load->node));
    }
    return customers > 0 ||
           FAIL(error, ERROR_DATA, "the network has no customers; give it load records");
}

static bool check_demands(const Layout *layout, Error *error) {
    bool has_limit = false;
    for (size_t i = 0; i < layout->links.count; i++)
        has_limit |= isfinite(layout->links.items[i].capacity_kw);
    for (size_t i = 0; has_limit && i < layout->network->loads.count; i++) {
        const Load *load = &layout->network->loads.items[i];
        if (!known(demand_to_carry(load)))
            return FAIL(error, ERROR_DATA,
                        "a tie has capacity_kw, but the demand of the load at node \"%.*s\" is not "
                        "known; give it peak_kw, kw or mwh",
                        TEXT_ARGS(load->node));
    }
    return true;
}

static bool build(Layout *layout, const Network *network, bool is_radial, Error *error) {
    *layout = (Layout){.network = network};
    if (names_count(&network->sources) == 0)
        return FAIL(error, ERROR_DATA,
                    "the network has no source; give it a source record for each node that is fed "
                    "from outside");
    const size_t zone_count = merge_nodes(layout);
    make_links(layout);
    if (is_radial && !loops_open(layout, zone_count, error))
        return false;
    number_zones(layout, zone_count);
    sort_parts(layout);
    return check_loads(layout, error);
}

bool layout_build(Layout *layout, const Network *network, Error *error) {
    return build(layout, network, false, error);
}

bool layout_build_radial(Layout *layout, const Network *network, Error *error) {
    return build(layout, network, true, error) && check_demands(layout, error);
}

bool layout_check_radial(const Layout *layout, Error *error) {
    Layout radial;
    const bool is_radial = build(&radial, layout->network, true, error);
    layout_free(&radial);
    return is_radial;
}

void layout_free(Layout *layout) {
    ARRAY_FREE(&layout->zones);
    ARRAY_FREE(&layout->links);
    free(layout->zone_of_node);
    by_zone_free(&layout->links_at);
    by_zone_free(&layout->ties_at);
    by_zone_free(&layout->loads_at);
    by_zone_free(&layout->sections_at);
    names_free(&layout->feeders);
}

// The joining of parallel branches leaves some nodes without any part.
static bool has_parts(const Layout *layout, size_t zone) {
    return layout->links_at.starts[zone] < layout->links_at.starts[zone + 1] ||
           layout->sections_at.starts[zone] < layout->sections_at.starts[zone + 1];
}

size_t layout_unfed_nodes(const Layout *layout, Text *first) {
    size_t count = 0;
    for (size_t node = 0; node < names_count(&layout->network->nodes); node++) {
        const size_t zone = layout->zone_of_node[node];
        if (!layout_is_fed(layout, zone) && has_parts(layout, zone) && count++ == 0)
            *first = names_key(&layout->network->nodes, node);
    }
    return count;
}
