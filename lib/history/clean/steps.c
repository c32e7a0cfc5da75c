#include "history/clean/steps.h"

#include "core/base/digest.h"

enum { IS_STEP = 1, FOLLOWS_PAUSE = 2, PAUSE_MS = 5 * MS_PER_MINUTE };

#define WEIGHT_OF_OUTAGE(member) outage->member,
#define WEIGHT_FROM_BLOCK(member) outage->member = block->weights[STEP_WEIGHT_##member];

// Customers who went out together, and are still out.
typedef struct {
    Time since;
    double customers;
} OutBlock;

typedef ARRAY(OutBlock) OutBlocks;

static bool is_before(Time a, Time b) {
    return time_instant(a) < time_instant(b);
}

bool step_chains_add(StepChains *chains, size_t row, const Outage *outage, Text area,
                     Error *error) {
    if (!outage->id.length || outage->steps_done)
        return true;
    const Digest key =
        digest_text(digest_text(digest_text((Digest){0}, area), outage->id), outage->customer);
    const size_t chain = names_add(&chains->chains, KEY_OF(key));
    if (chain == chains->first_starts.count)
        ARRAY_PUSH(&chains->first_starts, outage->start);
    if (!times_comparable(chains->first_starts.items[chain], outage->start))
        return FAIL(error, ERROR_DATA,
                    "only some steps of id \"%.*s\" have an offset; give the zone with --tz",
                    TEXT_ARGS(outage->id));
    ARRAY_PUSH(&chains->steps, (StepRow){row,
                                         chain,
                                         outage->start,
                                         outage_is_open(outage) ? (Time){0} : outage_finish(outage),
                                         outage->customers,
                                         {OUTAGE_WEIGHTS(WEIGHT_OF_OUTAGE)}});
    return true;
}

void step_row_apply(const StepRow *block, Outage *outage) {
    outage->start = block->start;
    outage->end = block->end;
    outage->customers = block->customers;
    outage->steps_done = true;
    outage->minutes = outage->cmi = outage->cost = NAN;
    OUTAGE_WEIGHTS(WEIGHT_FROM_BLOCK)
}

static int64_t end_instant(const StepRow *step) {
    return time_given(step->end) ? time_instant(step->end) : INT64_MAX;
}

static int compare_steps(const void *left, const void *right) {
    const StepRow *a = left;
    const StepRow *b = right;
    if (a->chain != b->chain)
        return COMPARE(a->chain, b->chain);
    if (time_instant(a->start) != time_instant(b->start))
        return COMPARE(time_instant(a->start), time_instant(b->start));
    if (end_instant(a) != end_instant(b))
        return COMPARE(end_instant(a), end_instant(b));
    return a->customers != b->customers ? COMPARE(b->customers, a->customers)
                                        : COMPARE(a->row, b->row);
}

static int compare_blocks(const void *left, const void *right) {
    const StepRow *a = left;
    const StepRow *b = right;
    return a->row != b->row ? COMPARE(a->row, b->row) : compare_steps(a, b);
}

// What came back with the customers: the fall in the weight, or failing that their share of it.
static double weight_restored(const StepRow *step, const StepRow *next, size_t kind) {
    if (!next)
        return step->weights[kind];
    if (step->weights[kind] >= next->weights[kind])
        return step->weights[kind] - next->weights[kind];
    return step->weights[kind] * (step->customers - next->customers) / step->customers;
}

// Those who went out last come back first, so that whoever is left has been out from the start.
static void restore(const StepRow *step, const StepRow *next, OutBlocks *layers, StepRows *blocks) {
    double customers = step->customers - (next ? next->customers : 0);
    if (customers <= 0)
        return;
    double weights[STEP_WEIGHTS];
    for (size_t kind = 0; kind < STEP_WEIGHTS; kind++)
        weights[kind] = weight_restored(step, next, kind);
    while (customers > 0 && layers->count) {
        OutBlock *layer = &layers->items[layers->count - 1];
        StepRow block = *step;
        block.start = layer->since;
        block.customers = fmin(customers, layer->customers);
        for (size_t kind = 0; kind < STEP_WEIGHTS; kind++) {
            const double part = weights[kind] * (block.customers / customers);
            block.weights[kind] = kind == STEP_WEIGHT_substations ? rint(part) : part;
            weights[kind] -= block.weights[kind];
        }
        ARRAY_PUSH(blocks, block);
        customers -= block.customers;
        layer->customers -= block.customers;
        layers->count -= layer->customers == 0;
    }
}

// A step without an end lasts until the next, and none ends ahead of the one before it.
static void settle_end(StepRow *step, const StepRow *before, const StepRow *next) {
    if (!time_given(step->end) && next)
        step->end = next->start;
    if (before && time_given(step->end) && is_before(step->end, before->end))
        step->end = before->end;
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
        restore(step, next, layers, &chains->blocks);
        const bool pauses = before && before->customers > 0 && step->customers > 0 &&
                            is_before(time_plus(before->end, PAUSE_MS), step->start);
        ARRAY_EXTEND(&chains->marks, step->row + 1);
        chains->marks.items[step->row] = pauses ? IS_STEP | FOLLOWS_PAUSE : IS_STEP;
    }
}

static bool continues(const StepRow *before, const StepRow *step) {
    const Time until = time_given(before->end) ? before->end : before->start;
    return step->chain == before->chain &&
           time_date(step->start) - time_date(until) <= SAME_OUTAGE_DAYS;
}

void step_chains_build(StepChains *chains) {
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
    ARRAY_SORT(&chains->blocks, compare_blocks);
}

static bool is_of_earlier_row(const void *block, const void *row) {
    return ((const StepRow *)block)->row < *(const size_t *)row;
}

RowBlocks step_chains_blocks_of(const StepChains *chains, size_t row) {
    const uint8_t marks = row < chains->marks.count ? chains->marks.items[row] : 0;
    if (!marks)
        return (RowBlocks){0};
    const size_t next_row = row + 1;
    const size_t first = ARRAY_COUNT_BEFORE(&chains->blocks, is_of_earlier_row, &row);
    const size_t count = ARRAY_COUNT_BEFORE(&chains->blocks, is_of_earlier_row, &next_row) - first;
    return (RowBlocks){true, marks & FOLLOWS_PAUSE, count ? &chains->blocks.items[first] : NULL,
                       count};
}
