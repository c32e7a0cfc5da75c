// What an interruption costs the customers: damage functions and prices.
#include "show/report_parts/parts.h"

#include "money/worth/records.h"

static const char *curve_name(Report *report, const Damage *point) {
    const char *sector = point->sector.length ? point->sector.bytes : "Any sector";
    if (point->method.length)
        sector = SAY("%s, %s", sector, point->method.bytes);
    return point->kind ? SAY("%s, %s", sector, interruption_kind_names[point->kind - 1]) : sector;
}

static const char *cost_axis(const Damage *point) {
    return !known(point->per_kw)           ? "Cost for each customer"
           : point->basis == BASIS_AVERAGE ? "Cost for each kW of average demand"
                                           : "Cost for each kW of peak demand";
}

// The functions whose costs are for the same thing share a chart.
static void write_functions(Report *report, Rows points, const char *axis) {
    Chart chart = {.title = "Customer damage functions",
                   .x.title = "Length of the interruption, hours",
                   .y.title = SAY("%s, in the prices’ currency", axis)};
    Names curves = {0};
    for (size_t i = 0; i < points.count; i++) {
        const char *name = curve_name(report, points.items[i]);
        if (cost_axis(points.items[i]) == axis &&
            names_add(&curves, text_of(name)) == chart.layer_count &&
            chart.layer_count < MOST_CURVES)
            chart_curve(&chart, chart.layer_count, name);
    }
    points = rows_ranked(&report->store, points, "minutes");
    Layer *marks = chart_layer(&chart, MARK_SPECKS, INK_BLACK, NULL);
    for (size_t i = points.count; i-- > 0;) {
        const Damage *point = points.items[i];
        if (cost_axis(point) != axis)
            continue;
        const size_t number = names_find(&curves, text_of(curve_name(report, point)));
        if (number >= MOST_CURVES) {
            chart.note = "The chart has room for eight functions; the table has the others.";
            continue;
        }

        const Point at = {point->minutes / 60, known_or(point->per_kw, point->per_customer)};
        layer_add(&chart.layers[number], at);
        layer_add(marks, at);
    }
    names_free(&curves);

    report_chart(report, CHART_DAMAGE, &chart);
}

void write_damage(Report *report) {
    RecordStore *store = &report->store;
    const Rows damages = store_rows(store, &damage_type);
    const Rows prices = store_rows(store, &price_type);

    page_section(&report->page, "The price of an interruption");
    Names axes = {0};
    for (size_t i = 0; i < damages.count; i++) {
        const size_t drawn = names_count(&axes);
        if (names_add(&axes, text_of(cost_axis(damages.items[i]))) == drawn)
            write_functions(report, damages, cost_axis(damages.items[i]));
    }
    names_free(&axes);
    HtmlTable table =
        report_html_table(report, rows_first(damages, MOST_LISTED), damages.count, NULL);
    table.is_folded = damages.count > MOST_OTHER_ROWS;
    page_table(&report->page, &table);
    report_table(report, price_type.view.title, rows_first(prices, MOST_ROWS), prices.count, NULL);
}
