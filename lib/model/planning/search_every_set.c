#include "core/base/union_find.h"
#include "model/planning/search.h"

// The work of a set is the zones that are weighed for it.
enum { MOST_WORK = 10000000, WORK_OF_ANY_SET = 10, LARGEST_SET = 24, MOST_MERGED = 4000000 };

typedef struct {
    size_t group;
    double price;
    size_t candidate;
} GroupedCandidate;

// A set: one candidate, or the set `other`, added to the set `rest`. Either may be NOT_FOUND.
typedef struct {
    double price, gain;
    size_t candidate, rest, other;
} PricedSet;

typedef ARRAY(PricedSet) PricedSets;

typedef struct {
    Trials *trials;
    ARRAY(GroupedCandidate) order; // by group, and the cheapest first
    bool only_counts;
    size_t work;
    double empty_score;
    PricedSets sets;  // all that others refer to
    PricedSets found; // among which to choose; each refers to its like in `sets`
} SetSearch;

static int compare_grouped(const void *first, const void *second) {
    const GroupedCandidate *a = first, *b = second;
    const int order =
        a->group != b->group ? COMPARE(a->group, b->group) : COMPARE(a->price, b->price);
    return order ? order : COMPARE(a->candidate, b->candidate);
}

// Candidates are of one group if they share a block or a place.
static void group_candidates(SetSearch *search) {
    const Trials *trials = search->trials;
    const Candidates *candidates = trials->candidates;
    const size_t places = names_count(&candidates->places);
    UnionFind groups = {0};
    union_find_reset(&groups, places + trials->blocks.blocks.count);
    for (size_t i = 0; i < candidates->list.count; i++)
        for (size_t j = 0; j < trials->blocks.effects[i].blocks.count; j++)
            union_find_join(&groups, candidates->list.items[i].place,
                            places + trials->blocks.effects[i].blocks.items[j]);
    for (size_t i = 0; i < candidates->list.count; i++)
        ARRAY_PUSH(&search->order,
                   (GroupedCandidate){union_find_find(&groups, candidates->list.items[i].place),
                                      trials->options[i].price, i});
    ARRAY_SORT(&search->order, compare_grouped);
    ARRAY_FREE(&groups);
}

static size_t work_of(const Trials *trials, size_t candidate) {
    const Indices *blocks = &trials->blocks.effects[candidate].blocks;
    size_t work = WORK_OF_ANY_SET;
    for (size_t i = 0; i < blocks->count; i++)
        work += trials->blocks.blocks.items[blocks->items[i]].heads.count;
    return work;
}

// Visits the sets that add candidates of `group`, from `next` on, to the chosen set `rest`.
static void visit_sets(SetSearch *search, size_t group, size_t next, size_t rest) {
    Trials *trials = search->trials;
    const double left = trials_money_left(trials);
    if (trials->chosen.count > LARGEST_SET)
        search->work = MOST_WORK + 1;
    for (; next < search->order.count && search->work <= MOST_WORK; next++) {
        const GroupedCandidate *added = &search->order.items[next];
        if (added->group != group || added->price > left || trials->has_failed)
            return;
        if (trials_rival(trials, added->candidate) != NOT_FOUND)
            continue;
        trials_toggle(trials, added->candidate);
        const size_t number = search->sets.count;
        if (search->only_counts) {
            search->work += work_of(trials, added->candidate);
        } else {
            const PricedSet set = {search->sets.items[rest].price + added->price,
                                   search->empty_score - trials_score(trials), added->candidate,
                                   rest, NOT_FOUND};
            ARRAY_PUSH(&search->sets, set);
            ARRAY_PUSH(&search->found, (PricedSet){set.price, set.gain, .rest = number});
        }
        visit_sets(search, group, next + 1, number);
        trials_toggle(trials, added->candidate);
    }
}

static int compare_cheapest_first(const void *first, const void *second) {
    const PricedSet *a = first, *b = second;
    int order = a->price != b->price ? COMPARE(a->price, b->price) : COMPARE(b->gain, a->gain);
    order = order ? order : COMPARE(a->rest, b->rest);
    return order ? order : COMPARE(a->other, b->other);
}

// Keeps the sets that gain more than any cheaper one.
static void keep_frontier(PricedSets *sets, double tolerance) {
    ARRAY_SORT(sets, compare_cheapest_first);
    size_t kept = 0;
    for (size_t i = 0; i < sets->count; i++)
        if (!kept || sets->items[i].gain > sets->items[kept - 1].gain + tolerance)
            sets->items[kept++] = sets->items[i];
    sets->count = kept;
}

// The frontier so far is the sets from `first` up to `end`. Appends that of its unions with those
// found. False if there are too many.
static bool merge_found(SetSearch *search, size_t first, size_t end) {
    const double budget = trials_money_left(search->trials);
    if ((search->work += (end - first) * search->found.count) > MOST_MERGED)
        return false;
    PricedSets merged = {0};
    for (size_t i = first; i < end; i++)
        for (size_t j = 0; j < search->found.count; j++) {
            const PricedSet *a = &search->sets.items[i], *b = &search->found.items[j];
            if (a->price + b->price <= budget)
                ARRAY_PUSH(&merged, (PricedSet){a->price + b->price, a->gain + b->gain, NOT_FOUND,
                                                i, b->rest});
        }
    keep_frontier(&merged, search->trials->tolerance);
    for (size_t i = 0; i < merged.count; i++)
        ARRAY_PUSH(&search->sets, merged.items[i]);
    ARRAY_FREE(&merged);
    return true;
}

static void choose_set(SetSearch *search, size_t number) {
    for (; number != NOT_FOUND; number = search->sets.items[number].rest) {
        const PricedSet *set = &search->sets.items[number];
        if (set->candidate != NOT_FOUND)
            trials_toggle(search->trials, set->candidate);
        choose_set(search, set->other);
    }
}

static bool starts_group(const SetSearch *search, size_t position) {
    return !position ||
           search->order.items[position].group != search->order.items[position - 1].group;
}

static bool find_best_set(SetSearch *search) {
    ARRAY_PUSH(&search->sets, (PricedSet){0, 0, NOT_FOUND, NOT_FOUND, NOT_FOUND});
    size_t first = 0, end = 1;
    for (size_t i = 0; i < search->order.count; i++) {
        if (!starts_group(search, i))
            continue;
        search->found.count = 0;
        ARRAY_PUSH(&search->found, (PricedSet){0});
        visit_sets(search, search->order.items[i].group, i, 0);
        if (search->trials->has_failed)
            return true;
        keep_frontier(&search->found, search->trials->tolerance);
        const size_t next = search->sets.count;
        if (!merge_found(search, first, end))
            return false;
        first = next;
        end = search->sets.count;
    }
    choose_set(search, end - 1);
    return true;
}

bool search_every_set(Trials *trials) {
    SetSearch search = {trials, .only_counts = true, .empty_score = trials_score(trials)};
    group_candidates(&search);
    for (size_t i = 0; i < search.order.count; i++)
        if (starts_group(&search, i))
            visit_sets(&search, search.order.items[i].group, i, 0);
    const bool is_affordable = search.work <= MOST_WORK;
    search.only_counts = false;
    search.work = 0;
    const bool is_found = is_affordable && find_best_set(&search);
    ARRAY_FREE(&search.order);
    ARRAY_FREE(&search.sets);
    ARRAY_FREE(&search.found);
    return is_found;
}
