#include "model/network/supply.h"

#include "core/base/memory.h"

void supply_start(Supply *supply, const Layout *layout) {
    *supply = (Supply){layout, memory_zeroed(layout->zones.count, sizeof(ZoneSupply)),
                       memory_zeroed(layout->links.count, sizeof(bool))};
    ARRAY_RESERVE(&supply->changed, layout->zones.count);
    for (size_t i = 0; i < layout->zones.count; i++) {
        const NetworkZone *zone = &layout->zones.items[i];
        supply->zones[i] = (ZoneSupply){zone->feed, zone->parent, 0, layout_is_fed(layout, i)};
    }
    for (size_t i = 0; i < layout->links.count; i++)
        supply->is_closed[i] = !layout->links.items[i].open;
}

void supply_free(Supply *supply) {
    free(supply->zones);
    free(supply->is_closed);
    ARRAY_FREE(&supply->changed);
}

static void energise(Supply *supply, size_t link, size_t from) {
    const size_t zone = link_far_zone(&supply->layout->links.items[link], from);
    if (supply->zones[zone].is_live)
        return;
    supply->zones[zone] = (ZoneSupply){link, from, .is_live = true};
    ARRAY_PUSH(&supply->changed, zone);
}

static void flood(Supply *supply, size_t link, size_t from) {
    const ByZone *at = &supply->layout->links_at;
    energise(supply, link, from);
    for (size_t next = 0; next < supply->changed.count; next++) {
        const size_t zone = supply->changed.items[next];
        for (size_t i = at->starts[zone]; i < at->starts[zone + 1]; i++)
            if (supply->is_closed[at->items[i]])
                energise(supply, at->items[i], zone);
    }
}

// Marks the zones that it climbs through if so, and thus never climbs through them again.
static bool lies_below_cut(Supply *supply, size_t start) {
    ZoneSupply *zones = supply->zones;
    size_t zone = start;
    while (zone != GRID_ZONE && zones[zone].cut != supply->cuts)
        zone = zones[zone].parent;
    if (zone == GRID_ZONE)
        return false;
    for (zone = start; zones[zone].cut != supply->cuts; zone = zones[zone].parent)
        zones[zone].cut = supply->cuts;
    return true;
}

// Feeds `zone` through the link, and turns round the path from there up to `top`.
static void feed_back(Supply *supply, size_t top, size_t zone, size_t link) {
    size_t from = link_far_zone(&supply->layout->links.items[link], zone);
    while (from != top) {
        const ZoneSupply before = supply->zones[zone];
        supply->zones[zone].feed = link;
        supply->zones[zone].parent = from;
        from = zone;
        zone = before.parent;
        link = before.feed;
    }
}

// `top` has lost its feed. Gathers the zones below it, unless one of them has another.
static void cut_off(Supply *supply, size_t top) {
    const ByZone *at = &supply->layout->links_at;
    supply->zones[top].cut = ++supply->cuts;
    ARRAY_PUSH(&supply->changed, top);
    for (size_t next = 0; next < supply->changed.count; next++) {
        const size_t zone = supply->changed.items[next];
        for (size_t i = at->starts[zone]; i < at->starts[zone + 1]; i++) {
            const size_t link = at->items[i];
            if (!supply->is_closed[link] || link == supply->zones[zone].feed)
                continue;
            const size_t far = link_far_zone(&supply->layout->links.items[link], zone);
            if (supply->zones[far].feed == link) {
                supply->zones[far].cut = supply->cuts;
                ARRAY_PUSH(&supply->changed, far);
            } else if (!lies_below_cut(supply, far)) {
                feed_back(supply, top, zone, link);
                supply->changed.count = 0;
                return;
            }
        }
    }
    for (size_t i = 0; i < supply->changed.count; i++)
        supply->zones[supply->changed.items[i]].is_live = false;
}

void supply_set(Supply *supply, size_t link, bool closed) {
    supply->changed.count = 0;
    supply->is_closed[link] = closed;
    for (size_t end = 0; end < 2; end++) {
        const size_t zone = supply->layout->links.items[link].zones[end];
        if (!supply->zones[zone].is_live)
            continue;
        if (closed) {
            flood(supply, link, zone);
            return;
        }
        if (supply->zones[zone].feed == link) {
            cut_off(supply, zone);
            return;
        }
    }
}
