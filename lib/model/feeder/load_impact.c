#include "model/feeder/load_impact.h"

#include "core/base/memory.h"
#include "money/worth/outage_cost.h"

// Past this many blocks they are settled, which bounds the memory.
enum { BLOCK_LIMIT = 1 << 16 };

void harm_book_start(HarmBook *book, const Layout *layout, const PriceBook *prices,
                     Boundary boundary) {
    *book = (HarmBook){layout, prices, boundary,
                       memory_zeroed(layout->network->loads.count, sizeof(Suffering))};
}

void harm_book_free(HarmBook *book) {
    free(book->loads);
    names_free(&book->keys);
    ARRAY_FREE(&book->blocks);
}

void harm_add(Harm *sum, const Harm *term, double times) {
    sum->ci += times * term->ci;
    sum->cmi += times * term->cmi;
    sum->planned_ci += times * term->planned_ci;
    sum->planned_cmi += times * term->planned_cmi;
    sum->momentary_ci += times * term->momentary_ci;
    sum->ens_kwh += times * term->ens_kwh;
    for (size_t kind = 0; kind <= KIND_DELAYED; kind++)
        sum->cost[kind] += times * term->cost[kind];
}

static double stated_kw(const Load *load) {
    return known_or(load->demand.kw, load->demand.mwh * 1000 / HOURS_PER_FORECAST);
}

double harm_book_kw(const HarmBook *book, const Load *load) {
    return known_or(stated_kw(load),
                    known_or(load->demand.peak_kw * book->prices->load_factor,
                             load->demand.customers * book->prices->kw_per_customer));
}

static bool is_sustained(uint64_t kind) {
    return kind == KIND_UNPLANNED || kind == KIND_PLANNED;
}

static bool price_load(const HarmBook *book, const Load *load, BlockKey key, double *cost,
                       Error *error) {
    const Loss loss = {
        (InterruptionKind)key.kind, load->sector,          key.minutes, stated_kw(load),
        load->demand.peak_kw,       load->demand.customers};
    *cost = 0;
    if (price_book_is_empty(book->prices) || price_book_cost(book->prices, &loss, cost, error))
        return true;
    error->kind = ERROR_DATA;
    error_prefix(error, "the load at node \"%.*s\": ", TEXT_ARGS(load->node));
    return false;
}

// NULL on failure.
static BlockSum *find_block(HarmBook *book, BlockKey key, Error *error) {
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
        block->kw += harm_book_kw(book, load);
        block->cost += cost;
    }
    return block;
}

static Harm harm_of_block(const BlockSum *block) {
    const BlockKey key = block->key;
    Harm harm = {.momentary_ci = block->customers};
    if (is_sustained(key.kind))
        harm = (Harm){block->customers, block->customers * key.minutes,
                      .ens_kwh = block->kw * key.minutes / 60};
    if (key.kind == KIND_PLANNED) {
        harm.planned_ci = harm.ci;
        harm.planned_cmi = harm.cmi;
    }
    harm.cost[0] = harm.cost[key.kind] = block->cost;
    return harm;
}

static bool enter_spell(HarmBook *book, SectionEvent event, const Spell *spell, Harm *once,
                        Error *error) {
    BlockKey key = {(uint32_t)spell->first, .minutes = 60 * fmin(spell->back_h, event.hours)};
    const Outage outage = {.minutes = key.minutes, .planned = flag_of(event.is_planned)};
    key.kind = outage_kind(&outage, book->boundary);
    for (; key.first < spell->end; key.first += key.size) {
        key.size = 1;
        while (!(key.first & key.size) && key.first + 2 * (size_t)key.size <= spell->end)
            key.size *= 2;
        BlockSum *block = find_block(book, key, error);
        if (!block)
            return false;
        block->per_year += event.per_year * spell->chance;
        const Harm harm = harm_of_block(block);
        harm_add(once, &harm, spell->chance);
    }
    return true;
}

bool harm_book_enter(HarmBook *book, SectionEvent event, const Spells *spells, Harm *once,
                     Error *error) {
    *once = (Harm){0};
    for (size_t i = 0; i < spells->count; i++)
        if (!enter_spell(book, event, &spells->items[i], once, error))
            return false;
    return book->blocks.count < BLOCK_LIMIT || harm_book_settle(book, error);
}

static bool settle_block(HarmBook *book, const BlockSum *block, Error *error) {
    const BlockKey key = block->key;
    for (size_t i = key.first; i < key.first + key.size; i++) {
        const size_t load = book->layout->loads_at.items[i];
        Suffering *suffering = &book->loads[load];
        double cost;
        if (!price_load(book, &book->layout->network->loads.items[load], key, &cost, error))
            return false;
        suffering->cost += block->per_year * cost;
        if (is_sustained(key.kind)) {
            suffering->interruptions += block->per_year;
            suffering->minutes += block->per_year * key.minutes;
        } else {
            suffering->momentary += block->per_year;
        }
    }
    return true;
}

bool harm_book_settle(HarmBook *book, Error *error) {
    for (size_t i = 0; i < book->blocks.count; i++)
        if (!settle_block(book, &book->blocks.items[i], error))
            return false;
    names_free(&book->keys);
    book->keys = (Names){0};
    book->blocks.count = 0;
    return true;
}
