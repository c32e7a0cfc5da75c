// Sets of candidates, tried one after another. The score of a set, which is to be least, is
//
//     worth x (the network's yearly impact with the set built) + the sum of its penalties
//
// and the sum of its prices must be within the budget. Only the blocks that a change touches are
// weighed again.
#ifndef MODEL_PLANNING_TRIALS_H
#define MODEL_PLANNING_TRIALS_H

#include "model/planning/block_impact.h"

typedef struct {
    void (*show)(void *context, Count done, Count total, const char *things);
    void *context;
} SearchProgress;

typedef struct {
    double price, penalty; // the caller sets these two, before any trial
    bool is_chosen;
    double gain;
    uint64_t gain_stamp; // of its blocks when that was found
} TrialCandidate;

typedef struct {
    Indices chosen;
    uint64_t stamp; // tells one set of chosen candidates from another
    double impact;
    bool is_stale;
} TrialBlock;

typedef struct {
    const Candidates *candidates;
    const AnalysisRules *rules;
    UpgradeObjective objective;
    double worth, budget; // the budget may be infinite
    SearchProgress progress;

    Blocks blocks;
    TrialCandidate *options; // by candidate
    size_t *chosen_at;       // by place; NOT_FOUND if none
    Indices chosen;
    double tolerance; // scores closer than this differ only by rounding

    // After a failure no score means anything, and a search must end.
    bool has_failed;
    Error error;

    TrialBlock *states;
    BlockImpact *impact;
    ExtraEvents extra;
    Count weighed;
} Trials;

// For trials whose first six members are set. Nothing is chosen at first.
MUST_CHECK bool trials_start(Trials *trials, const Network *network, Error *error);
void trials_free(Trials *trials);

// Builds a candidate whose place is free, or takes one away.
void trials_toggle(Trials *trials, size_t candidate);
void trials_choose(Trials *trials, const Indices *set);

double trials_score(Trials *trials);

// By how much trials_toggle would lower the score.
double trials_gain(Trials *trials, size_t candidate);

// What is left of the budget. It allows for rounding, so prices that add up to the budget fit.
double trials_money_left(const Trials *trials);

static inline size_t trials_rival(const Trials *trials, size_t candidate) {
    return trials->chosen_at[trials->candidates->list.items[candidate].place];
}

#endif
