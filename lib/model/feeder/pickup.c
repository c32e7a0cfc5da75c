#include "model/feeder/pickup.h"

#include "core/base/memory.h"

// The states of a zone that no limited tie feeds. Every zone outside the scope is UNLIMITED.
#define UNLIMITED SIZE_MAX
#define WAITING (SIZE_MAX - 1)
#define FAULTED (SIZE_MAX - 2)

// Demands that add up to the capacity on paper must fit.
#define ROUNDING 1e-12

static bool is_tie(size_t via) {
    return via < FAULTED;
}

void pickup_start(Pickup *pickup, const Layout *layout) {
    *pickup = (Pickup){layout};
    if (!layout->has_limited_ties)
        return;
    pickup->zones = memory_zeroed(layout->zones.count, sizeof *pickup->zones);
    pickup->links = memory_zeroed(layout->links.count, sizeof *pickup->links);
    for (size_t zone = 0; zone < layout->zones.count; zone++)
        pickup->zones[zone].via = UNLIMITED;
}

void pickup_free(Pickup *pickup) {
    free(pickup->zones);
    free(pickup->links);
    ARRAY_FREE(&pickup->scope);
    ARRAY_FREE(&pickup->ties);
    ARRAY_FREE(&pickup->isolation.pieces);
    ARRAY_FREE(&pickup->members);
    ARRAY_FREE(&pickup->groups);
}

// False if the present search has met the zone before.
static bool meet(Pickup *pickup, size_t zone) {
    const bool is_new = pickup->zones[zone].seen != pickup->searches;
    pickup->zones[zone].seen = pickup->searches;
    return is_new;
}

static void scope_subtree(Pickup *pickup, size_t top) {
    for (size_t zone = top; zone < pickup->layout->zones.items[top].end; zone++)
        ARRAY_PUSH(&pickup->scope, zone);
}

static void scope_tie(Pickup *pickup, size_t tie) {
    const Layout *layout = pickup->layout;
    const Link *link = &layout->links.items[tie];
    if (pickup->links[tie].seen == pickup->searches)
        return;
    pickup->links[tie] = (PickupLink){.works = true, .seen = pickup->searches};
    ARRAY_PUSH(&pickup->ties, (PickupTie){tie, link->capacity_kw});
    for (size_t end = 0; end < 2; end++) {
        const size_t top = layout->zones.items[link->zones[end]].top;
        if (top != GRID_ZONE && meet(pickup, top))
            scope_subtree(pickup, top);
    }
}

static int compare_largest_first(const void *first, const void *second) {
    const PickupTie *a = first, *b = second;
    return a->capacity_kw != b->capacity_kw ? COMPARE(b->capacity_kw, a->capacity_kw)
                                            : COMPARE(a->link, b->link);
}

bool pickup_meets_limit(Pickup *pickup, size_t tripped) {
    const Layout *layout = pickup->layout;
    if (!layout->has_limited_ties || !layout_is_fed(layout, tripped))
        return false;
    for (size_t i = 0; i < pickup->scope.count; i++)
        pickup->zones[pickup->scope.items[i]].via = UNLIMITED;
    pickup->tripped = tripped;
    pickup->scope.count = pickup->ties.count = 0;
    pickup->searches++;
    scope_subtree(pickup, tripped);
    for (size_t next = 0; next < pickup->scope.count; next++) {
        const size_t zone = pickup->scope.items[next];
        for (size_t i = layout->ties_at.starts[zone]; i < layout->ties_at.starts[zone + 1]; i++)
            scope_tie(pickup, layout->ties_at.items[i]);
    }
    ARRAY_SORT(&pickup->ties, compare_largest_first);
    return pickup->ties.count && isfinite(pickup->ties.items[pickup->ties.count - 1].capacity_kw);
}

static void feed(Pickup *pickup, size_t zone, size_t via) {
    pickup->zones[zone].via = via;
    pickup->zones[zone].back_h = fmin(pickup->zones[zone].back_h, pickup->hours);
}

static void isolate_fault(Pickup *pickup, size_t faulted) {
    const NetworkZone *zones = pickup->layout->zones.items;
    const Isolation *isolation = &pickup->isolation;
    isolation_find(&pickup->isolation, pickup->layout, faulted, pickup->tripped, pickup->hours);
    size_t piece = 0;
    for (size_t zone = pickup->tripped; zone < zones[pickup->tripped].end; zone++) {
        piece +=
            piece < isolation->pieces.count && zone >= zones[isolation->pieces.items[piece]].end;
        if (zone < isolation->top || zone >= zones[isolation->top].end)
            feed(pickup, zone, UNLIMITED);
        else if (piece == isolation->pieces.count || zone < isolation->pieces.items[piece])
            pickup->zones[zone].via = FAULTED;
        else if (pickup->zones[zone].via == FAULTED)
            pickup->zones[zone].via = WAITING;
    }
}

static bool can_be_closed(const Pickup *pickup, size_t tie) {
    const Link *link = &pickup->layout->links.items[tie];
    return link->switch_h <= pickup->hours && link->success > 0 && pickup->links[tie].works;
}

static bool passes_any_load(const Pickup *pickup, size_t number) {
    const Link *link = &pickup->layout->links.items[number];
    return !link->open || (isinf(link->capacity_kw) && can_be_closed(pickup, number));
}

static void flood_across(Pickup *pickup, size_t link, size_t near) {
    const size_t far = link_far_zone(&pickup->layout->links.items[link], near);
    const size_t via = pickup->zones[far].via;
    if (via == UNLIMITED || via == FAULTED || !passes_any_load(pickup, link))
        return;
    feed(pickup, far, UNLIMITED);
    ARRAY_PUSH(&pickup->members, far);
}

static void flood_through_unlimited_ties(Pickup *pickup) {
    const ByZone *at = &pickup->layout->links_at;
    pickup->members.count = 0;
    for (size_t i = 0; i < pickup->ties.count; i++) {
        const size_t tie = pickup->ties.items[i].link;
        const size_t *ends = pickup->layout->links.items[tie].zones;
        for (size_t end = 0; end < 2; end++)
            if (pickup->zones[ends[end]].via == UNLIMITED)
                flood_across(pickup, tie, ends[end]);
    }
    for (size_t next = 0; next < pickup->members.count; next++) {
        const size_t zone = pickup->members.items[next];
        for (size_t i = at->starts[zone]; i < at->starts[zone + 1]; i++)
            flood_across(pickup, at->items[i], zone);
    }
}

// The zone that a limited tie feeds first, or could; NOT_FOUND if there is none.
static size_t receiving_end(const Pickup *pickup, size_t tie) {
    const size_t *ends = pickup->layout->links.items[tie].zones;
    for (size_t end = 0; end < 2; end++) {
        const size_t via = pickup->zones[ends[end]].via, behind = pickup->zones[ends[!end]].via;
        if ((via == tie || via == WAITING) && behind != tie &&
            (behind == UNLIMITED || is_tie(behind)))
            return ends[end];
    }
    return NOT_FOUND;
}

// What feeds the sending end of a tie that has a receiving end.
static size_t behind_tie(const Pickup *pickup, size_t tie) {
    const Link *link = &pickup->layout->links.items[tie];
    return pickup->zones[link_far_zone(link, receiving_end(pickup, tie))].via;
}

static void carry(Pickup *pickup, size_t via, double demand_kw) {
    for (; is_tie(via); via = behind_tie(pickup, via))
        pickup->links[via].carried_kw += demand_kw;
}

static bool fits(const Pickup *pickup, size_t via, double demand_kw) {
    for (; is_tie(via); via = behind_tie(pickup, via))
        if (pickup->links[via].carried_kw + demand_kw >
            pickup->layout->links.items[via].capacity_kw * (1 + ROUNDING))
            return false;
    return true;
}

// Adds the group of a zone, unless the search has met it or the tie cannot have it.
static void gather_group(Pickup *pickup, size_t tie, size_t start) {
    const Layout *layout = pickup->layout;
    const size_t via = pickup->zones[start].via;
    if ((via != WAITING && via != tie) || !meet(pickup, start))
        return;
    ZoneGroup group = {pickup->members.count};
    ARRAY_PUSH(&pickup->members, start);
    for (group.end = group.first; group.end < pickup->members.count; group.end++) {
        const size_t zone = pickup->members.items[group.end];
        group.demand_kw += via == WAITING ? layout->zones.items[zone].demand_kw : 0;
        for (size_t i = layout->links_at.starts[zone]; i < layout->links_at.starts[zone + 1]; i++) {
            const Link *link = &layout->links.items[layout->links_at.items[i]];
            const size_t far = link_far_zone(link, zone);
            if (!link->open && link->switch_h > pickup->hours && meet(pickup, far))
                ARRAY_PUSH(&pickup->members, far);
        }
    }
    ARRAY_PUSH(&pickup->groups, group);
}

static int compare_smallest_first(const void *first, const void *second) {
    const ZoneGroup *a = first, *b = second;
    return a->demand_kw != b->demand_kw ? COMPARE(a->demand_kw, b->demand_kw)
                                        : COMPARE(a->first, b->first);
}

// Takes the groups at one distance from the tie. False if one of them does not fit.
static bool take_groups(Pickup *pickup, size_t tie, bool *has_grown) {
    ARRAY_SORT(&pickup->groups, compare_smallest_first);
    for (size_t i = 0; i < pickup->groups.count; i++) {
        const ZoneGroup group = pickup->groups.items[i];
        if (!fits(pickup, tie, group.demand_kw))
            return false;
        *has_grown |= pickup->zones[pickup->members.items[group.first]].via == WAITING;
        carry(pickup, tie, group.demand_kw);
        for (size_t member = group.first; member < group.end; member++)
            feed(pickup, pickup->members.items[member], tie);
    }
    pickup->groups.count = 0;
    return true;
}

// True if the limited tie has taken any further zone.
static bool extend_tie(Pickup *pickup, size_t tie) {
    const Layout *layout = pickup->layout;
    const size_t start = receiving_end(pickup, tie);
    bool has_grown = false;
    if (start == NOT_FOUND || !can_be_closed(pickup, tie))
        return false;
    pickup->searches++;
    pickup->members.count = pickup->groups.count = 0;
    gather_group(pickup, tie, start);
    for (size_t next = 0; pickup->groups.count && take_groups(pickup, tie, &has_grown);)
        for (const size_t end = pickup->members.count; next < end; next++) {
            const size_t zone = pickup->members.items[next];
            const size_t *starts = &layout->links_at.starts[zone];
            for (size_t i = starts[0]; i < starts[1]; i++) {
                const size_t link = layout->links_at.items[i];
                if (passes_any_load(pickup, link))
                    gather_group(pickup, tie, link_far_zone(&layout->links.items[link], zone));
            }
        }
    return has_grown;
}

static void extend_limited_ties(Pickup *pickup) {
    for (size_t i = 0; i < pickup->ties.count; i++)
        pickup->links[pickup->ties.items[i].link].carried_kw = 0;
    for (size_t i = 0; i < pickup->scope.count; i++) {
        const size_t zone = pickup->scope.items[i];
        carry(pickup, pickup->zones[zone].via, pickup->layout->zones.items[zone].demand_kw);
    }
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < pickup->ties.count; i++)
            if (isfinite(pickup->ties.items[i].capacity_kw))
                has_grown |= extend_tie(pickup, pickup->ties.items[i].link);
    }
}

static double next_switching_h(const Pickup *pickup) {
    const Layout *layout = pickup->layout;
    double next_h = INFINITY;
    for (size_t i = 0; i < pickup->scope.count; i++) {
        const size_t *starts = &layout->links_at.starts[pickup->scope.items[i]];
        for (size_t j = starts[0]; j < starts[1]; j++) {
            const double switch_h = layout->links.items[layout->links_at.items[j]].switch_h;
            if (switch_h > pickup->hours && switch_h < next_h)
                next_h = switch_h;
        }
    }
    return next_h;
}

void pickup_run(Pickup *pickup, size_t zone, double first_h, double last_h) {
    for (size_t i = 0; i < pickup->scope.count; i++)
        pickup->zones[pickup->scope.items[i]] = (PickupZone){WAITING, INFINITY};
    pickup->next_h = first_h;
    while (pickup->next_h <= last_h) {
        pickup->hours = pickup->next_h;
        isolate_fault(pickup, zone);
        flood_through_unlimited_ties(pickup);
        extend_limited_ties(pickup);
        pickup->next_h = next_switching_h(pickup);
    }
}

// A part that is normally unfed has no load, and may serve another fault unless this one uses it.
// A limited tie that is not needed may stay closed, so that nobody's supply is broken.
bool pickup_keeps_open(const Pickup *pickup, size_t zone, size_t link, bool is_closed_now) {
    const Layout *layout = pickup->layout;
    const Link *own = &layout->links.items[link];
    const size_t near = pickup->zones[zone].via, far = pickup->zones[link_far_zone(own, zone)].via;
    const size_t top = pickup->isolation.top;
    if (!is_tie(near) && (zone < top || zone >= layout->zones.items[top].end))
        return false;
    if (near != far)
        return near != link && far != link;
    if (near == WAITING || near == FAULTED)
        return own->open;
    return isfinite(own->capacity_kw) && !is_closed_now;
}
