#include "core/base/memory.h"
#include "model/planning/search.h"

// Forcing each candidate in takes about as many trials as there are pairs within blocks.
enum { MOST_PAIRS_TO_FORCE = 100000, MOST_CANDIDATES_TO_FORCE = 2000 };

typedef struct {
    double value, gain;
    size_t candidate;
} BestAddition;

static void consider(BestAddition *best, size_t candidate, double gain, double price) {
    const double value = price > 0 ? gain / price : gain > 0 ? INFINITY : 0;
    if (best->candidate == NOT_FOUND || value > best->value ||
        (value == best->value && gain > best->gain))
        *best = (BestAddition){value, gain, candidate};
}

// Adds the candidate that fits and gains most, for its price or outright. False if none gains.
static bool add_best(Trials *trials, size_t barred, bool by_price) {
    const double left = trials_money_left(trials);
    BestAddition best = {.candidate = NOT_FOUND};
    for (size_t i = 0; i < trials->candidates->list.count; i++) {
        const double price = trials->options[i].price;
        if (i != barred && price <= left && trials_rival(trials, i) == NOT_FOUND &&
            trials_gain(trials, i) > trials->tolerance)
            consider(&best, i, trials_gain(trials, i), by_price ? price : 1);
    }
    if (best.candidate != NOT_FOUND)
        trials_toggle(trials, best.candidate);
    return best.candidate != NOT_FOUND;
}

static void fill(Trials *trials, size_t barred) {
    while (add_best(trials, barred, true))
        continue;
}

void search_drop_useless(Trials *trials) {
    for (bool has_dropped = true; has_dropped;) {
        has_dropped = false;
        for (size_t i = trials->chosen.count; i-- > 0;)
            if (trials_gain(trials, trials->chosen.items[i]) >= -trials->tolerance / 2) {
                trials_toggle(trials, trials->chosen.items[i]);
                has_dropped = true;
            }
    }
}

// Takes away those that lose least for their price, but for one, until the rest fit.
static void shed_to_budget(Trials *trials, size_t kept) {
    while (trials_money_left(trials) < 0 && !trials->has_failed) {
        BestAddition least = {.candidate = NOT_FOUND};
        for (size_t i = 0; i < trials->chosen.count; i++) {
            const size_t other = trials->chosen.items[i];
            if (other != kept && trials->options[other].price > 0)
                consider(&least, other, trials_gain(trials, other), trials->options[other].price);
        }
        trials_toggle(trials, least.candidate == NOT_FOUND ? kept : least.candidate);
    }
}

typedef struct {
    Indices set;
    double score;
} BestSet;

static void remember(BestSet *best, Trials *trials) {
    best->score = trials_score(trials);
    best->set.count = 0;
    for (size_t i = 0; i < trials->chosen.count; i++)
        ARRAY_PUSH(&best->set, trials->chosen.items[i]);
}

// Keeps what is chosen if it is the best so far, and else goes back to that.
static bool keep_if_better(BestSet *best, Trials *trials) {
    if (!(trials_score(trials) < best->score - trials->tolerance)) {
        trials_choose(trials, &best->set);
        return false;
    }
    search_drop_useless(trials);
    fill(trials, NOT_FOUND);
    remember(best, trials);
    return true;
}

static bool try_without(BestSet *best, Trials *trials, size_t candidate, bool largest_first) {
    trials_toggle(trials, candidate);
    if (largest_first)
        add_best(trials, candidate, false);
    fill(trials, candidate);
    return keep_if_better(best, trials);
}

// This finds pairs of which neither gains alone, such as a tie and the switch that it needs.
static bool try_with(BestSet *best, Trials *trials, size_t candidate, bool with_partner) {
    const size_t rival = trials_rival(trials, candidate);
    if (rival != NOT_FOUND)
        trials_toggle(trials, rival);
    trials_toggle(trials, candidate);
    if (with_partner) {
        const double budget = trials->budget;
        trials->budget += budget - trials->options[candidate].price - trials_money_left(trials);
        add_best(trials, rival, true);
        trials->budget = budget;
    }
    shed_to_budget(trials, candidate);
    fill(trials, NOT_FOUND);
    search_drop_useless(trials);
    return keep_if_better(best, trials);
}

static bool can_force_each(const Trials *trials) {
    const size_t count = trials->candidates->list.count;
    size_t pairs = 0;
    size_t *in_block = memory_zeroed(trials->blocks.blocks.count, sizeof *in_block);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < trials->blocks.effects[i].blocks.count; j++)
            pairs += in_block[trials->blocks.effects[i].blocks.items[j]]++;
    free(in_block);
    return count <= MOST_CANDIDATES_TO_FORCE && pairs <= MOST_PAIRS_TO_FORCE;
}

static bool exchange_each_chosen(BestSet *best, Trials *trials) {
    bool has_improved = false;
    for (size_t i = 0; i < trials->candidates->list.count; i++)
        if (trials->options[i].is_chosen)
            has_improved |=
                try_without(best, trials, i, false) || try_without(best, trials, i, true);
    return has_improved;
}

static bool force_each_other(BestSet *best, Trials *trials) {
    bool has_improved = false;
    for (size_t i = 0; i < trials->candidates->list.count && !trials->has_failed; i++)
        if (!trials->options[i].is_chosen && trials->options[i].price <= trials->budget)
            has_improved |= try_with(best, trials, i, false) ||
                            (isfinite(trials->budget) && try_with(best, trials, i, true));
    return has_improved;
}

void search_exchanges(Trials *trials) {
    const bool forces = can_force_each(trials);
    BestSet best = {0};
    fill(trials, NOT_FOUND);
    remember(&best, trials);
    while (exchange_each_chosen(&best, trials) || (forces && force_each_other(&best, trials)))
        continue;
    ARRAY_FREE(&best.set);
}

void search_rank(Trials *trials, Indices *order) {
    BestSet all = {0};
    remember(&all, trials);
    trials_choose(trials, &(Indices){0});
    while (order->count < all.set.count) {
        BestAddition best = {.candidate = NOT_FOUND};
        for (size_t i = 0; i < all.set.count; i++) {
            const size_t candidate = all.set.items[i];
            if (!trials->options[candidate].is_chosen)
                consider(&best, candidate, trials_gain(trials, candidate),
                         known_or(trials->candidates->list.items[candidate].investment, 1));
        }
        trials_toggle(trials, best.candidate);
        ARRAY_PUSH(order, best.candidate);
    }
    ARRAY_FREE(&all.set);
}
