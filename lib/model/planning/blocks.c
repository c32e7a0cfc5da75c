#include "model/planning/blocks.h"

#include "core/base/memory.h"

typedef struct {
    Blocks *blocks;
    const Candidates *candidates;
    size_t real_switches;
    size_t *block_of; // by zone; NOT_FOUND outside them all
} BlockWork;

static bool counts(const Blocks *blocks, TypedEvent event) {
    return event.per_year > 0 &&
           (blocks->counts_momentary || event.type != EVENT_TEMPORARY ||
            kind_is_sustained(interruption_kind(60 * event.hours, false, blocks->rules->boundary)));
}

size_t blocks_events(const Blocks *blocks, const Section *section,
                     TypedEvent events[EVENTS_OF_SECTION]) {
    const DeadTimes dead = blocks->rules->dead_times;
    Error unused;
    double failures;
    LesserRates lesser;
    if (!section_failure_rate(section, &failures, &unused) ||
        !section_lesser_rates(section, &lesser, &unused))
        return 0;
    const TypedEvent all[EVENTS_OF_SECTION] = {
        {EVENT_FAILURE, section->repair_h, failures},
        {EVENT_TEMPORARY, dead.fast_seconds / 3600, lesser.fast},
        {EVENT_TEMPORARY, dead.delayed_seconds / 3600, lesser.delayed},
        {EVENT_PLANNED, section->planned_h, lesser.planned}};
    size_t count = 0;
    for (size_t i = 0; i < EVENTS_OF_SECTION; i++)
        if (counts(blocks, all[i]))
            events[count++] = all[i];
    return count;
}

// Gives each candidate its link, which those of one place share.
static void make_room(BlockWork *work) {
    const Candidates *candidates = work->candidates;
    size_t *link_at = memory_zeroed(names_count(&candidates->places), sizeof *link_at);
    for (size_t i = 0; i < candidates->list.count; i++) {
        Candidate room = candidates->list.items[i];
        size_t *link = &link_at[room.place]; // its number + 1
        room.kind = candidate_is_device(&room) ? CANDIDATE_DISCONNECTOR : room.kind;
        if (room.kind == CANDIDATE_REMOTE)
            *link = room.part + 1;
        else if (room.kind != CANDIDATE_RATES && !*link)
            *link = candidate_build(&room, &candidates->sites, &work->blocks->network) + 1;
        work->blocks->effects[i].link = *link ? *link - 1 : NOT_FOUND;
    }
    free(link_at);
}

static bool is_room(const BlockWork *work, size_t link) {
    return link >= work->real_switches && link < work->blocks->network.switches.count;
}

static bool lay_out(BlockWork *work, Error *error) {
    Blocks *blocks = work->blocks;
    if (!layout_build_radial(&blocks->layout, &blocks->network, error))
        return false;
    for (size_t i = work->real_switches; i < blocks->network.switches.count; i++)
        blocks->layout.links.items[i].switch_h = INFINITY;
    blocks->first_unfed = blocks->layout.zones.items[GRID_ZONE].end;
    return true;
}

static size_t counted_events(const BlockWork *work, size_t section, TypedEvent *events) {
    return blocks_events(work->blocks, &work->blocks->network.sections.items[section], events);
}

static void mark_tripped(const Protection *protection, const size_t *nearest, size_t zone,
                         bool *can_trip) {
    size_t device = nearest[zone];
    for (; protection_success(protection, device) < 1;
         device = nearest[protection->layout->zones.items[device].parent])
        can_trip[device] = true;
    can_trip[device] = true;
}

// The caller frees the result, which is by zone.
static bool *find_tripped(const BlockWork *work) {
    const Layout *layout = &work->blocks->layout;
    bool *can_trip = memory_zeroed(layout->zones.count, sizeof *can_trip);
    Protection protection;
    protection_start(&protection, layout);
    for (size_t zone = 0; zone < work->blocks->first_unfed; zone++)
        for (size_t i = layout->sections_at.starts[zone]; i < layout->sections_at.starts[zone + 1];
             i++) {
            TypedEvent events[EVENTS_OF_SECTION];
            for (size_t n = counted_events(work, layout->sections_at.items[i], events); n-- > 0;)
                mark_tripped(&protection,
                             events[n].type == EVENT_TEMPORARY ? protection.reclosing
                                                               : protection.clearing,
                             zone, can_trip);
        }
    protection_free(&protection);
    return can_trip;
}

static void add_events(const BlockWork *work, NetworkBlock *block, Names *keys, size_t zone,
                       size_t section) {
    TypedEvent events[EVENTS_OF_SECTION];
    for (size_t n = counted_events(work, section, events); n-- > 0;) {
        const double key[] = {events[n].type, events[n].hours};
        const size_t number = names_add(keys, KEY_OF(key));
        if (number == block->classes.count)
            ARRAY_PUSH(&block->classes, (EventClass){{events[n].type, events[n].hours}});
        EventClass *class = &block->classes.items[number];
        ARRAY_PUSH(&class->zones, (RunningRate){zone, class->all.per_year});
        class->all.per_year += events[n].per_year;
    }
}

static void add_block(BlockWork *work, size_t top) {
    const Layout *layout = &work->blocks->layout;
    NetworkBlock block = {top, layout->zones.items[top].end};
    Names keys = {0};
    for (size_t zone = top; zone < block.end; zone++) {
        work->block_of[zone] = work->blocks->blocks.count;
        if (!is_room(work, layout->zones.items[zone].feed))
            ARRAY_PUSH(&block.heads, zone);
        for (size_t i = layout->sections_at.starts[zone]; i < layout->sections_at.starts[zone + 1];
             i++)
            add_events(work, &block, &keys, zone, layout->sections_at.items[i]);
    }
    names_free(&keys);
    ARRAY_PUSH(&work->blocks->blocks, block);
}

static void find_blocks(BlockWork *work) {
    const Layout *layout = &work->blocks->layout;
    bool *can_trip = find_tripped(work);
    for (size_t zone = 0; zone < layout->zones.count; zone++)
        work->block_of[zone] = NOT_FOUND;
    for (size_t zone = 0; zone < layout->zones.count; zone++)
        if (can_trip[zone] && work->block_of[zone] == NOT_FOUND)
            add_block(work, zone);
    free(can_trip);
}

static bool touches_unfed(const Blocks *blocks, const Link *link) {
    return link->zones[0] >= blocks->first_unfed || link->zones[1] >= blocks->first_unfed;
}

static void find_blocks_of_link(const BlockWork *work, const Link *link, Indices *found) {
    const Blocks *blocks = work->blocks;
    const size_t a = work->block_of[link->zones[0]], b = work->block_of[link->zones[1]];
    found->count = 0;
    if (touches_unfed(blocks, link)) {
        for (size_t i = 0; i < blocks->blocks.count; i++)
            if (blocks->blocks.items[i].reaches_unfed)
                ARRAY_PUSH(found, i);
        return;
    }
    if (a != NOT_FOUND)
        ARRAY_PUSH(found, a);
    if (b != NOT_FOUND && b != a)
        ARRAY_PUSH(found, b);
}

static void share_out_ties(const BlockWork *work) {
    Blocks *blocks = work->blocks;
    const Layout *layout = &blocks->layout;
    for (size_t i = 0; i < layout->links.count; i++)
        for (size_t end = 0; touches_unfed(blocks, &layout->links.items[i]) && end < 2; end++) {
            const size_t block = work->block_of[layout->links.items[i].zones[end]];
            if (block != NOT_FOUND)
                blocks->blocks.items[block].reaches_unfed = true;
        }
    Indices found = {0};
    for (size_t i = 0; i < layout->links.count; i++) {
        if (!layout->links.items[i].open)
            continue;
        find_blocks_of_link(work, &layout->links.items[i], &found);
        for (size_t j = 0; j < found.count; j++)
            ARRAY_PUSH(&blocks->blocks.items[found.items[j]].ties, i);
    }
    ARRAY_FREE(&found);
}

static void describe_effect(const BlockWork *work, const Candidate *candidate,
                            CandidateEffect *effect) {
    const Layout *layout = &work->blocks->layout;
    if (candidate->kind == CANDIDATE_RATES) {
        effect->zone = layout_zone(layout, layout->network->sections.items[candidate->part].from);
        if (work->block_of[effect->zone] != NOT_FOUND)
            ARRAY_PUSH(&effect->blocks, work->block_of[effect->zone]);
        return;
    }
    const Link *link = &layout->links.items[effect->link];
    effect->built = effect->unbuilt = *link;
    effect->built.switch_h = known_or(candidate->switch_h, INFINITY);
    effect->zone = link->zones[link->zones[1] > link->zones[0]];
    if (candidate_is_device(candidate)) {
        effect->built.kind = (SwitchKind)candidate->kind;
        effect->built.success = known_or(candidate->success, 1);
    }
    find_blocks_of_link(work, link, &effect->blocks);
}

bool blocks_build(Blocks *blocks, const Network *network, const Candidates *candidates,
                  const AnalysisRules *rules, bool counts_momentary, Error *error) {
    *blocks = (Blocks){rules, counts_momentary,
                       .effects = memory_zeroed(candidates->list.count, sizeof(CandidateEffect)),
                       .candidate_count = candidates->list.count};
    BlockWork work = {blocks, candidates, network->switches.count};
    network_copy(&blocks->network, network);
    make_room(&work);
    if (!lay_out(&work, error))
        return false;
    work.block_of = memory_zeroed(blocks->layout.zones.count, sizeof(size_t));
    find_blocks(&work);
    share_out_ties(&work);
    for (size_t i = 0; i < candidates->list.count; i++)
        describe_effect(&work, &candidates->list.items[i], &blocks->effects[i]);
    free(work.block_of);
    return true;
}

void blocks_free(Blocks *blocks) {
    for (size_t i = 0; i < blocks->blocks.count; i++) {
        NetworkBlock *block = &blocks->blocks.items[i];
        for (size_t j = 0; j < block->classes.count; j++)
            ARRAY_FREE(&block->classes.items[j].zones);
        ARRAY_FREE(&block->classes);
        ARRAY_FREE(&block->heads);
        ARRAY_FREE(&block->ties);
    }
    for (size_t i = 0; i < blocks->candidate_count; i++)
        ARRAY_FREE(&blocks->effects[i].blocks);
    ARRAY_FREE(&blocks->blocks);
    free(blocks->effects);
    layout_free(&blocks->layout);
    network_free(&blocks->network);
}
