// Turns rows that give the customers still out into blocks of customers, which add up.
#ifndef HISTORY_CLEAN_STEPS_H
#define HISTORY_CLEAN_STEPS_H

#include "core/base/names.h"
#include "history/outage/outage.h"

// What goes out and comes back with the customers: kva, kw, peak_kw, mwh and substations.
enum { STEP_WEIGHTS = 5 };

// A row, or a block made of it.
typedef struct {
    size_t row, chain;
    Time start, end; // the end is not given if it is open
    double customers, weights[STEP_WEIGHTS];
} Stair;

typedef ARRAY(Stair) Stairs;

// Starts zeroed.
typedef struct {
    Names chains;
    ARRAY(Time) first_starts; // by chain
    Stairs steps, blocks;
    ARRAY(uint8_t) marks; // by row
} Staircase;

// Rows are numbered by the caller. The outage is checked; without an id it is left alone.
// Fails if the times of its id cannot be put in order.
MUST_CHECK bool staircase_add(Staircase *staircase, size_t row, const Outage *outage, Text area,
                              Error *error);

// After the last addition.
void staircase_build(Staircase *staircase);

typedef struct {
    bool is_step;        // if not, the row stays as it is
    bool follows_pause;  // it starts over five minutes after the step before it ends
    const Stair *blocks; // those that end with this row, the earliest first
    size_t block_count;
} Landing;

Landing staircase_landing(const Staircase *staircase, size_t row);

// Gives the outage the block's times, customers and weights, and no minutes, cmi or cost.
void stair_apply(const Stair *block, Outage *outage);

#endif
