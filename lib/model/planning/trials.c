#include "model/planning/trials.h"

#include "core/base/memory.h"

#define ROUNDING 1e-12

enum { TRIALS_BETWEEN_PROGRESS = 64 };

bool trials_start(Trials *trials, const Network *network, Error *error) {
    const Candidates *candidates = trials->candidates;
    if (!blocks_build(&trials->blocks, network, candidates, trials->rules,
                      trials->objective == MINIMIZE_COST, error))
        return false;
    trials->options = memory_zeroed(candidates->list.count, sizeof *trials->options);
    trials->chosen_at = memory_zeroed(names_count(&candidates->places), sizeof(size_t));
    trials->states = memory_zeroed(trials->blocks.blocks.count, sizeof *trials->states);
    trials->impact = block_impact_new(&trials->blocks, trials->rules, trials->objective);
    for (size_t i = 0; i < candidates->list.count; i++)
        trials->options[i].gain = NAN;
    for (size_t i = 0; i < names_count(&candidates->places); i++)
        trials->chosen_at[i] = NOT_FOUND;
    for (size_t i = 0; i < trials->blocks.blocks.count; i++)
        trials->states[i].is_stale = true;
    trials->tolerance = ROUNDING * trials_score(trials);
    return true;
}

void trials_free(Trials *trials) {
    for (size_t i = 0; trials->states && i < trials->blocks.blocks.count; i++)
        ARRAY_FREE(&trials->states[i].chosen);
    if (trials->impact)
        block_impact_free(trials->impact);
    blocks_free(&trials->blocks);
    free(trials->options);
    free(trials->chosen_at);
    free(trials->states);
    ARRAY_FREE(&trials->chosen);
    ARRAY_FREE(&trials->extra);
}

static bool is_below(const void *item, const void *key) {
    return *(const size_t *)item < *(const size_t *)key;
}

// Adds a number to a sorted list, or takes it out if it is there.
static void toggle_in(Indices *list, size_t number) {
    const size_t at = ARRAY_COUNT_BEFORE(list, is_below, &number);
    if (at < list->count && list->items[at] == number) {
        memmove(list->items + at, list->items + at + 1, (--list->count - at) * sizeof number);
        return;
    }
    ARRAY_RESERVE(list, list->count + 1);
    memmove(list->items + at + 1, list->items + at, (list->count++ - at) * sizeof number);
    list->items[at] = number;
}

// The finaliser of SplitMix64, so that sums of these tell sets apart.
static uint64_t stamp_of(size_t candidate) {
    uint64_t bits = (candidate + 1) * UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return bits ^ bits >> 31;
}

static void change_blocks(Trials *trials, size_t number) {
    const CandidateEffect *effect = &trials->blocks.effects[number];
    const bool is_chosen = trials->options[number].is_chosen ^= true;
    if (effect->link != NOT_FOUND)
        trials->blocks.layout.links.items[effect->link] =
            is_chosen ? effect->built : effect->unbuilt;
    for (size_t i = 0; i < effect->blocks.count; i++) {
        TrialBlock *state = &trials->states[effect->blocks.items[i]];
        toggle_in(&state->chosen, number);
        state->stamp += is_chosen ? stamp_of(number) : -stamp_of(number);
        if (candidate_is_device(&trials->candidates->list.items[number]))
            toggle_in(&trials->blocks.blocks.items[effect->blocks.items[i]].heads, effect->zone);
    }
}

void trials_toggle(Trials *trials, size_t candidate) {
    const Indices *blocks = &trials->blocks.effects[candidate].blocks;
    change_blocks(trials, candidate);
    for (size_t i = 0; i < blocks->count; i++)
        trials->states[blocks->items[i]].is_stale = true;
    toggle_in(&trials->chosen, candidate);
    trials->chosen_at[trials->candidates->list.items[candidate].place] =
        trials->options[candidate].is_chosen ? candidate : NOT_FOUND;
}

static bool holds(const Indices *set, size_t number) {
    for (size_t i = 0; i < set->count; i++)
        if (set->items[i] == number)
            return true;
    return false;
}

void trials_choose(Trials *trials, const Indices *set) {
    for (size_t i = trials->chosen.count; i-- > 0;)
        if (!holds(set, trials->chosen.items[i]))
            trials_toggle(trials, trials->chosen.items[i]);
    for (size_t i = 0; i < set->count; i++)
        if (!trials->options[set->items[i]].is_chosen)
            trials_toggle(trials, set->items[i]);
}

static void add_extra_events(Trials *trials, const Section *section, size_t zone, double sign) {
    TypedEvent events[EVENTS_OF_SECTION];
    for (size_t i = blocks_events(&trials->blocks, section, events); i-- > 0;) {
        events[i].per_year *= sign;
        ARRAY_PUSH(&trials->extra, (ExtraEvent){zone, events[i]});
    }
}

static double weigh_block(Trials *trials, size_t block) {
    const Indices *chosen = &trials->states[block].chosen;
    trials->extra.count = 0;
    for (size_t i = 0; i < chosen->count; i++) {
        const Candidate *candidate = &trials->candidates->list.items[chosen->items[i]];
        if (candidate->kind != CANDIDATE_RATES)
            continue;
        const Section *section = &trials->blocks.network.sections.items[candidate->part];
        const Section rebuilt = candidate_rebuilt_section(candidate, section);
        add_extra_events(trials, section, trials->blocks.effects[chosen->items[i]].zone, -1);
        add_extra_events(trials, &rebuilt, trials->blocks.effects[chosen->items[i]].zone, 1);
    }
    if (++trials->weighed % TRIALS_BETWEEN_PROGRESS == 0)
        trials->progress.show(trials->progress.context, trials->weighed, 0, "trials");
    double impact = 0;
    trials->has_failed = trials->has_failed || !block_impact(trials->impact, block, &trials->extra,
                                                             &impact, &trials->error);
    return trials->has_failed ? NAN : impact;
}

static double present_impact(Trials *trials, size_t block) {
    TrialBlock *state = &trials->states[block];
    if (state->is_stale)
        state->impact = weigh_block(trials, block);
    state->is_stale = false;
    return state->impact;
}

double trials_score(Trials *trials) {
    double score = 0;
    for (size_t block = 0; block < trials->blocks.blocks.count; block++)
        score += trials->worth * present_impact(trials, block);
    for (size_t i = 0; i < trials->chosen.count; i++)
        score += trials->options[trials->chosen.items[i]].penalty;
    return score;
}

double trials_gain(Trials *trials, size_t candidate) {
    TrialCandidate *option = &trials->options[candidate];
    const Indices *blocks = &trials->blocks.effects[candidate].blocks;
    uint64_t stamp = option->is_chosen;
    for (size_t i = 0; i < blocks->count; i++)
        stamp += trials->states[blocks->items[i]].stamp;
    if (known(option->gain) && option->gain_stamp == stamp)
        return option->gain;
    double saved = 0;
    for (size_t i = 0; i < blocks->count; i++)
        saved += present_impact(trials, blocks->items[i]);
    change_blocks(trials, candidate);
    for (size_t i = 0; i < blocks->count; i++)
        saved -= weigh_block(trials, blocks->items[i]);
    change_blocks(trials, candidate);
    option->gain_stamp = stamp;
    option->gain = trials->worth * saved + (option->is_chosen ? option->penalty : -option->penalty);
    return option->gain;
}

double trials_money_left(const Trials *trials) {
    double left = trials->budget * (1 + ROUNDING);
    for (size_t i = 0; i < trials->chosen.count; i++)
        left -= trials->options[trials->chosen.items[i]].price;
    return left;
}
