#include "model/network/loops.h"

#include "core/base/memory.h"
#include "core/base/union_find.h"

enum { MOST_NAMED_SWITCHES = 8 };

typedef struct {
    size_t link, switches;
} SwitchBank;

static void join_parallel_switches(Layout *layout) {
    const Network *network = layout->network;
    SwitchBank *banks = memory_zeroed(network->switches.count, sizeof *banks);
    Names keys = {0};
    for (size_t i = 0; i < network->switches.count; i++) {
        const Switch *device = &network->switches.items[i];
        if (device->open)
            continue;
        const size_t a = network_node(network, device->from), b = network_node(network, device->to);
        const size_t key[] = {a < b ? a : b, a < b ? b : a, device->kind};
        SwitchBank *bank = &banks[names_add(&keys, KEY_OF(key))];
        if (bank->switches++ == 0) {
            bank->link = i;
            continue;
        }
        Link *first = &layout->links.items[bank->link], *link = &layout->links.items[i];
        first->switch_h = fmax(first->switch_h, link->switch_h);
        first->success += (link->success - first->success) / (double)bank->switches;
        link->open = true;
        link->switch_h = INFINITY;
    }
    names_free(&keys);
    free(banks);
}

typedef struct {
    double switch_h;
    size_t link;
} TimedLink;

static int compare_slowest_first(const void *first, const void *second) {
    const TimedLink *a = first, *b = second;
    return a->switch_h != b->switch_h ? COMPARE(b->switch_h, a->switch_h)
                                      : COMPARE(a->link, b->link);
}

// Kruskal's algorithm, for the tree of the slowest disconnectors.
static void open_quickest_disconnectors(Layout *layout, UnionFind *sets) {
    ARRAY(TimedLink) order = {0};
    for (size_t i = 0; i < layout->links.count; i++)
        if (!layout->links.items[i].open && layout->links.items[i].kind == SWITCH_DISCONNECTOR)
            ARRAY_PUSH(&order, (TimedLink){layout->links.items[i].switch_h, i});
    ARRAY_SORT(&order, compare_slowest_first);
    for (size_t i = 0; i < order.count; i++) {
        Link *link = &layout->links.items[order.items[i].link];
        if (!union_find_join(sets, link->zones[0], link->zones[1])) {
            link->open = true;
            link->success = 1;
        }
    }
    ARRAY_FREE(&order);
}

typedef struct {
    size_t degree, links; // how many links it has left, and the exclusive or of their numbers
} ZoneLinks;

// `is_left` marks a forest and one more link. Takes off leaves until only the loop is left.
static void strip_to_loop(const Layout *layout, size_t zone_count, bool *is_left) {
    ZoneLinks *zones = memory_zeroed(zone_count, sizeof *zones);
    for (size_t i = 0; i < layout->links.count; i++)
        for (size_t end = 0; is_left[i] && end < 2; end++) {
            ZoneLinks *zone = &zones[layout->links.items[i].zones[end]];
            *zone = (ZoneLinks){zone->degree + 1, zone->links ^ i};
        }
    for (size_t start = 0; start < zone_count; start++)
        for (size_t leaf = start; zones[leaf].degree == 1;) {
            const size_t link = zones[leaf].links;
            is_left[link] = false;
            zones[leaf].degree = 0;
            leaf = link_far_zone(&layout->links.items[link], leaf);
            zones[leaf] = (ZoneLinks){zones[leaf].degree - 1, zones[leaf].links ^ link};
        }
    free(zones);
}

// Appends ` "a", "b"` for the switches, or the sources, that are on the loop.
static size_t name_links(const Layout *layout, const bool *is_on_loop, bool sources,
                         const char *opening, Error *error) {
    size_t count = 0;
    for (size_t i = 0; i < layout->links.count; i++) {
        const Link *link = &layout->links.items[i];
        if (is_on_loop[i] && !link->kind == sources && count++ < MOST_NAMED_SWITCHES)
            error_suffix(error, "%s\"%.*s\"", count > 1 ? (sources ? " and " : ", ") : opening,
                         TEXT_ARGS(link->name));
    }
    if (count > MOST_NAMED_SWITCHES)
        error_suffix(error, " and %zu more", count - MOST_NAMED_SWITCHES);
    return count;
}

static void describe_loop(const Layout *layout, size_t closing, bool *is_on_loop, Error *error) {
    if (!layout->links.items[closing].kind) {
        error_set(error, ERROR_DATA, "the network is meshed: no switch parts");
        name_links(layout, is_on_loop, true, " the sources ", error);
        error_suffix(error, "; put one with \"open\":true between them");
        return;
    }
    const Switch *device = &layout->network->switches.items[closing];
    error_set(error, ERROR_DATA,
              "the network is meshed: switch \"%.*s\", from \"%.*s\" to \"%.*s\",",
              TEXT_ARGS(device->id), TEXT_ARGS(device->from), TEXT_ARGS(device->to));
    if (!name_links(layout, is_on_loop, true, " joins the sources ", error))
        error_suffix(error, " closes a loop");
    is_on_loop[closing] = false;
    name_links(layout, is_on_loop, false, " by way of ", error);
    error_suffix(error, "; mark a switch on that path \"open\":true");
}

// The sources go first, and then the switches in their order, so that the last on a loop is named.
static bool check_tree(const Layout *layout, UnionFind *sets, Error *error) {
    const size_t count = layout->links.count, switches = layout->network->switches.count;
    bool *is_joined = memory_zeroed(count, sizeof *is_joined), is_tree = true;
    for (size_t turn = 0; is_tree && turn < count; turn++) {
        const size_t i = (switches + turn) % count;
        const Link *link = &layout->links.items[i];
        is_joined[i] = !link->open;
        is_tree = link->open || union_find_join(sets, link->zones[0], link->zones[1]);
        if (!is_tree) {
            strip_to_loop(layout, sets->count, is_joined);
            describe_loop(layout, i, is_joined, error);
        }
    }
    free(is_joined);
    return is_tree;
}

bool loops_open(Layout *layout, size_t zone_count, Error *error) {
    UnionFind sets = {0};
    union_find_reset(&sets, zone_count);
    join_parallel_switches(layout);
    open_quickest_disconnectors(layout, &sets);
    union_find_separate(&sets);
    const bool is_tree = check_tree(layout, &sets, error);
    ARRAY_FREE(&sets);
    return is_tree;
}
