// Turns rows that give the customers still out into blocks of customers, which add up.
#ifndef HISTORY_CLEAN_STEPS_H
#define HISTORY_CLEAN_STEPS_H

#include "core/base/names.h"
#include "history/outage/outage.h"

#define STEP_WEIGHT(member) STEP_WEIGHT_##member,
enum { OUTAGE_WEIGHTS(STEP_WEIGHT) STEP_WEIGHTS };
#undef STEP_WEIGHT

// A row, or a block made of it.
typedef struct {
    size_t row, chain;
    Time start, end; // the end is not given if it is open
    double customers, weights[STEP_WEIGHTS];
} StepRow;

typedef ARRAY(StepRow) StepRows;

// Starts zeroed.
typedef struct {
    Names chains;
    ARRAY(Time) first_starts; // by chain
    StepRows steps, blocks;
    ARRAY(uint8_t) marks; // by row
} StepChains;

// Rows are numbered by the caller. The outage is checked; it is left alone if it has no id, or is
// a block already. Fails if the times of its id cannot be put in order.
MUST_CHECK bool step_chains_add(StepChains *chains, size_t row, const Outage *outage, Text area,
                                Error *error);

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
void step_row_apply(const StepRow *block, Outage *outage);

#endif
