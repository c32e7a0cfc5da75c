#include "show/report_parts/parts.h"

#include "show/display/numbers.h"

void report_chart(Report *report, ChartName name, Chart *chart) {
    if (!report->rules.chart) {
        page_chart(&report->page, chart);
    } else if (report->rules.chart == name && !report->has_chart[name]) {
        const char *area = report->page.part;
        const char *caution = report->store.synthetic ? "Synthetic data." : "";
        chart_draw_alone(&report->lone_chart, chart, WIDE_CHART,
                         area ? SAY("%s. %s", area, caution) : caution);
    }
    report->has_chart[name] = true;
    chart_free(chart);
}

void remark_on_cut(Report *report, HtmlTable *table, size_t shown, size_t total) {
    if (total > shown)
        html_table_remark(table, &report->words,
                          SAY("These are %s of %s; rel-table --top 0 gives them all.",
                              FIGURE((double)shown, 0), FIGURE((double)total, 0)));
}

HtmlTable report_html_table(Report *report, Rows rows, size_t total, const char *fields) {
    HtmlTable table = html_table_of_rows(&report->words, rows, fields);
    remark_on_cut(report, &table, rows.count, total);
    return table;
}

void report_table(Report *report, const char *title, Rows rows, size_t total, const char *fields) {
    HtmlTable table = report_html_table(report, rows, total, fields);
    table.title = title;
    page_table(&report->page, &table);
}

void report_further_table(Report *report, const char *title, Rows rows, const char *key,
                          const char *fields) {
    size_t given = 0;
    Text rest = text_of(fields);
    for (Text field; text_split(&rest, ' ', &field);)
        given += rows_with(rows, SAY("%.*s", TEXT_ARGS(field)));
    if (!given)
        return;
    HtmlTable table = html_table_of_rows(&report->words, rows, SAY("%s %s", key, fields));
    table.title = title;
    table.is_folded = true;
    page_table(&report->page, &table);
}

int decimals_for(Rows rows, const char *field) {
    double largest = 0;
    for (size_t i = 0; i < rows.count; i++)
        largest = fmax(largest, fabs(row_number(rows, i, field)));
    const int ample = figure_decimals(largest);
    const int declared = rows_field(rows, text_of(field))->decimals;
    return !declared ? ample : declared > ample - 1 ? declared : ample - 1;
}

void add_split_bars(Report *report, Chart *chart, Rows rows, const char *all, const char *normal,
                    const PeriodIndex *index) {
    const bool is_split = rows_with(rows, normal) > 0;
    const bool is_capped = index->meds == MEDS_CAP;
    Layer *usual = chart_layer(chart, MARK_BARS, INK_BLUE,
                               is_capped ? "With major event days capped" : "Normal days");
    Layer *major =
        chart_layer(chart, MARK_BARS, INK_ORANGE, is_capped ? "Above the cap" : "Major event days");
    Layer *whole = is_split ? chart_layer(chart, MARK_BARS, INK_PALE, "Not classified")
                            : chart_layer(chart, MARK_BARS, INK_BLUE, NULL);
    usual->labels_within = true;
    const int decimals = decimals_for(rows, all);
    for (size_t i = 0; i < rows.count; i++) {
        const double total = row_number(rows, i, all);
        const double part = row_number(rows, i, normal);
        Point bar = {(double)i, total, .label = FIGURE(total, decimals)};
        if (known(part)) {
            layer_add(usual,
                      (Point){bar.x, part, .label = part < total ? FIGURE(part, decimals) : NULL});
            bar.from = fmin(part, total);
        }
        layer_add(known(part) ? major : whole, bar);
    }
}

Chart ranking_chart(Report *report, Rows rows, const char *name, const char *length) {
    Chart chart = {.x.kind = AXIS_CATEGORIES, .sideways = true};
    Layer *bars = chart_layer(&chart, MARK_BARS, INK_BLUE, NULL);
    const int decimals = decimals_for(rows, length);
    for (size_t i = 0; i < rows.count; i++) {
        const double value = row_number(rows, i, length);
        layer_add(bars, (Point){(double)i, value, .label = FIGURE(value, decimals)});
        if (name)
            chart_category(&chart, row_text(rows, i, name).bytes);
    }
    return chart;
}
