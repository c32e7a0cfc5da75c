#include "history/clean/steps.h"

#include "core/base/memory.h"

enum { IS_STEP = 1, FOLLOWS_PAUSE = 2, PAUSE_MS = 5 * MS_PER_MINUTE };

#define WEIGHT_OF_OUTAGE(member) outage->member,
#define WEIGHT_FROM_BLOCK(member) outage->member = weights.of[STEP_WEIGHT_##member];

// Customers who went out together, and are still out.
typedef struct {
    PackedTime since;
    double customers;
} OutBlock;

typedef ARRAY(OutBlock) OutBlocks;

static bool has_end(const StepRow *step) {
    return step->end != STEP_NO_END;
}

static bool is_before(PackedTime a, PackedTime b) {
    return packed_instant(a) < packed_instant(b);
}

static uint32_t keep_weights(StepChains *chains, const StepWeights *weights) {
    bool any_known = false;
    for (size_t kind = 0; kind < STEP_WEIGHTS; kind++)
        any_known |= known(weights->of[kind]);
    if (!any_known)
        return 0;
    ARRAY_PUSH(&chains->weights, *weights);
    return (uint32_t)chains->weights.count;
}

static StepWeights weights_of(const StepChains *chains, const StepRow *step) {
    if (step && step->weights)
        return chains->weights.items[step->weights - 1];
    StepWeights unknown;
    for (size_t kind = 0; kind < STEP_WEIGHTS; kind++)
        unknown.of[kind] = NAN;
    return unknown;
}

bool step_chains_add(StepChains *chains, size_t number, const LogRow *row, Error *error) {
    const Outage *outage = row->outage;
    if (!outage->id.length || outage->steps_done)
        return true;
    if (number >= UINT32_MAX / 4) // a step makes at most two blocks on average, each with weights
        memory_exhausted();
    size_t chain;
    if (digest_table_add(&chains->chains, digest_text(row->id, outage->customer), &chain))
        ARRAY_PUSH(&chains->first_starts, packed_time(outage->start));
    if (!times_comparable(unpacked_time(chains->first_starts.items[chain]), outage->start))
        return FAIL(error, ERROR_DATA,
                    "only some steps of id \"%.*s\" have an offset; give the zone with --tz",
                    TEXT_ARGS(outage->id));
    const PackedTime end =
        outage_is_open(outage) ? STEP_NO_END : packed_time(outage_finish(outage));
    ARRAY_PUSH(&chains->steps,
               (StepRow){packed_time(outage->start), end, outage->customers, (uint32_t)number,
                         (uint32_t)chain,
                         keep_weights(chains, &(StepWeights){{OUTAGE_WEIGHTS(WEIGHT_OF_OUTAGE)}})});
    return true;
}

void step_row_apply(const StepChains *chains, const StepRow *block, Outage *outage) {
    const StepWeights weights = weights_of(chains, block);
    outage->start = unpacked_time(block->start);
    outage->end = has_end(block) ? unpacked_time(block->end) : (Time){0};
    outage->customers = block->customers;
    outage->steps_done = true;
    outage->minutes = outage->cmi = outage->cost = NAN;
    OUTAGE_WEIGHTS(WEIGHT_FROM_BLOCK)
}

static int compare_steps(const void *left, const void *right) {
    const StepRow *a = left;
    const StepRow *b = right;
    if (a->chain != b->chain)
        return COMPARE(a->chain, b->chain);
    if (packed_instant(a->start) != packed_instant(b->start))
        return COMPARE(packed_instant(a->start), packed_instant(b->start));
    if (packed_instant(a->end) != packed_instant(b->end))
        return COMPARE(packed_instant(a->end), packed_instant(b->end));
    return a->customers != b->customers ? COMPARE(b->customers, a->customers)
                                        : COMPARE(a->row, b->row);
}

// What came back with the customers: the fall in the weight, or failing that their share of it.
static StepWeights weights_restored(const StepChains *chains, const StepRow *step,
                                    const StepRow *next) {
    StepWeights weights = weights_of(chains, step);
    const StepWeights left = weights_of(chains, next);
    for (size_t kind = 0; next && kind < STEP_WEIGHTS; kind++) {
        const double all = weights.of[kind];
        weights.of[kind] = all >= left.of[kind]
                               ? all - left.of[kind]
                               : all * (step->customers - next->customers) / step->customers;
    }
    return weights;
}

// Those who went out last come back first, so that whoever is left has been out from the start.
static void restore(StepChains *chains, const StepRow *step, const StepRow *next,
                    OutBlocks *layers) {
    double customers = step->customers - (next ? next->customers : 0);
    if (customers <= 0)
        return;
    StepWeights weights = weights_restored(chains, step, next);
    while (customers > 0 && layers->count) {
        OutBlock *layer = &layers->items[layers->count - 1];
        StepRow block = *step;
        block.start = layer->since;
        block.customers = fmin(customers, layer->customers);
        StepWeights parts;
        for (size_t kind = 0; kind < STEP_WEIGHTS; kind++) {
            const double part = weights.of[kind] * (block.customers / customers);
            parts.of[kind] = kind == STEP_WEIGHT_substations ? rint(part) : part;
            weights.of[kind] -= parts.of[kind];
        }
        block.weights = keep_weights(chains, &parts);
        ARRAY_PUSH(&chains->blocks, block);
        customers -= block.customers;
        layer->customers -= block.customers;
        layers->count -= layer->customers == 0;
    }
}

// A step without an end lasts until the next, and none ends ahead of the one before it.
static void settle_end(StepRow *step, const StepRow *before, const StepRow *next) {
    if (!has_end(step) && next)
        step->end = next->start;
    if (before && is_before(step->end, before->end))
        step->end = before->end;
}

static void mark(StepChains *chains, size_t row, bool pauses, size_t first_block) {
    ARRAY_EXTEND(&chains->marks, row + 1);
    ARRAY_EXTEND(&chains->first_blocks, row + 1);
    chains->marks.items[row] = pauses ? IS_STEP | FOLLOWS_PAUSE : IS_STEP;
    chains->first_blocks.items[row] = (uint32_t)first_block;
    const size_t count = chains->blocks.count - first_block;
    if (count > 1)
        array_sort(&chains->blocks.items[first_block], count, sizeof(StepRow), compare_steps);
}

static void build_chain(StepChains *chains, StepRow *steps, size_t count, OutBlocks *layers) {
    layers->count = 0;
    for (size_t i = 0; i < count; i++) {
        StepRow *step = &steps[i];
        const StepRow *before = i ? step - 1 : NULL;
        const StepRow *next = i + 1 < count ? step + 1 : NULL;
        settle_end(step, before, next);
        const double rise = step->customers - (before ? before->customers : 0);
        const bool overlaps = before && is_before(step->start, before->end);
        if (rise > 0)
            ARRAY_PUSH(layers, (OutBlock){overlaps ? before->end : step->start, rise});
        const size_t first_block = chains->blocks.count;
        restore(chains, step, next, layers);
        const bool pauses = before && before->customers > 0 && step->customers > 0 &&
                            packed_instant(before->end) + PAUSE_MS < packed_instant(step->start);
        mark(chains, step->row, pauses, first_block);
    }
}

static bool continues(const StepRow *before, const StepRow *step) {
    const Time until = unpacked_time(has_end(before) ? before->end : before->start);
    return step->chain == before->chain &&
           time_date(unpacked_time(step->start)) - time_date(until) <= SAME_OUTAGE_DAYS;
}

void step_chains_build(StepChains *chains) {
    digest_table_free(&chains->chains);
    ARRAY_FREE(&chains->first_starts);
    ARRAY_SORT(&chains->steps, compare_steps);
    StepRow *steps = chains->steps.items;
    OutBlocks layers = {0};
    for (size_t first = 0, last = 0; first < chains->steps.count; first = ++last) {
        while (last + 1 < chains->steps.count && continues(&steps[last], &steps[last + 1]))
            last++;
        if (last > first)
            build_chain(chains, &steps[first], last - first + 1, &layers);
    }
    ARRAY_FREE(&layers);
    ARRAY_FREE(&chains->steps);
}

RowBlocks step_chains_blocks_of(const StepChains *chains, size_t row) {
    const uint8_t marks = row < chains->marks.count ? chains->marks.items[row] : 0;
    if (!marks)
        return (RowBlocks){0};
    const size_t first = chains->first_blocks.items[row];
    size_t count = 0;
    while (first + count < chains->blocks.count && chains->blocks.items[first + count].row == row)
        count++;
    return (RowBlocks){true, marks & FOLLOWS_PAUSE, count ? &chains->blocks.items[first] : NULL,
                       count};
}
