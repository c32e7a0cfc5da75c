// The largest events, and how supply was restored in them.
#include "show/report_parts/parts.h"

#include "core/stats/moments.h"
#include "history/event/records.h"

enum { CURVES_DRAWN = 5, EVENTS_LISTED = 10 };

// A curve ends once this share of its peak is out for good.
#define TAIL_SHARE 0.01

static void add_curve(Report *report, Chart *chart, const Event *event, Rows points) {
    Layer *curve = chart_curve(chart, chart->layer_count,
                               phrase_date(&report->words, time_date(event->start)));
    size_t end = 0;
    for (size_t i = 0; i < points.count; i++) {
        const Restoration *point = points.items[i];
        const int64_t since = time_instant(point->time) - time_instant(event->start);
        if (point->event != event->id)
            continue;
        layer_add(curve, (Point){(double)since / MS_PER_HOUR, point->customers_out});
        if (point->customers_out > TAIL_SHARE * known_or(event->peak_customers, 0))
            end = curve->points.count + 1;
    }
    if (end && end < curve->points.count)
        curve->points.count = end;
}

// Twice the median length: one implausible row can draw an event out for months.
static double hours_shown(const Chart *chart) {
    Doubles lengths = {0};
    for (const Layer *curve = chart->layers; curve < chart->layers + chart->layer_count; curve++)
        if (curve->points.count)
            ARRAY_PUSH(&lengths, curve->points.items[curve->points.count - 1].x);
    doubles_sort(&lengths);
    const double hours = lengths.count ? 2 * lengths.items[(lengths.count - 1) / 2] : 0;
    ARRAY_FREE(&lengths);
    return hours;
}

static void write_curves(Report *report, Rows largest, Rows points) {
    Chart chart = {.title = "Customers without supply in the events with the highest peaks",
                   .note = "Each curve ends when no more than 1% of its peak are still out.",
                   .x.title = "Hours since the event began",
                   .y.title = "Customers out"};
    const Rows events = rows_ranked(&report->store, largest, "peak_customers");
    for (size_t i = 0; i < events.count && i < CURVES_DRAWN; i++)
        add_curve(report, &chart, events.items[i], points);
    const double hours = hours_shown(&chart);
    for (Layer *curve = chart.layers; curve < chart.layers + chart.layer_count; curve++)
        for (; curve->points.count && curve->points.items[curve->points.count - 1].x > hours;
             curve->points.count--)
            chart.note = "Each curve ends when no more than 1% of its peak are still out, or at "
                         "the edge of the chart.";
    report_chart(report, CHART_STORMS, &chart);
}

void write_storms(Report *report, const Subject *subject) {
    const Rows all = rows_ranked(&report->store, subject_rows(report, subject, &event_type), "cmi");
    if (!all.count)
        return;
    const Rows points = subject_rows(report, subject, &restoration_type);
    const Rows largest = rows_first(all, EVENTS_LISTED);
    page_section(&report->page, "Storms and their restoration");
    if (points.count)
        write_curves(report, largest, points);
    report_table(report, "The largest events", largest, all.count,
                 "start outages ci saidi peak_customers cause");
    report_table(report, "The minutes until their customers were back", largest, 0,
                 "start restored_50_minutes restored_75_minutes restored_95_minutes "
                 "peak_to_tenth_minutes cmi_saved");
    if (!points.count)
        page_aside(&report->page, "To add the restoration curves, give rel-event --every 1.");
}
