#include "model/feeder/load_impact.h"

#include "core/base/memory.h"
#include "money/worth/outage_cost.h"

// Past this many blocks they are settled, which bounds the memory.
enum { BLOCK_LIMIT = 1 << 16 };

void impact_sums_start(ImpactSums *book, const Layout *layout, const PriceBook *prices,
                       Boundary boundary) {
    *book = (ImpactSums){layout, prices, boundary,
                         memory_zeroed(layout->network->loads.count, sizeof(LoadImpact))};
}

void impact_sums_free(ImpactSums *book) {
    free(book->loads);
    names_free(&book->keys);
    ARRAY_FREE(&book->blocks);
}

void impact_add(Impact *sum, const Impact *term, double times) {
    sum->ci += times * term->ci;
    sum->cmi += times * term->cmi;
    sum->planned_ci += times * term->planned_ci;
    sum->planned_cmi += times * term->planned_cmi;
    sum->momentary_ci += times * term->momentary_ci;
    sum->ens_kwh += times * term->ens_kwh;
    for (size_t kind = 0; kind <= KIND_DELAYED; kind++)
        sum->cost[kind] += times * term->cost[kind];
}

double load_kw(const PriceBook *prices, const Load *load) {
    return known_or(load_average_kw(load),
                    known_or(load->demand.peak_kw * prices->load_factor,
                             load->demand.customers * prices->kw_per_customer));
}

InterruptionKind interruption_kind(double minutes, bool is_planned, Boundary boundary) {
    if (boundary_is_sustained(boundary, rint(minutes * MS_PER_MINUTE)))
        return is_planned ? KIND_PLANNED : KIND_UNPLANNED;
    return outage_kind(&(Outage){.minutes = minutes}, boundary);
}

bool load_interruption_cost(const PriceBook *prices, const Load *load, InterruptionKind kind,
                            double minutes, double *cost, Error *error) {
    const Loss loss = {kind,
                       load->sector,
                       minutes,
                       load_average_kw(load),
                       load->demand.peak_kw,
                       load->demand.customers};
    *cost = 0;
    if (price_book_is_empty(prices) || price_book_cost(prices, &loss, cost, error))
        return true;
    error->kind = ERROR_DATA;
    error_prefix(error, "the load at node \"%.*s\": ", TEXT_ARGS(load->node));
    return false;
}

static bool price_load(const ImpactSums *book, const Load *load, BlockKey key, double *cost,
                       Error *error) {
    return load_interruption_cost(book->prices, load, (InterruptionKind)key.kind, key.minutes, cost,
                                  error);
}

// NULL on failure.
static BlockSum *find_block(ImpactSums *book, BlockKey key, Error *error) {
    const size_t number = names_add(&book->keys, KEY_OF(key));
    if (number < book->blocks.count)
        return &book->blocks.items[number];
    ARRAY_PUSH(&book->blocks, (BlockSum){key});
    BlockSum *block = &book->blocks.items[number];
    for (size_t i = key.first; i < key.first + key.size; i++) {
        const Load *load = &book->layout->network->loads.items[book->layout->loads_at.items[i]];
        double cost;
        if (!price_load(book, load, key, &cost, error))
            return NULL;
        block->customers += load->demand.customers;
        block->kw += load_kw(book->prices, load);
        block->cost += cost;
    }
    return block;
}

static Impact impact_of_block(const BlockSum *block) {
    const BlockKey key = block->key;
    Impact impact = {.momentary_ci = block->customers};
    if (kind_is_sustained((InterruptionKind)key.kind))
        impact = (Impact){block->customers, block->customers * key.minutes,
                          .ens_kwh = block->kw * key.minutes / 60};
    if (key.kind == KIND_PLANNED) {
        impact.planned_ci = impact.ci;
        impact.planned_cmi = impact.cmi;
    }
    impact.cost[0] = impact.cost[key.kind] = block->cost;
    return impact;
}

static bool enter_range(ImpactSums *book, SectionEvent event, const InterruptedRange *range,
                        Impact *once, Error *error) {
    BlockKey key = {(uint32_t)range->first, .minutes = 60 * fmin(range->back_h, event.hours)};
    key.kind = interruption_kind(key.minutes, event.is_planned, book->boundary);
    for (; key.first < range->end; key.first += key.size) {
        key.size = 1;
        while (!(key.first & key.size) && key.first + 2 * (size_t)key.size <= range->end)
            key.size *= 2;
        BlockSum *block = find_block(book, key, error);
        if (!block)
            return false;
        block->per_year += event.per_year * range->chance;
        const Impact impact = impact_of_block(block);
        impact_add(once, &impact, range->chance);
    }
    return true;
}

bool impact_sums_enter(ImpactSums *book, SectionEvent event, const InterruptedRanges *ranges,
                       Impact *once, Error *error) {
    *once = (Impact){0};
    for (size_t i = 0; i < ranges->count; i++)
        if (!enter_range(book, event, &ranges->items[i], once, error))
            return false;
    return book->blocks.count < BLOCK_LIMIT || impact_sums_settle(book, error);
}

static bool settle_block(ImpactSums *book, const BlockSum *block, Error *error) {
    const BlockKey key = block->key;
    for (size_t i = key.first; i < key.first + key.size; i++) {
        const size_t load = book->layout->loads_at.items[i];
        LoadImpact *load_impact = &book->loads[load];
        double cost;
        if (!price_load(book, &book->layout->network->loads.items[load], key, &cost, error))
            return false;
        load_impact->cost += block->per_year * cost;
        if (kind_is_sustained((InterruptionKind)key.kind)) {
            load_impact->interruptions += block->per_year;
            load_impact->minutes += block->per_year * key.minutes;
        } else {
            load_impact->momentary += block->per_year;
        }
    }
    return true;
}

bool impact_sums_settle(ImpactSums *book, Error *error) {
    for (size_t i = 0; i < book->blocks.count; i++)
        if (!settle_block(book, &book->blocks.items[i], error))
            return false;
    names_free(&book->keys);
    book->keys = (Names){0};
    book->blocks.count = 0;
    return true;
}
