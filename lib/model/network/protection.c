#include "model/network/protection.h"

#include "core/base/memory.h"

// 0 for a source, or the top of a tree.
static SwitchKind kind_of_feed(const Layout *layout, size_t zone) {
    const size_t feed = layout->zones.items[zone].feed;
    return feed == NOT_FOUND ? 0 : layout->links.items[feed].kind;
}

void protection_start(Protection *protection, const Layout *layout) {
    *protection = (Protection){layout, memory_zeroed(layout->zones.count, sizeof(size_t)),
                               memory_zeroed(layout->zones.count, sizeof(size_t))};
    for (size_t zone = 0; zone < layout->zones.count; zone++) {
        const SwitchKind kind = kind_of_feed(layout, zone);
        const size_t parent = layout->zones.items[zone].parent;
        const bool clears = kind != SWITCH_DISCONNECTOR, recloses = clears && kind != SWITCH_FUSE;
        protection->clearing[zone] = clears ? zone : protection->clearing[parent];
        protection->reclosing[zone] = recloses ? zone : protection->reclosing[parent];
    }
}

void protection_free(Protection *protection) {
    free(protection->clearing);
    free(protection->reclosing);
}

double protection_success(const Protection *protection, size_t device) {
    const size_t feed = protection->layout->zones.items[device].feed;
    return feed == NOT_FOUND ? 1 : protection->layout->links.items[feed].success;
}

// A section whose rates cannot be read is not known never to fail.
static bool never_fails(const Section *section) {
    Error unused;
    double failures;
    LesserRates lesser;
    return section_failure_rate(section, &failures, &unused) &&
           section_lesser_rates(section, &lesser, &unused) &&
           failures + lesser.fast + lesser.delayed == 0;
}

size_t protection_unguarded(const Protection *protection, Text *first) {
    const Layout *layout = protection->layout;
    size_t count = 0;
    for (size_t i = 0; i < layout->network->sections.count; i++) {
        const Section *section = &layout->network->sections.items[i];
        const size_t device = protection->clearing[layout_zone(layout, section->from)];
        if (layout->zones.items[device].parent == GRID_ZONE && !never_fails(section) &&
            count++ == 0)
            *first = section->id;
    }
    return count;
}

// Whether the switch that feeds the zone can be open by then; if not, notes when it can.
static bool can_part(Isolation *isolation, const Layout *layout, size_t zone, double hours) {
    const double switch_h = layout->links.items[layout->zones.items[zone].feed].switch_h;
    if (switch_h > hours && switch_h < isolation->next_h)
        isolation->next_h = switch_h;
    return switch_h <= hours;
}

void isolation_find(Isolation *isolation, const Layout *layout, size_t zone, size_t tripped,
                    double hours) {
    const NetworkZone *zones = layout->zones.items;
    isolation->next_h = INFINITY;
    isolation->pieces.count = 0;
    size_t top = zone;
    while (top != tripped && !can_part(isolation, layout, top, hours))
        top = zones[top].parent;
    isolation->top = top;
    for (size_t below = top + 1; below < zones[top].end;) {
        const bool parts = can_part(isolation, layout, below, hours);
        if (parts)
            ARRAY_PUSH(&isolation->pieces, below);
        below = parts ? zones[below].end : below + 1;
    }
}
