// A radial network as a one-line tree of zones, with its devices, its worst zones and the sites
// that were chosen. A zone's row is that of its branch, and its column counts the switches above.
#include "show/report_study/tree.h"

#include "core/base/memory.h"
#include "model/feeder/analysis.h"
#include "model/network/records.h"
#include "model/planning/records.h"

enum { MOST_BRANCHES = 28, WORST_ZONES = 5 };

typedef struct {
    size_t zone;
    double customers; // its own, and those below it
    double saidi;     // its part, if it is among the worst
    bool is_chosen, is_drawn, has_drawn_child;
    double row, depth;
} TreeZone;

static bool collect_network(Report *report, Network *network, Error *error) {
    const Rows sources = store_rows(&report->store, &source_type);
    const Rows switches = store_rows(&report->store, &switch_type);
    const Rows sections = store_rows(&report->store, &section_type);
    const Rows loads = store_rows(&report->store, &load_type);
    bool is_sound = true;
    for (size_t i = 0; is_sound && i < sources.count; i++)
        is_sound = network_add_source(network, sources.items[i], error);
    for (size_t i = 0; is_sound && i < switches.count; i++)
        is_sound = network_add_switch(network, switches.items[i], error);
    for (size_t i = 0; is_sound && i < sections.count; i++)
        is_sound = network_add_section(network, sections.items[i], error);
    for (size_t i = 0; is_sound && i < loads.count; i++)
        is_sound = network_add_load(network, loads.items[i], error);
    return is_sound;
}

// The zone that a closed switch feeds, or an end of a tie; NOT_FOUND if there is no such switch.
static size_t zone_of_switch(const Layout *layout, Text id) {
    const size_t link = names_find(&layout->network->switch_ids, id);
    if (link == NOT_FOUND)
        return NOT_FOUND;
    const size_t *ends = layout->links.items[link].zones;
    const bool is_first = layout->zones.items[ends[0]].feed == link ||
                          (layout->links.items[link].open && layout_is_fed(layout, ends[0]));
    return ends[!is_first];
}

static void mark_chosen(Report *report, const Layout *layout, TreeZone *zones) {
    const Rows upgrades = store_rows(&report->store, &upgrade_type);
    for (size_t i = 0; i < upgrades.count; i++) {
        const Upgrade *upgrade = upgrades.items[i];
        size_t zone = zone_of_switch(layout, upgrade->device);
        const size_t section = names_find(&layout->network->section_ids, upgrade->section);
        if (zone == NOT_FOUND && section != NOT_FOUND)
            zone = layout_zone(layout, layout->network->sections.items[section].to);
        if (zone != NOT_FOUND)
            zones[zone].is_chosen = true;
    }
}

static TreeZone *weigh_zones(Report *report, const Layout *layout, const Analysis *analysis) {
    TreeZone *zones = memory_zeroed(layout->zones.count, sizeof *zones);
    for (size_t i = 0; i < layout->network->loads.count; i++) {
        const Load *load = &layout->network->loads.items[i];
        zones[layout_zone(layout, load->node)].customers += load->demand.customers;
    }
    for (size_t zone = layout->zones.count; zone-- > 0;) {
        zones[zone].zone = zone;
        if (layout->zones.items[zone].parent != NOT_FOUND)
            zones[layout->zones.items[zone].parent].customers += zones[zone].customers;
    }
    for (size_t i = 0; i < analysis->zones.count && i < WORST_ZONES; i++) {
        const size_t zone = zone_of_switch(layout, analysis->zones.items[i].zone);
        if (zone != NOT_FOUND)
            zones[zone].saidi = analysis->zones.items[i].saidi;
    }
    mark_chosen(report, layout, zones);
    return zones;
}

static int compare_claims(const void *left, const void *right) {
    const TreeZone *a = left;
    const TreeZone *b = right;
    return a->is_chosen != b->is_chosen   ? b->is_chosen - a->is_chosen
           : a->saidi != b->saidi         ? COMPARE(b->saidi, a->saidi)
           : a->customers != b->customers ? COMPARE(b->customers, a->customers)
                                          : COMPARE(a->zone, b->zone);
}

// The chosen and the worst zones first, and then the largest, each with the way to it. Returns how
// many that are fed had no room.
static size_t choose_drawn(const Layout *layout, TreeZone *zones) {
    const size_t count = layout->zones.items[GRID_ZONE].end;
    TreeZone *order = memcpy(memory_zeroed(count, sizeof *order), zones, count * sizeof *order);
    array_sort(order, count, sizeof *order, compare_claims);
    zones[GRID_ZONE].is_drawn = true;
    size_t branches = 1, drawn = 1;
    for (size_t i = 0; i < count; i++) {
        size_t fork = order[i].zone;
        while (!zones[fork].is_drawn)
            fork = layout->zones.items[fork].parent;
        const bool branches_off = fork != order[i].zone && zones[fork].has_drawn_child;
        if (branches_off && branches == MOST_BRANCHES)
            continue;
        branches += branches_off;
        for (size_t at = order[i].zone; at != fork; at = layout->zones.items[at].parent, drawn++)
            zones[at].is_drawn = zones[layout->zones.items[at].parent].has_drawn_child = true;
    }
    free(order);
    return count - drawn;
}

typedef struct {
    Layer *lines, *worst, *devices[SWITCH_DISCONNECTOR + 1], *chosen;
} TreeLayers;

static TreeLayers tree_layers(Chart *chart) {
    TreeLayers layers = {chart_layer(chart, MARK_THIN_LINE, INK_GREY, NULL)};
    layers.worst = chart_layer(chart, MARK_LINE, INK_RED, "Worst zones");
    layers.devices[SWITCH_BREAKER] = chart_layer(chart, MARK_DOTS, INK_BLACK, "Breaker");
    layers.devices[SWITCH_RECLOSER] = chart_layer(chart, MARK_DOTS, INK_BLUE, "Recloser");
    layers.devices[SWITCH_FUSE] = chart_layer(chart, MARK_DOTS, INK_SKY, "Fuse");
    layers.devices[SWITCH_DISCONNECTOR] = chart_layer(chart, MARK_DOTS, INK_PALE, "Disconnector");
    layers.chosen = chart_layer(chart, MARK_DIAMONDS, INK_ORANGE, "Chosen site");
    return layers;
}

// A zone runs from its depth to the next. Its device stands a little way along, clear of the fork.
static void draw_zone(const TreeLayers *layers, const TreeZone *zone, const TreeZone *parent,
                      SwitchKind kind) {
    const Point device = {zone->row, zone->depth + 0.25}, end = {zone->row, zone->depth + 1};
    const Point gap = {NAN, NAN};
    const Point line[] = {{parent->row, zone->depth}, {zone->row, zone->depth}, end, gap};
    for (size_t i = parent->zone == GRID_ZONE; i < COUNT_OF(line); i++)
        layer_add(layers->lines, line[i]);
    const Point worst[] = {device, end, gap};
    for (size_t i = 0; zone->saidi > 0 && i < COUNT_OF(worst); i++)
        layer_add(layers->worst, worst[i]);
    if (kind)
        layer_add(layers->devices[kind], device);
    if (zone->is_chosen)
        layer_add(layers->chosen, (Point){zone->row, zone->depth + 0.6});
}

static void draw_tree(Report *report, const Layout *layout, TreeZone *zones) {
    const size_t left_out = choose_drawn(layout, zones);
    Chart chart = {.title = "The network as a tree of zones",
                   .x.kind = AXIS_CATEGORIES,
                   .y.title = "Switches from the source",
                   .sideways = true};
    const TreeLayers layers = tree_layers(&chart);
    zones[GRID_ZONE].depth = -1;
    for (size_t at = 1, last = NOT_FOUND; at < layout->zones.items[GRID_ZONE].end; at++) {
        if (!zones[at].is_drawn)
            continue;
        const NetworkZone *zone = &layout->zones.items[at];
        const Link *feed = &layout->links.items[zone->feed];
        zones[at].row = zone->parent == last ? zones[last].row : chart_category(&chart, NULL);
        zones[at].depth = zones[zone->parent].depth + 1;
        chart.categories.items[(size_t)zones[at].row] = SAY("%.*s", TEXT_ARGS(feed->name));
        draw_zone(&layers, &zones[at], &zones[zone->parent], feed->kind);
        last = at;
    }
    chart.note = SAY("Each branch is named after its last switch. Ties are not drawn.%s",
                     left_out ? SAY(" There is no room for %s with fewer customers.",
                                    phrase_count(&report->words, (Count)left_out, "zone"))
                              : "");
    report_chart(report, CHART_TREE, &chart);
}

void write_tree(Report *report) {
    if (!store_rows(&report->store, &section_type).count)
        return;
    const AnalysisRules rules = {.boundary = {5, false, 2},
                                 .dead_times = {0.5, 60},
                                 .prices = &(PriceBook){0},
                                 .sales_per_kwh = NAN};
    Network network = {0};
    Layout layout = {0};
    Analysis analysis = {0};
    Error error;
    if (collect_network(report, &network, &error) &&
        analysis_of_network(&analysis, &layout, &network, &rules, &error)) {
        TreeZone *zones = weigh_zones(report, &layout, &analysis);
        draw_tree(report, &layout, zones);
        free(zones);
        HtmlTable table = {.title = "The worst zones", .is_folded = true};
        html_table_text_column(&table, "Behind the switch");
        html_table_number_column(&table, "Part of SAIDI", "min");
        for (size_t i = 0; i < analysis.zones.count && i < WORST_ZONES; i++) {
            html_table_cell(&table, SAY("%.*s", TEXT_ARGS(analysis.zones.items[i].zone)));
            html_table_cell(&table, FIGURE(analysis.zones.items[i].saidi, 1));
        }
        page_table(&report->page, &table);
    } else {
        page_aside(&report->page, SAY("The network cannot be drawn: %s.", error.message));
    }
    analysis_free(&analysis);
    layout_free(&layout);
    network_free(&network);
}
