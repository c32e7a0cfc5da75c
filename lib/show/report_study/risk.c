// Simulated blackouts: how often, how large, and from which lines.
#include "show/report_parts/parts.h"

#include "model/grid/records.h"
#include "show/display/numbers.h"

static const double Z_95 = 1.959964;
#define WHISKER_NOTE "The whiskers span 95% confidence: 1.96 standard errors each way."

static void write_tile(Report *report, const char *name, Estimate estimate, const char *unit) {
    if (!known(estimate.mean))
        return;
    const int decimals = figure_decimals(estimate.mean);
    page_tile(&report->page,
              (Tile){name, FIGURE(estimate.mean, decimals), unit,
                     known(estimate.se) ? SAY("standard error %s", FIGURE(estimate.se, decimals))
                                        : NULL});
}

static Point whisker_of(double x, Estimate estimate) {
    return (Point){x, estimate.mean + Z_95 * estimate.se,
                   fmax(0, estimate.mean - Z_95 * estimate.se)};
}

// Sideways bars for the field `mean`, with whiskers from its standard error.
static Chart estimates_chart(Report *report, Rows rows, const char *mean) {
    Chart chart = ranking_chart(report, rows, NULL, mean);
    Layer *bars = &chart.layers[0];
    bars->ink = INK_SKY;
    Layer *whiskers = chart_layer(&chart, MARK_WHISKERS, INK_BLACK, NULL);
    for (size_t i = 0; i < rows.count; i++) {
        Point *bar = &bars->points.items[i];
        Point whisker =
            whisker_of(bar->x, (Estimate){bar->y, .se = row_number(rows, i, SAY("%s_se", mean))});
        if (!known(whisker.y))
            continue;
        whisker.label = bar->label;
        bar->label = NULL;
        layer_add(whiskers, whisker);
        chart.note = WHISKER_NOTE;
    }
    chart.y.title = "Expected energy not served, GWh a year";
    return chart;
}

static void write_causes(Report *report, Rows risks) {
    static const char *const names[] = {[RISK_ALL] = "All blackouts",
                                        [RISK_NORMAL] = "Normal failure",
                                        [RISK_WIND] = "Wind",
                                        [RISK_LIGHTNING] = "Lightning",
                                        [RISK_BOTH] = "During both storms"};
    const Rows rows = rows_first(risks, MOST_PERIODS);
    Chart chart = estimates_chart(report, rows, "eens_gwh");
    chart.title = "Energy not served, by the cause of the first failure";
    for (size_t i = 0; i < rows.count; i++)
        chart_category(&chart, names[((const Risk *)rows.items[i])->cause]);
    report_chart(report, CHART_RISK, &chart);
    HtmlTable table =
        report_html_table(report, rows, risks.count,
                          "cause aff aff_se art_event_h art_event_h_se art_year_h art_year_h_se "
                          "als_mw als_mw_se eens_gwh eens_gwh_se");
    html_table_remark(
        &table, &report->words,
        "AFF: blackouts a year. ART: their duration. ALS: the mean load shed. EENS: expected "
        "energy not served. SE: the standard error of the figure to its left. The cause "
        "“both” overlaps the others.");
    page_table(&report->page, &table);
    if (rows_with(rows, "ens_max_gwh"))
        report_table(report, "Energy not served in a usual year, and in a bad one", rows,
                     rows.count,
                     "cause ens_p50_gwh ens_p90_gwh ens_p95_gwh ens_p99_gwh ens_max_gwh");
}

static void write_sizes(Report *report, Rows sizes) {
    const Rows rows = rows_first(sizes, MOST_PERIODS);
    Chart chart = estimates_chart(report, rows, "aff");
    chart.title = "Blackouts by the load that they shed";
    chart.y.title = "Blackouts a year";
    for (size_t i = 0; i < rows.count; i++) {
        const BlackoutSize *size = rows.items[i];
        chart_category(&chart, known(size->above_mw)
                                   ? SAY("%g to %g MW", size->above_mw, size->up_to_mw)
                                   : "No load shed");
    }
    report_chart(report, CHART_BLACKOUT_SIZES, &chart);
    report_table(report, NULL, rows, sizes.count,
                 "above_mw up_to_mw blackouts percent aff aff_se aff_at_least");
}

static void write_lines(Report *report, Rows lines) {
    const Rows rows = rows_first(rows_ranked(&report->store, lines, "eens_gwh"), MOST_BARS);
    Chart chart = estimates_chart(report, rows, "eens_gwh");
    chart.title = "The lines whose failure starts the most loss";
    for (size_t i = 0; i < rows.count; i++)
        chart_category(&chart, SAY("Line %s", row_text(rows, i, "line").bytes));
    report_chart(report, CHART_LINES, &chart);
    report_table(report, NULL, rows, lines.count,
                 "line blackouts aff als_mw eens_gwh eens_gwh_se eens_percent");
}

void write_risk(Report *report) {
    RecordStore *store = &report->store;
    const Rows risks = store_rows(store, &risk_type);
    const Rows totals = rows_where(store, risks, "cause", TEXT("all"));
    page_section(&report->page, "Blackout risk");
    if (totals.count == 1) {
        const Risk *all = totals.items[0];
        page_paragraph(&report->page,
                       SAY("These are means over %s. A blackout lasts from a line’s failure until "
                           "the grid is whole again, whether or not any load is shed.",
                           phrase_count(&report->words, all->years, "simulated year")));
        write_tile(report, "Blackouts a year", all->aff, NULL);
        write_tile(report, "Mean duration", all->art_event_h, "h");
        write_tile(report, "Mean load shed", all->als_mw, "MW");
        write_tile(report, "Energy lost a year", all->eens_gwh, "GWh");
    } else if (totals.count) {
        page_aside(&report->page, SAY("The records hold %zu simulations, shown in the order in "
                                      "which they came.",
                                      totals.count));
    }
    if (risks.count)
        write_causes(report, risks);
    if (store_rows(store, &blackout_size_type).count)
        write_sizes(report, store_rows(store, &blackout_size_type));
    if (store_rows(store, &line_risk_type).count)
        write_lines(report, store_rows(store, &line_risk_type));
}
