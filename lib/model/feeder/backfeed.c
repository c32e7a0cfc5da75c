#include "model/feeder/backfeed.h"

enum { LIVE_ISLAND = 0, STEP_LIMIT = 100000000 };

static bool starts_by(const void *piece, const void *zone) {
    return *(const size_t *)piece <= *(const size_t *)zone;
}

// NOT_FOUND for a zone that is dead with the fault.
static size_t island_of(Backfeed *backfeed, const Layout *layout, const Isolation *isolation,
                        size_t zone) {
    const NetworkZone *zones = layout->zones.items;
    if (!layout_is_fed(layout, zone)) {
        size_t island = isolation->pieces.count + 1;
        while (island < backfeed->islands.count &&
               backfeed->islands.items[island].zone != zones[zone].top)
            island++;
        if (island == backfeed->islands.count)
            ARRAY_PUSH(&backfeed->islands, (TieIsland){zones[zone].top, NAN});
        return island;
    }
    if (zone < isolation->top || zone >= zones[isolation->top].end)
        return LIVE_ISLAND;
    const size_t before = ARRAY_COUNT_BEFORE(&isolation->pieces, starts_by, &zone);
    return before && zone < zones[isolation->pieces.items[before - 1]].end ? before : NOT_FOUND;
}

// A tie between two islands is taken from the earlier one, so that it counts once.
static void gather_ties(Backfeed *backfeed, const Layout *layout, const Isolation *isolation,
                        size_t island, double hours) {
    const size_t top = backfeed->islands.items[island].zone, end = layout->zones.items[top].end;
    for (size_t i = layout->ties_at.starts[top]; i < layout->ties_at.starts[end]; i++) {
        const Link *tie = &layout->links.items[layout->ties_at.items[i]];
        if (tie->switch_h > hours) {
            backfeed->next_h = fmin(backfeed->next_h, tie->switch_h);
            continue;
        }
        const bool first_is_near = tie->zones[0] >= top && tie->zones[0] < end;
        const size_t far = island_of(backfeed, layout, isolation, tie->zones[first_is_near]);
        if (far == LIVE_ISLAND || (far > island && far != NOT_FOUND))
            ARRAY_PUSH(&backfeed->edges, (TieEdge){{island, far}, tie->success});
    }
}

// Makes one island of those that certain ties join, and keeps the ties between the rest.
static void merge_certain(Backfeed *backfeed) {
    UnionFind *sets = &backfeed->sets;
    TieEdge *edges = backfeed->edges.items;
    union_find_reset(sets, backfeed->islands.count);
    for (size_t i = 0; i < backfeed->edges.count; i++)
        if (edges[i].success == 1)
            union_find_join(sets, edges[i].ends[0], edges[i].ends[1]);
    size_t kept = 0;
    for (size_t i = 0; i < backfeed->edges.count; i++) {
        const size_t a = union_find_find(sets, edges[i].ends[0]),
                     b = union_find_find(sets, edges[i].ends[1]);
        if (a != b)
            edges[kept++] = (TieEdge){{a, b}, edges[i].success};
    }
    backfeed->edges.count = kept;
}

// Drops the ties that could not lead to what is live even if all of them worked.
static void drop_hopeless(Backfeed *backfeed) {
    UnionFind *groups = &backfeed->groups;
    TieEdge *edges = backfeed->edges.items;
    union_find_reset(groups, backfeed->islands.count);
    for (size_t i = 0; i < backfeed->edges.count; i++)
        union_find_join(groups, edges[i].ends[0], edges[i].ends[1]);
    size_t kept = 0;
    for (size_t i = 0; i < backfeed->edges.count; i++)
        if (union_find_find(groups, edges[i].ends[0]) == LIVE_ISLAND)
            edges[kept++] = edges[i];
    backfeed->edges.count = kept;
}

// The chance of going on from an island, and those reached before it, to what is live. It goes
// through the cases of which is the first tie out of them that works.
static double chance_beyond(Backfeed *backfeed, size_t island) {
    if (island == LIVE_ISLAND)
        return 1;
    if ((backfeed->steps += backfeed->edges.count) > STEP_LIMIT)
        return 0;
    TieIsland *islands = backfeed->islands.items;
    const size_t decided_before = backfeed->decided.count;
    double chance = 0, none_so_far = 1;
    islands[island].is_reached = true;
    for (size_t i = 0; i < backfeed->edges.count; i++) {
        TieEdge *edge = &backfeed->edges.items[i];
        const bool first_is_reached = islands[edge->ends[0]].is_reached;
        if (edge->is_decided || first_is_reached == islands[edge->ends[1]].is_reached)
            continue;
        edge->is_decided = true;
        ARRAY_PUSH(&backfeed->decided, i);
        chance +=
            none_so_far * edge->success * chance_beyond(backfeed, edge->ends[first_is_reached]);
        none_so_far *= 1 - edge->success;
    }
    islands[island].is_reached = false;
    while (backfeed->decided.count > decided_before)
        backfeed->edges.items[backfeed->decided.items[--backfeed->decided.count]].is_decided =
            false;
    return chance;
}

bool backfeed_find(Backfeed *backfeed, const Layout *layout, const Isolation *isolation,
                   double hours) {
    backfeed->next_h = INFINITY;
    backfeed->islands.count = backfeed->edges.count = backfeed->chances.count = backfeed->steps = 0;
    ARRAY_PUSH(&backfeed->islands, (TieIsland){GRID_ZONE, 1});
    for (size_t i = 0; i < isolation->pieces.count; i++)
        ARRAY_PUSH(&backfeed->islands, (TieIsland){isolation->pieces.items[i], NAN});
    for (size_t island = 1; island < backfeed->islands.count; island++)
        gather_ties(backfeed, layout, isolation, island, hours);
    merge_certain(backfeed);
    drop_hopeless(backfeed);
    for (size_t piece = 0; piece < isolation->pieces.count; piece++) {
        const size_t island = union_find_find(&backfeed->sets, piece + 1);
        if (!known(backfeed->islands.items[island].chance))
            backfeed->islands.items[island].chance = chance_beyond(backfeed, island);
        ARRAY_PUSH(&backfeed->chances, backfeed->islands.items[island].chance);
    }
    return backfeed->steps <= STEP_LIMIT;
}

void backfeed_free(Backfeed *backfeed) {
    ARRAY_FREE(&backfeed->chances);
    ARRAY_FREE(&backfeed->islands);
    ARRAY_FREE(&backfeed->edges);
    ARRAY_FREE(&backfeed->sets);
    ARRAY_FREE(&backfeed->groups);
    ARRAY_FREE(&backfeed->decided);
}
