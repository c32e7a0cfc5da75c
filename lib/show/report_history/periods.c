// The indices period by period.
#include "show/report_parts/parts.h"

#include "history/indices/records.h"
#include "show/display/numbers.h"

enum { MOST_PERIODS_IN_BRIEF = 6 };

static Chart period_chart(Report *report, Rows rows, const char *all, const char *normal) {
    Chart chart = {.x.kind = AXIS_CATEGORIES};
    for (size_t i = 0; i < rows.count; i++) {
        const PeriodIndex *index = rows.items[i];
        chart_category(&chart, SAY("%s%s", index->period.bytes, !index->complete ? "*" : ""));
        chart.note = !index->complete ? PARTIAL_NOTE : chart.note;
    }
    add_split_bars(report, &chart, rows, all, normal, rows.items[0]);
    return chart;
}

static const char *const cadence_names[CADENCES] = {"by year", "over the whole span", "by quarter",
                                                    "by month", "over a rolling window"};

static void write_index_chart(Report *report, const Subject *subject, Rows rows, DailyIndex index) {
    const bool is_saidi = index == INDEX_SAIDI;
    if (!rows_with(rows, is_saidi ? "saidi" : "saifi"))
        return;
    Chart chart = is_saidi ? period_chart(report, rows, "saidi", "saidi_normal")
                           : period_chart(report, rows, "saifi", "saifi_normal");
    chart.title =
        SAY("%s %s", is_saidi ? "SAIDI" : "SAIFI", cadence_names[cadence_of(rows.items[0])]);
    chart.y.title = is_saidi ? "Minutes without supply for each customer"
                             : "Sustained interruptions for each customer";
    if (report->rules.is_brief && !report->rules.chart)
        chart.note = NULL; // the table beneath has it
    if (cadence_of(rows.items[0]) == BY_YEAR)
        add_limits(report, &chart, subject, rows, index);
    report_chart(report, is_saidi ? CHART_SAIDI : CHART_SAIFI, &chart);
}

static void write_further_indices(Report *report, Rows rows) {
    static const char *const tables[][2] = {
        {"Planned, unplanned and without loss of supply, all days",
         "saidi_planned saifi_planned saidi_unplanned saifi_unplanned saidi_no_supply "
         "saifi_no_supply caidi_no_supply"},
        {"Indices by load and by substation",
         "asidi asifi asidi_normal asifi_normal t_saidi t_saifi"},
        {"Indices weighted by annual energy, and outages by voltage",
         "energy_unplanned_minutes energy_unplanned_count energy_planned_minutes "
         "energy_planned_count energy_delayed_count energy_fast_count lv_outages mv_outages"},
        {"Customers, interruptions and customer-minutes",
         "served ci cmi asai ci_normal cmi_normal asai_normal"},
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        report_further_table(report, tables[i][0], rows, "period", tables[i][1]);
    if (rows_with(rows, "maifi") &&
        row_number(rows_ranked(&report->store, rows, "maifi"), 0, "maifi") >= LEAST_MAIFI_SHOWN)
        report_further_table(report, "Momentary interruptions", rows, "period",
                             "maifi maifi_e maifi_normal");
}

static void write_brief_table(Report *report, Rows rows) {
    HtmlTable table =
        report_html_table(report, rows_last(rows, MOST_PERIODS_IN_BRIEF), 0,
                          "period saidi saifi caidi med_days saidi_normal saifi_normal");
    if (rows.count > MOST_PERIODS_IN_BRIEF)
        html_table_remark(&table, &report->words, "The full report has the earlier periods.");
    page_table(&report->page, &table);
}

void write_periods(Report *report, const Subject *subject) {
    static const char *const titles[CADENCES] = {"Year by year", "The whole span",
                                                 "Quarter by quarter", "Month by month",
                                                 "Rolling figures"};
    for (Cadence cadence = 0; cadence < CADENCES; cadence++) {
        const Rows rows = subject_periods(subject, cadence);
        if (!rows.count)
            continue;
        page_section(&report->page, titles[cadence]);
        write_index_chart(report, subject, rows, INDEX_SAIDI);
        if (report->rules.is_brief) {
            write_brief_table(report, rows);
            return;
        }
        write_index_chart(report, subject, rows, INDEX_SAIFI);
        HtmlTable table = report_html_table(
            report, rows, subject->indices[cadence].count,
            "period rolling_months days planned_weight saidi saifi caidi med_days "
            "med_days_saifi saidi_normal saifi_normal caidi_normal");
        table.title = SAY("The indices %s", cadence_names[cadence]);
        if (rows_with(rows, "saidi_normal"))
            html_table_remark(
                &table, &report->words,
                SAY("Normal figures are with major event days (MEDs) %s.",
                    text_is(row_text(rows, 0, "meds"), "cap") ? "capped" : "left out"));
        if (rows_with(rows, "saidi_normal") < rows.count && rows_with(rows, "saidi_normal"))
            html_table_remark(&table, &report->words, "A period with no threshold has none.");
        page_table(&report->page, &table);
        write_further_indices(report, rows);
    }
}

void write_outage_costs(Report *report, const Subject *subject) {
    if (!subject->current)
        return;
    const Cadence cadence = cadence_of(subject->current);
    const Rows rows = subject_periods(subject, cadence);
    if (!rows_with(rows, "cost"))
        return;
    page_section(&report->page, "What the outages cost");
    Chart chart = period_chart(report, rows, "cost", "cost_normal");
    chart.title = SAY("Customers’ interruption cost %s", cadence_names[cadence]);
    chart.y.title = COST_AXIS;
    report_chart(report, CHART_COST, &chart);
    report_table(report, NULL, rows, subject->indices[cadence].count,
                 "period cost cost_normal saidi saifi med_days");
}
