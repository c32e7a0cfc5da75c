// Turns rows that give the customers still out into blocks of customers, which add up.
#ifndef HISTORY_CLEAN_STEPS_H
#define HISTORY_CLEAN_STEPS_H

#include "core/calendar/packed_time.h"
#include "history/clean/repeats.h"

#define STEP_WEIGHT(member) STEP_WEIGHT_##member,
enum { OUTAGE_WEIGHTS(STEP_WEIGHT) STEP_WEIGHTS };
#undef STEP_WEIGHT

typedef struct {
    double of[STEP_WEIGHTS];
} StepWeights;

// A row, or a block made of it. There may be millions, so it is kept small.
typedef struct {
    PackedTime start, end; // the end is STEP_NO_END if it is open
    double customers;
    uint32_t row, chain;
    uint32_t weights; // 1 + their place in StepChains.weights, or 0 if none is known
} StepRow;

#define STEP_NO_END UINT64_MAX

typedef ARRAY(StepRow) StepRows;

// Starts zeroed.
typedef struct {
    DigestTable chains;
    ARRAY(PackedTime) first_starts; // by chain
    StepRows steps, blocks;
    ARRAY(StepWeights) weights;
    ARRAY(uint8_t) marks;         // by row
    ARRAY(uint32_t) first_blocks; // by row: the place of its first block, if it has any
} StepChains;

// Rows are numbered by the caller. A row is left alone if it has no id, or is
// a block already. Fails if the times of its id cannot be put in order.
MUST_CHECK bool step_chains_add(StepChains *chains, size_t number, const LogRow *row, Error *error);

// After the last addition.
void step_chains_build(StepChains *chains);

typedef struct {
    bool is_step;          // if not, the row stays as it is
    bool follows_pause;    // it starts over five minutes after the step before it ends
    const StepRow *blocks; // those that end with this row, the earliest first
    size_t block_count;
} RowBlocks;

RowBlocks step_chains_blocks_of(const StepChains *chains, size_t row);

// Gives the outage the block's times, customers and weights, and no minutes, cmi or cost; and
// marks it as a block.
void step_row_apply(const StepChains *chains, const StepRow *block, Outage *outage);

#endif
