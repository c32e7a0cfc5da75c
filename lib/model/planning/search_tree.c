#include "core/base/memory.h"
#include "model/planning/search.h"

enum { MOST_TABLE_ENTRIES = 20000000 };

// A candidate that gains something alone. Its parent is the nearest such one upstream, unless a
// device that clears every fault stands between them.
typedef struct {
    size_t candidate, depth; // a root has depth 0
    size_t child, sibling;   // the first and the next; NOT_FOUND if there is none
    size_t own, most;        // the devices that it and those below can take; and with its siblings

    // A level says where the nearest chosen one upstream is: 0 for none, or its depth + 1.
    double *gains; // by level
    double *best;  // by level and count: the most that it, later siblings and all below can gain
} TreeSite;

typedef struct {
    Trials *trials;
    size_t count;
    ARRAY(TreeSite) sites; // in the order of their zones
    size_t first_root;
    size_t *site_at; // by zone; NOT_FOUND if it has none
    double *below;   // by zone: W
} TreeSearch;

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

// The chance that the link which feeds a fed zone clears a fault.
static double clearing_chance(const Layout *layout, size_t zone) {
    const Link *link = &layout->links.items[layout->zones.items[zone].feed];
    return link->kind == SWITCH_DISCONNECTOR ? 0 : link->success;
}

static void sum_weights(TreeSearch *search) {
    const Trials *trials = search->trials;
    const Layout *layout = &trials->blocks.layout;
    for (size_t zone = trials->blocks.first_unfed; zone-- > 1;) {
        for (size_t i = layout->loads_at.starts[zone]; i < layout->loads_at.starts[zone + 1]; i++) {
            const Load *load = &layout->network->loads.items[layout->loads_at.items[i]];
            const double kw =
                trials->objective >= MINIMIZE_ENS ? load_kw(trials->rules->prices, load) : NAN;
            search->below[zone] += known_or(kw, load->demand.customers);
        }
        search->below[layout->zones.items[zone].parent] += search->below[zone];
    }
}

static size_t add_site(TreeSearch *search, size_t candidate, size_t parent) {
    const size_t number = search->sites.count;
    ARRAY_PUSH(&search->sites, (TreeSite){candidate, .child = NOT_FOUND});
    TreeSite *site = &search->sites.items[number];
    size_t *first = parent == NOT_FOUND ? &search->first_root : &search->sites.items[parent].child;
    site->depth = parent == NOT_FOUND ? 0 : search->sites.items[parent].depth + 1;
    site->sibling = *first;
    *first = number;
    return number;
}

static void list_sites(TreeSearch *search) {
    Trials *trials = search->trials;
    const Layout *layout = &trials->blocks.layout;
    size_t *nearest = memory_zeroed(layout->zones.count, sizeof *nearest), *at = search->site_at;
    for (size_t zone = 0; zone < layout->zones.count; zone++)
        at[zone] = nearest[zone] = NOT_FOUND;
    for (size_t i = 0; i < trials->candidates->list.count; i++)
        if (trials_gain(trials, i) > trials->tolerance)
            at[trials->blocks.effects[i].zone] = i;
    for (size_t zone = 1; zone < trials->blocks.first_unfed; zone++) {
        const size_t above = nearest[layout->zones.items[zone].parent];
        if (at[zone] != NOT_FOUND)
            nearest[zone] = at[zone] = add_site(search, at[zone], above);
        else if (clearing_chance(layout, zone) < 1)
            nearest[zone] = above;
    }
    free(nearest);
}

static void find_gains(TreeSearch *search, TreeSite *site) {
    const Layout *layout = &search->trials->blocks.layout;
    const size_t own = search->trials->blocks.effects[site->candidate].zone;
    double *tripped = site->gains, reaching = 1;
    for (size_t zone = layout->zones.items[own].parent, left = site->depth; reaching > 0 || left;
         zone = layout->zones.items[zone].parent) {
        if (search->site_at[zone] != NOT_FOUND)
            tripped[left--] = tripped[0] + reaching * search->below[zone];
        tripped[0] += reaching * clearing_chance(layout, zone) * search->below[zone];
        reaching *= 1 - clearing_chance(layout, zone);
    }
    const double alone = trials_gain(search->trials, site->candidate),
                 spared = tripped[0] - search->below[own];
    for (size_t level = 0; level <= site->depth; level++)
        site->gains[level] =
            alone * (spared > 0 ? (tripped[level] - search->below[own]) / spared : 1);
}

static size_t most_of(const TreeSearch *search, size_t number) {
    return number == NOT_FOUND ? 0 : search->sites.items[number].most;
}

static double best_of(const TreeSearch *search, size_t number, size_t level, size_t count) {
    if (number == NOT_FOUND)
        return 0;
    const TreeSite *site = &search->sites.items[number];
    return site->best[level * (site->most + 1) + smaller(count, site->most)];
}

static double gain_with(const TreeSearch *search, const TreeSite *site, size_t level,
                        size_t count) {
    return count ? site->gains[level] + best_of(search, site->child, site->depth + 1, count - 1)
                 : 0;
}

typedef struct {
    double gain;
    size_t own; // the devices at and below the site; its later siblings get the rest
    bool is_chosen;
} DeviceSplit;

static DeviceSplit best_split(const TreeSearch *search, const TreeSite *site, size_t level,
                              size_t count) {
    DeviceSplit best = {-1};
    const size_t others = most_of(search, site->sibling);
    const size_t most = smaller(count, site->own);
    for (size_t own = smaller(count - smaller(count, others), most); own <= most; own++) {
        const double with = gain_with(search, site, level, own),
                     without = best_of(search, site->child, level, own);
        const double gain =
            fmax(with, without) + best_of(search, site->sibling, level, count - own);
        if (gain > best.gain)
            best = (DeviceSplit){gain, own, with > without};
    }
    return best;
}

// Each site comes after its children and its later siblings, and is chosen before them.
static void order_sites(const TreeSearch *search, Indices *order) {
    if (search->first_root != NOT_FOUND)
        ARRAY_PUSH(order, search->first_root);
    for (size_t next = 0; next < order->count; next++) {
        const TreeSite *site = &search->sites.items[order->items[next]];
        if (site->child != NOT_FOUND)
            ARRAY_PUSH(order, site->child);
        if (site->sibling != NOT_FOUND)
            ARRAY_PUSH(order, site->sibling);
    }
}

static size_t size_tables(TreeSearch *search, const Indices *order) {
    size_t entries = 0;
    for (size_t i = order->count; i-- > 0;) {
        TreeSite *site = &search->sites.items[order->items[i]];
        site->own = smaller(search->count, 1 + most_of(search, site->child));
        site->most = smaller(search->count, site->own + most_of(search, site->sibling));
        entries += (site->depth + 1) * (site->most + 2);
    }
    return entries;
}

static void fill_tables(TreeSearch *search, const Indices *order, double *room) {
    for (size_t i = order->count; i-- > 0;) {
        TreeSite *site = &search->sites.items[order->items[i]];
        site->gains = room;
        site->best = room += site->depth + 1;
        find_gains(search, site);
        for (size_t level = 0; level <= site->depth; level++)
            for (size_t count = 0; count <= site->most; count++)
                *room++ = best_split(search, site, level, count).gain;
    }
}

typedef struct {
    size_t site, level, count;
} TreeShare;

static void choose_sites(TreeSearch *search) {
    ARRAY(TreeShare) stack = {0};
    ARRAY_PUSH(&stack, (TreeShare){search->first_root, 0, search->count});
    while (stack.count) {
        const TreeShare share = stack.items[--stack.count];
        if (share.site == NOT_FOUND || !share.count)
            continue;
        const TreeSite *site = &search->sites.items[share.site];
        const DeviceSplit split = best_split(search, site, share.level, share.count);
        if (split.is_chosen)
            trials_toggle(search->trials, site->candidate);
        ARRAY_PUSH(&stack, (TreeShare){site->sibling, share.level, share.count - split.own});
        ARRAY_PUSH(&stack, (TreeShare){site->child, split.is_chosen ? site->depth + 1 : share.level,
                                       split.own - split.is_chosen});
    }
    ARRAY_FREE(&stack);
}

// Switching leaves SAIFI alone unless it is quick enough to make an interruption momentary.
static bool switching_counts(const Trials *trials, double switch_h) {
    return isfinite(switch_h) &&
           (trials->objective != MINIMIZE_SAIFI ||
            !kind_is_sustained(interruption_kind(60 * switch_h, false, trials->rules->boundary)));
}

static bool formula_is_exact(const Trials *trials) {
    const Blocks *blocks = &trials->blocks;
    bool is_exact = trials->objective != MINIMIZE_COST;
    for (size_t i = 0; i < blocks->layout.links.count; i++)
        is_exact &= !switching_counts(trials, blocks->layout.links.items[i].switch_h);
    for (size_t i = 0; i < blocks->candidate_count; i++)
        is_exact &= !switching_counts(trials, blocks->effects[i].built.switch_h) &&
                    blocks->effects[i].built.success == 1;
    for (size_t i = 0; i < blocks->blocks.count; i++)
        for (size_t j = 0; j < blocks->blocks.items[i].classes.count; j++)
            is_exact &= blocks->blocks.items[i].classes.items[j].all.type == EVENT_FAILURE;
    return is_exact;
}

bool search_tree(Trials *trials, size_t count) {
    const size_t zones = trials->blocks.layout.zones.count;
    const bool is_exact = formula_is_exact(trials);
    TreeSearch search = {trials, count, .first_root = NOT_FOUND,
                         .site_at = memory_zeroed(zones, sizeof(size_t)),
                         .below = memory_zeroed(zones, sizeof(double))};
    Indices order = {0};
    sum_weights(&search);
    list_sites(&search);
    order_sites(&search, &order);
    const size_t entries = search.sites.count ? size_tables(&search, &order) : 0;
    const bool fits = entries <= MOST_TABLE_ENTRIES && !trials->has_failed;
    if (fits && search.sites.count) {
        double *room = memory_zeroed(entries, sizeof *room);
        fill_tables(&search, &order, room);
        choose_sites(&search);
        free(room);
    }
    ARRAY_FREE(&order);
    ARRAY_FREE(&search.sites);
    free(search.site_at);
    free(search.below);
    return fits && is_exact;
}
