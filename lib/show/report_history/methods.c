// Threshold methods: the two steps of one, and all of them side by side.
#include "show/report_parts/parts.h"

#include "history/med/records.h"

// The line SAIDI = gate x SAIFI, as far as it runs among the points.
static void add_gate(Layer *layer, double gate, const Scale *saifi, const Scale *saidi) {
    const double from = fmax(saifi->low, saidi->low / gate);
    const double to = fmin(saifi->high, saidi->high / gate);
    if (!(from < to))
        return;
    layer_add(layer, (Point){from, from * gate});
    layer_add(layer, (Point){to, to * gate});
}

static void write_plane(Report *report, const Series *series, const Threshold *threshold,
                        Span span) {
    const Limit limit = threshold_limit(threshold);
    Chart chart = {.title =
                       SAY("The days of %s in the plane of SAIFI and SAIDI",
                           threshold->period.length > 3 ? threshold->period.bytes : "the records"),
                   .x = {AXIS_LOG, "SAIFI of the day, on a logarithmic scale"},
                   .y = {AXIS_LOG, "SAIDI of the day: minutes, on a logarithmic scale"}};
    Layer *below = chart_layer(&chart, MARK_SPECKS, INK_GREY, "Not past the gate");
    Layer *gated = chart_layer(&chart, MARK_DOTS, INK_BLUE, "Past the gate");
    Layer *major = chart_layer(&chart, MARK_DIAMONDS, INK_ORANGE, "Major event day");
    Scale saifi = {AXIS_LOG};
    Scale saidi = {AXIS_LOG};
    for (Date date = span.from; date <= span.to; date++) {
        Day day;
        if (!series_day(series, date, &day))
            continue;
        const Reading reading = reading_of(&day, limit.measure);
        const double count =
            reading_of(&day, (Measure){INDEX_SAIFI, limit.measure.unplanned}).value;
        if (!(reading.value > 0 && count > 0))
            continue;
        scale_include(&saifi, count);
        scale_include(&saidi, reading.value);
        layer_add(limit_judge(&limit, reading) == FLAG_YES ? major
                  : reading.caidi > limit.caidi_gate       ? gated
                                                           : below,
                  (Point){count, reading.value});
    }
    add_gate(chart_layer(&chart, MARK_THIN_LINE, INK_BLACK, "CAIDI gate"), limit.caidi_gate, &saifi,
             &saidi);
    if (limit.value > 0)
        layer_add(chart_layer(&chart, MARK_RULES, INK_BLACK, "SAIDI threshold"),
                  (Point){NAN, limit.value});
    if (!saidi.has_range) {
        chart_free(&chart);
        return;
    }
    page_paragraph(&report->page,
                   "The first step sets apart the days whose interruptions were unusually long: "
                   "those above the slanting line. The second finds, among those, the days of "
                   "unusually large SAIDI.");
    report_chart(report, CHART_TWO_STEP, &chart);
    const void *row = threshold;
    report_table(report, NULL, (Rows){&threshold_type, &row, 1}, 1,
                 "period history_days caidi_gate gated_days value fallback_date reason");
}

// The last gate that governs days up to the one reported on.
void write_two_step(Report *report, const Subject *subject) {
    page_section(&report->page, "The two-step method");
    for (size_t i = subject->thresholds.count; subject->series && i-- > 0;) {
        const Threshold *threshold = subject->thresholds.items[i];
        const Span span = span_overlap(threshold_limit(threshold).governed, subject->series->span);
        if (threshold->caidi_gate > 0 && span_days(span) &&
            span.from <= subject_last_date(subject)) {
            write_plane(report, subject->series, threshold, span);
            return;
        }
    }
}

static void write_comparison(Report *report, Rows all) {
    const Rows rows = rows_first(all, MOST_PERIODS);
    const bool is_saifi = text_is(row_text(rows, 0, "index"), "saifi");
    Chart chart = {.x.kind = AXIS_CATEGORIES, .y.kind = AXIS_LOG, .sideways = true};
    Layer *dots = chart_layer(&chart, MARK_DOTS, INK_BLUE, NULL);
    chart.title =
        SAY("Each method’s threshold for %s, on the same days", is_saifi ? "SAIFI" : "SAIDI");
    chart.y.title = is_saifi ? "Interruptions a day, on a logarithmic scale"
                             : "Minutes a day, on a logarithmic scale";
    for (size_t i = 0; i < rows.count; i++) {
        const Comparison *method = rows.items[i];
        layer_add(dots, (Point){(double)i, method->value,
                                .label = FIGURE(method->value, DECIMALS_BY_SIZE)});
        chart_category(&chart, method->zeros > ZEROS_DROP
                                   ? SAY("%s, zeros %s", method->method.bytes,
                                         zero_rule_names[method->zeros - 1])
                                   : method->method.bytes);
    }
    report_chart(report, CHART_METHODS, &chart);
    HtmlTable table =
        report_html_table(report, rows, all.count,
                          "method zeros value ratio history_meds_per_year meds_per_year "
                          "med_percent reason");
    html_table_remark(
        &table, &report->words,
        "“Fitted” counts major event days among the days that the threshold was fitted "
        "on; “after”, among days held against a threshold from the years before them.");
    page_table(&report->page, &table);
}

void write_methods(Report *report, const Subject *subject) {
    const Rows all = subject_rows(report, subject, &comparison_type);
    const Rows indices = rows_distinct(&report->store, all, "index");
    page_section(&report->page, "The methods side by side");
    for (size_t i = 0; i < indices.count; i++)
        write_comparison(report,
                         rows_where(&report->store, all, "index", row_text(indices, i, "index")));
}
