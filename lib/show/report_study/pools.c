// Many networks as one, and how they are spread.
#include "show/report_parts/parts.h"

#include "history/review/pool_records.h"

static const char *name_of(Report *report, const Pool *pool) {
    return pool->value.length ? SAY("%s %s", pool->value.bytes, pool->period.bytes)
                              : pool->period.bytes;
}

static void write_spread(Report *report, Rows pools, const char *field, const char *title) {
    if (!rows_with(pools, field))
        return;
    Chart chart = {.title = title,
                   .note = "In the quartiles every area counts alike. The pooled figure weights "
                           "each by its customers.",
                   .x.kind = AXIS_CATEGORIES,
                   .y.title = "Minutes without supply for each customer",
                   .sideways = true};
    Layer *middle = chart_layer(&chart, MARK_BARS, INK_SKY, "The middle half of the areas");
    Layer *medians = chart_layer(&chart, MARK_LEVELS, INK_BLACK, "Median");
    Layer *pooled = chart_layer(&chart, MARK_DIAMONDS, INK_ORANGE, "Pooled");
    for (size_t i = 0; i < pools.count; i++) {
        const double x = chart_category(&chart, name_of(report, pools.items[i]));
        const double low = row_number(pools, i, SAY("%s_q1", field));
        if (known(low))
            layer_add(middle, (Point){x, row_number(pools, i, SAY("%s_q3", field)), low});
        layer_add(medians, (Point){x, row_number(pools, i, SAY("%s_median", field))});
        layer_add(pooled, (Point){x, row_number(pools, i, field)});
    }
    report_chart(report, CHART_POOL, &chart);
}

void write_pools(Report *report) {
    const Rows pools = store_rows(&report->store, &pool_type);
    const Rows spreads = store_rows(&report->store, &spread_type);
    const Rows drawn = rows_last(pools, MOST_PERIODS);
    page_section(&report->page, "Many networks together");
    write_spread(report, drawn, "saidi", "SAIDI across the areas, all days");
    write_spread(report, drawn, "saidi_normal", "SAIDI across the areas, on normal days");
    report_table(report, NULL, rows_last(pools, MOST_ROWS), pools.count,
                 "period value areas served saidi saidi_median saifi saidi_normal "
                 "saidi_normal_q1 saidi_normal_median saidi_normal_q3");
    HtmlTable table = report_html_table(report, rows_first(spreads, MOST_LISTED), spreads.count,
                                        "of period value method field areas min q1 median q3 max");
    table.title = spread_type.view.title;
    table.is_folded = pools.count > 0;
    page_table(&report->page, &table);
}
