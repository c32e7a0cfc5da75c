#include "model/planning/block_impact.h"

#include "core/base/memory.h"

// Past this many numbers the weights are forgotten, which bounds the memory.
enum { MOST_WEIGHTS = 1 << 23 };

// From this zone of the whole layout up to the next stretch, all lie in one contracted zone.
typedef struct {
    size_t start, contracted;
} ZoneStretch;

// Running sums of the loads' weights, for one block and one kind and length of interruption.
typedef struct {
    size_t by_zone;       // their place in BlockImpact.weights
    size_t by_contracted; // and in BlockImpact.contracted_weights
    uint64_t trial;       // for which the second holds
} WeightTable;

typedef struct {
    InterruptedRanges ranges;
    uint64_t trial;
} KnownOutcome;

struct BlockImpact {
    const Blocks *blocks;
    const AnalysisRules *rules;
    UpgradeObjective objective;
    Names table_keys;
    ARRAY(WeightTable) tables;
    Doubles weights;

    // Of the present trial. A "load" of the contracted layout is one of its zones.
    uint64_t trial;
    const NetworkBlock *block;
    size_t last_table;
    Layout layout;
    ARRAY(ZoneStretch) stretches;
    Indices numbers; // 0, 1, 2, ...
    Doubles contracted_weights;
    ARRAY(KnownOutcome) outcomes; // by zone and type of event
    FaultEffects effects;
};

BlockImpact *block_impact_new(const Blocks *blocks, const AnalysisRules *rules,
                              UpgradeObjective objective) {
    BlockImpact *work = memory_zeroed(1, sizeof *work);
    *work = (BlockImpact){blocks, rules, objective};
    return work;
}

void block_impact_free(BlockImpact *work) {
    for (size_t i = 0; i < work->outcomes.count; i++)
        ARRAY_FREE(&work->outcomes.items[i].ranges);
    work->layout.loads_at.starts = NULL;
    layout_free(&work->layout);
    names_free(&work->table_keys);
    ARRAY_FREE(&work->tables);
    ARRAY_FREE(&work->weights);
    ARRAY_FREE(&work->stretches);
    ARRAY_FREE(&work->numbers);
    ARRAY_FREE(&work->contracted_weights);
    ARRAY_FREE(&work->outcomes);
    free(work);
}

// Adds a contracted zone, with a copy of the link that feeds the whole layout's `zone`.
static void add_zone(BlockImpact *work, size_t zone, NetworkZone contracted) {
    const Layout *whole = &work->blocks->layout;
    Layout *layout = &work->layout;
    contracted.feed = contracted.parent == NOT_FOUND ? NOT_FOUND : layout->links.count;
    if (contracted.feed != NOT_FOUND) {
        ARRAY_PUSH(&layout->links, whole->links.items[whole->zones.items[zone].feed]);
        layout->links.items[contracted.feed].zones[0] = contracted.parent;
        layout->links.items[contracted.feed].zones[1] = layout->zones.count;
    }
    ARRAY_PUSH(&layout->zones, contracted);
}

// Ends the contracted zones, from `open` upwards, that do not hold `zone`; gives the one that does.
static size_t end_zones_before(BlockImpact *work, size_t open, size_t zone) {
    NetworkZone *zones = work->layout.zones.items;
    while (open != GRID_ZONE) {
        const size_t end = work->blocks->layout.zones.items[work->block->heads.items[open - 1]].end;
        if (end > zone)
            break;
        zones[open].end = work->layout.zones.count;
        open = zones[open].parent;
        ARRAY_PUSH(&work->stretches, (ZoneStretch){end, open});
    }
    return open;
}

// The last stretch begins at the block's end, and stands for the grid.
static void contract_fed_zones(BlockImpact *work) {
    const Indices *heads = &work->block->heads;
    add_zone(work, GRID_ZONE, (NetworkZone){NOT_FOUND, .end = heads->count + 1});
    size_t open = GRID_ZONE;
    for (size_t i = 0; i < heads->count; i++) {
        add_zone(work, heads->items[i],
                 (NetworkZone){end_zones_before(work, open, heads->items[i])});
        open = i + 1;
        ARRAY_PUSH(&work->stretches, (ZoneStretch){heads->items[i], open});
    }
    end_zones_before(work, open, work->block->end);
}

static bool starts_by(const void *stretch, const void *zone) {
    return ((const ZoneStretch *)stretch)->start <= *(const size_t *)zone;
}

static size_t contracted_zone(const BlockImpact *work, size_t zone) {
    if (zone == NOT_FOUND)
        return NOT_FOUND;
    if (zone >= work->blocks->first_unfed)
        return zone - work->blocks->first_unfed + work->block->heads.count + 1;
    const size_t before = ARRAY_COUNT_BEFORE(&work->stretches, starts_by, &zone);
    return before ? work->stretches.items[before - 1].contracted : GRID_ZONE;
}

static void add_unfed_zones(BlockImpact *work) {
    const Layout *whole = &work->blocks->layout;
    for (size_t zone = work->blocks->first_unfed; zone < whole->zones.count; zone++) {
        const NetworkZone *own = &whole->zones.items[zone];
        add_zone(work, zone,
                 (NetworkZone){contracted_zone(work, own->parent),
                               .top = contracted_zone(work, own->top),
                               .end = contracted_zone(work, own->end)});
    }
}

static void add_ties(BlockImpact *work) {
    for (size_t i = 0; i < work->block->ties.count; i++) {
        Link tie = work->blocks->layout.links.items[work->block->ties.items[i]];
        if (isinf(tie.switch_h))
            continue;
        tie.zones[0] = contracted_zone(work, tie.zones[0]);
        tie.zones[1] = contracted_zone(work, tie.zones[1]);
        ARRAY_PUSH(&work->layout.links, tie);
    }
}

static void add_demands(BlockImpact *work) {
    const ZoneStretch *stretches = work->stretches.items;
    for (size_t i = 0; i + 1 < work->stretches.count; i++)
        for (size_t zone = stretches[i].start; zone < stretches[i + 1].start; zone++)
            work->layout.zones.items[stretches[i].contracted].demand_kw +=
                work->blocks->layout.zones.items[zone].demand_kw;
}

static void contract(BlockImpact *work) {
    Layout *layout = &work->layout;
    layout->zones.count = layout->links.count = work->stretches.count = 0;
    contract_fed_zones(work);
    if (work->block->reaches_unfed)
        add_unfed_zones(work);
    add_ties(work);
    layout_index_links(layout);
    if (layout->has_limited_ties)
        add_demands(work);
    while (work->numbers.count <= layout->zones.count) {
        const size_t next = work->numbers.count;
        ARRAY_PUSH(&work->numbers, next);
    }
    layout->loads_at.starts = work->numbers.items;
    ARRAY_EXTEND(&work->outcomes, layout->zones.count * EVENT_TYPES);
}

// But for cost, the weight leaves out the length of the interruption.
static bool weigh_load(const BlockImpact *work, const Load *load, InterruptionKind kind,
                       double minutes, double *weight, Error *error) {
    const PriceBook *prices = work->rules->prices;
    if (work->objective != MINIMIZE_COST) {
        *weight = work->objective == MINIMIZE_ENS ? load_kw(prices, load) : load->demand.customers;
        return true;
    }
    if (!load_interruption_cost(prices, load, kind, minutes, weight, error))
        return false;
    if (kind_is_sustained(kind) && known(work->rules->sales_per_kwh))
        *weight += work->rules->sales_per_kwh * load_kw(prices, load) * minutes / 60;
    return true;
}

static bool add_table(BlockImpact *work, InterruptionKind kind, double minutes, Error *error) {
    const Layout *whole = &work->blocks->layout;
    ARRAY_PUSH(&work->tables, (WeightTable){work->weights.count});
    double sum = 0, weight;
    ARRAY_PUSH(&work->weights, sum);
    for (size_t zone = work->block->top; zone < work->block->end; zone++) {
        for (size_t i = whole->loads_at.starts[zone]; i < whole->loads_at.starts[zone + 1]; i++) {
            if (!weigh_load(work, &whole->network->loads.items[whole->loads_at.items[i]], kind,
                            minutes, &weight, error))
                return false;
            sum += weight;
        }
        ARRAY_PUSH(&work->weights, sum);
    }
    return true;
}

static void contract_table(BlockImpact *work, WeightTable *table) {
    const ZoneStretch *stretches = work->stretches.items;
    const size_t top = work->block->top, zones = work->block->heads.count + 1;
    table->trial = work->trial;
    table->by_contracted = work->contracted_weights.count;
    ARRAY_EXTEND(&work->contracted_weights, table->by_contracted + zones + 1);
    const double *by_zone = &work->weights.items[table->by_zone];
    double *sums = &work->contracted_weights.items[table->by_contracted];
    for (size_t i = 0; i + 1 < work->stretches.count; i++)
        sums[stretches[i].contracted + 1] +=
            by_zone[stretches[i + 1].start - top] - by_zone[stretches[i].start - top];
    for (size_t zone = 0; zone < zones; zone++)
        sums[zone + 1] += sums[zone];
}

// The sum of the weights of the contracted zones before each one. NULL on failure.
static const double *running_weights(BlockImpact *work, InterruptionKind kind, double minutes,
                                     Error *error) {
    const bool is_cost = work->objective == MINIMIZE_COST;
    if (is_cost || work->last_table == NOT_FOUND) {
        if (work->weights.count > MOST_WEIGHTS) {
            names_free(&work->table_keys);
            work->table_keys = (Names){0};
            work->tables.count = work->weights.count = 0;
        }
        const double key[] = {(double)work->block->top, is_cost ? kind : 0, is_cost ? minutes : 0};
        work->last_table = names_add(&work->table_keys, KEY_OF(key));
    }
    if (work->last_table == work->tables.count && !add_table(work, kind, minutes, error))
        return NULL;
    WeightTable *table = &work->tables.items[work->last_table];
    if (table->trial != work->trial)
        contract_table(work, table);
    return &work->contracted_weights.items[table->by_contracted];
}

static double length_factor(UpgradeObjective objective, InterruptionKind kind, double minutes) {
    if (objective == MINIMIZE_COST)
        return 1;
    if (!kind_is_sustained(kind))
        return 0;
    return objective == MINIMIZE_SAIFI ? 1 : objective == MINIMIZE_SAIDI ? minutes : minutes / 60;
}

// NULL on failure.
static const InterruptedRanges *outcome_of(BlockImpact *work, size_t zone, SectionEventType type,
                                           Error *error) {
    KnownOutcome *outcome = &work->outcomes.items[zone * EVENT_TYPES + type];
    if (outcome->trial == work->trial)
        return &outcome->ranges;
    outcome->trial = work->trial;
    if (type == EVENT_TEMPORARY)
        outcome_of_temporary_fault(&work->effects, zone, &outcome->ranges);
    else if (!(type == EVENT_FAILURE ? outcome_of_failure : outcome_of_planned_work)(
                 &work->effects, zone, &outcome->ranges, error))
        return NULL;
    return &outcome->ranges;
}

static bool add_impact(BlockImpact *work, size_t zone, TypedEvent event, double *impact,
                       Error *error) {
    const InterruptedRanges *ranges = outcome_of(work, zone, event.type, error);
    for (size_t i = 0; ranges && i < ranges->count; i++) {
        const InterruptedRange *range = &ranges->items[i];
        const double minutes = 60 * (range->back_h < event.hours ? range->back_h : event.hours);
        const InterruptionKind kind =
            interruption_kind(minutes, event.type == EVENT_PLANNED, work->rules->boundary);
        const double factor = length_factor(work->objective, kind, minutes);
        if (factor == 0)
            continue;
        const double *sums = running_weights(work, kind, minutes, error);
        if (!sums)
            return false;
        *impact +=
            event.per_year * range->chance * factor * (sums[range->end] - sums[range->first]);
    }
    return ranges != NULL;
}

// The first of a class's entries, from `first` on, whose zone is at least `zone`.
static size_t first_entry_from(const EventClass *class, size_t first, size_t zone) {
    for (size_t count = class->zones.count - first; count;) {
        const size_t half = count / 2;
        const bool is_before = class->zones.items[first + half].zone < zone;
        first += is_before ? half + 1 : 0;
        count = is_before ? count - half - 1 : half;
    }
    return first;
}

static bool add_class_impact(BlockImpact *work, const EventClass *class, double *impact,
                             Error *error) {
    const ZoneStretch *stretch = work->stretches.items;
    const RunningRate *entries = class->zones.items;
    for (size_t first = 0, end; first < class->zones.count; first = end) {
        while (stretch[1].start <= entries[first].zone)
            stretch++;
        end = first_entry_from(class, first, stretch[1].start);
        TypedEvent event = class->all;
        event.per_year = (end < class->zones.count ? entries[end].rate_before : event.per_year) -
                         entries[first].rate_before;
        if (!add_impact(work, stretch->contracted, event, impact, error))
            return false;
    }
    return true;
}

bool block_impact(BlockImpact *work, size_t block, const ExtraEvents *extra, double *impact,
                  Error *error) {
    work->trial++;
    work->block = &work->blocks->blocks.items[block];
    work->last_table = NOT_FOUND;
    work->contracted_weights.count = 0;
    contract(work);
    Protection protection;
    protection_start(&protection, &work->layout);
    fault_effects_start(&work->effects, &protection);
    bool done = true;
    *impact = 0;
    for (size_t i = 0; done && i < work->block->classes.count; i++)
        done = add_class_impact(work, &work->block->classes.items[i], impact, error);
    for (size_t i = 0; done && i < extra->count; i++)
        done = add_impact(work, contracted_zone(work, extra->items[i].zone), extra->items[i].event,
                          impact, error);
    fault_effects_free(&work->effects);
    protection_free(&protection);
    return done;
}
