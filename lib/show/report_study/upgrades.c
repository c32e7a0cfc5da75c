// An investment plan: what each step buys, and where it stands in the network.
#include "show/report_study/tree.h"

#include "model/planning/records.h"

static void write_curve(Report *report, Rows upgrades, const UpgradeSummary *summary) {
    const bool is_saifi =
        summary && text_is(text_of(upgrade_objective_names[summary->minimize - 1]), "saifi");
    const bool is_priced = row_number(upgrades, upgrades.count - 1, "spent") > 0;
    const char *field = is_saifi ? "saifi" : "saidi";
    Chart chart = {.title = SAY("%s against %s", is_saifi ? "SAIFI" : "SAIDI",
                                is_priced ? "money spent" : "the number of upgrades"),
                   .note = "The numbers are the ranks in the table.",
                   .x.title = is_priced ? "Investment, in the order of building" : "Upgrades built",
                   .y.title = is_saifi ? "Interruptions a year for each customer"
                                       : "Minutes a year for each customer"};
    Layer *line = chart_layer(&chart, MARK_LINE, INK_BLUE, NULL);
    Layer *steps = chart_layer(&chart, MARK_DOTS, INK_BLUE, NULL);
    if (summary)
        layer_add(steps, (Point){0, is_saifi ? summary->before.saifi : summary->before.saidi,
                                 .label = "As it is"});
    for (size_t i = 0; i < upgrades.count; i++)
        layer_add(steps, (Point){row_number(upgrades, i, is_priced ? "spent" : "rank"),
                                 row_number(upgrades, i, field),
                                 .label = FIGURE(row_number(upgrades, i, "rank"), 0)});
    for (size_t i = 0; i < steps->points.count; i++)
        layer_add(line, (Point){steps->points.items[i].x, steps->points.items[i].y});
    report_chart(report, CHART_UPGRADES, &chart);
}

static void write_summary(Report *report, const UpgradeSummary *summary) {
    Page *page = &report->page;
    page_paragraph(page, summary->method == SEARCH_EXACT
                             ? "No other set of the candidates does better."
                             : "The set was improved by exchanges until none helped. A better one "
                               "may exist.");
    page_tile(page, (Tile){"SAIDI", FIGURE(summary->after.saidi, 1), "min",
                           SAY("%s as it is", FIGURE(summary->before.saidi, 1))});
    page_tile(page, (Tile){"SAIFI", FIGURE(summary->after.saifi, 3), NULL,
                           SAY("%s as it is", FIGURE(summary->before.saifi, 3))});
    if (summary->spent > 0)
        page_tile(page,
                  (Tile){"Spent", FIGURE(summary->spent, 0), NULL,
                         known(summary->budget) ? SAY("of %s", FIGURE(summary->budget, 0)) : NULL});
    if (known(summary->net_present_value))
        page_tile(page, (Tile){"Net present value", FIGURE(summary->net_present_value, 0)});
}

void write_upgrades(Report *report) {
    const Rows upgrades = store_rows(&report->store, &upgrade_type);
    const Rows summaries = store_rows(&report->store, &upgrade_summary_type);
    page_section(&report->page,
                 upgrades.count || summaries.count ? "What to build" : "The network");
    if (summaries.count == 1)
        write_summary(report, summaries.items[0]);
    else
        report_table(report, upgrade_summary_type.view.title, rows_first(summaries, MOST_ROWS),
                     summaries.count, NULL);
    if (upgrades.count && summaries.count <= 1)
        write_curve(report, upgrades, summaries.count ? summaries.items[0] : NULL);
    report_table(report, NULL, rows_first(upgrades, MOST_ROWS), upgrades.count,
                 "rank id kind spent saifi saidi cost_per_cmi net_present_value");
    write_tree(report);
}
