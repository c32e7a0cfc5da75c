// The period reported on, by cause, feeder or any other field.
#include "show/report_parts/parts.h"

#include "history/indices/records.h"

static Chart breakdown_chart(Report *report, Rows rows, const PeriodIndex *index, bool by_own) {
    Chart chart = {.x.kind = AXIS_CATEGORIES, .sideways = true};
    if (by_own)
        chart = ranking_chart(report, rows, NULL, "own_saidi");
    else
        add_split_bars(report, &chart, rows, "saidi", "saidi_normal", index);

    for (size_t i = 0; i < rows.count; i++) {
        const Text value = row_text(rows, i, "value");
        chart_category(&chart, value.length ? value.bytes : "(none)");
    }
    chart.y.title = by_own ? "Minutes without supply for each of its own customers"
                           : "Part of SAIDI: minutes for each customer served";
    return chart;
}

// Groups that have customers of their own, as feeders may, are ranked by what those met.
static void write_breakdown(Report *report, const PeriodIndex *index, Rows all) {
    const Text by = row_text(all, 0, "by");
    if (all.count == 1 && !row_text(all, 0, "value").length)
        return; // no outage had the field
    const bool by_own = rows_with(all, "own_saidi") == all.count;
    const Rows ranked = rows_ranked(&report->store, all, by_own ? "own_saidi" : "saidi");
    const Rows rows = rows_first(ranked, MOST_BARS);
    Chart chart = breakdown_chart(report, rows, index, by_own);
    chart.title =
        SAY("SAIDI by %s in %s%s%s", by.bytes, !index->complete ? "part of " : "",
            period_name(report, index), rows.count < all.count ? ": the twelve largest" : "");
    report_chart(report,
                 text_is(by, "cause")    ? CHART_CAUSES
                 : text_is(by, "feeder") ? CHART_FEEDERS
                                         : CHART_BREAKDOWN,
                 &chart);
    HtmlTable table =
        report_html_table(report, rows, all.count,
                          "value saidi cmi_percent saifi caidi saidi_normal own_saidi "
                          "own_saifi cost");
    table.columns.items[0].heading = phrase_heading(&report->words, by);
    page_table(&report->page, &table);
}

void write_breakdowns(Report *report, const Subject *subject) {
    RecordStore *store = &report->store;
    if (!subject->current)
        return;
    const Rows rows = rows_where(store, subject_rows(report, subject, &breakdown_type), "period",
                                 subject->current->period);
    const Rows fields = rows_distinct(store, rows, "by");
    page_section(&report->page, "Where the minutes came from");
    for (size_t i = 0; i < fields.count; i++)
        write_breakdown(report, subject->current,
                        rows_where(store, rows, "by", row_text(fields, i, "by")));
}
