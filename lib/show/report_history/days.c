// The days themselves, and the major event days among them.
#include "show/report_parts/parts.h"

#include "history/indices/records.h"
#include "history/review/same_dates.h"

enum { CAUSES_NAMED = 3, MEDS_LABELLED = 3 };

static const IndexRules plain_rules = {.rolling_months = NO_COUNT,
                                       .normal = {MEDS_EXCLUDE, SAIFI_MEDS_OWN, NAN}};

static PeriodIndex index_over(const Series *series, Span span) {
    return span_index(series, span, &plain_rules.normal);
}

typedef ARRAY(Day) Days;

static bool is_major(const Day *day) {
    return day->med == FLAG_YES || day->med_saifi == FLAG_YES;
}

// As steps, from the days' own thresholds, or else from the threshold records.
static void add_thresholds(Layer *layer, const Subject *subject, Span span) {
    double level = NAN;
    for (Date date = span.from; date <= span.to; date++) {
        Day day;
        if (!series_day(subject->series, date, &day))
            continue;
        if (day.t_med != level && (known(level) || known(day.t_med))) {
            layer_add(layer, (Point){date, level});
            layer_add(layer, (Point){date, day.t_med});
        }
        level = day.t_med;
    }
    if (known(level))
        layer_add(layer, (Point){span.to, level});
    const bool has_own = layer->points.count > 0;
    for (size_t i = 0; !has_own && i < subject->thresholds.count; i++) {
        const Threshold *threshold = subject->thresholds.items[i];
        const Span governed = span_overlap(span, threshold_limit(threshold).governed);
        if (!span_days(governed) || !known(threshold->value))
            continue;
        layer_add(layer, (Point){governed.from, threshold->value});
        layer_add(layer, (Point){governed.to, threshold->value});
        layer_add(layer, (Point){NAN, NAN});
    }
}

static int compare_saidi(const void *left, const void *right) {
    const Point *a = left;
    const Point *b = right;
    return a->y != b->y ? COMPARE(b->y, a->y) : COMPARE(a->x, b->x);
}

static void label_largest(Report *report, Layer *layer) {
    ARRAY_SORT(&layer->points, compare_saidi);
    for (size_t i = 0; i < layer->points.count && i < MEDS_LABELLED; i++) {
        const Civil civil = date_to_civil((Date)layer->points.items[i].x);
        layer->points.items[i].label =
            SAY("%d %.3s %d", civil.day, month_name(civil.month), civil.year);
    }
}

static void write_daily_chart(Report *report, const Subject *subject, Span span) {
    Chart chart = {.title = "SAIDI day by day",
                   .x.kind = AXIS_DATES,
                   .y = {AXIS_LOG, "Minutes for each customer, on a logarithmic scale"}};
    Layer *untested = chart_layer(&chart, MARK_SPECKS, INK_PALE, "Not classified");
    Layer *normal = chart_layer(&chart, MARK_SPECKS, INK_SKY, "Normal day");
    add_thresholds(chart_layer(&chart, MARK_THIN_LINE, INK_BLACK, "Threshold"), subject, span);
    Layer *major = chart_layer(&chart, MARK_DIAMONDS, INK_ORANGE, "Major event day");
    Count zeros = 0;
    bool tests_unplanned = false;
    for (Date date = span.from; date <= span.to; date++) {
        Day day;
        if (!series_day(subject->series, date, &day))
            continue;
        zeros += day.saidi == 0;
        tests_unplanned |= day.med_unplanned;
        layer_add(day.med == FLAG_YES  ? major
                  : day.med == FLAG_NO ? normal
                                       : untested,
                  (Point){date, day.saidi});
    }
    if (!normal->points.count && !major->points.count)
        untested->name = "Day";
    label_largest(report, major);
    if (zeros)
        chart.note = SAY("The scale has no place for the %s with no sustained interruption.",
                         phrase_count(&report->words, zeros, "day"));
    if (tests_unplanned)
        chart.note = phrase_after(&report->words, chart.note,
                                  "The threshold tests only the unplanned part of a day.");
    if (rows_with(subject->thresholds, "caidi_gate"))
        chart.note = phrase_after(&report->words, chart.note,
                                  "A major event day must also pass a gate on its CAIDI.");
    report_chart(report, CHART_DAILY, &chart);
}

static void add_year_of_days(Report *report, HtmlTable *table, const Subject *subject, int year) {
    const Span span = years_span(subject->year_start, year, year);
    if (!series_count(subject->series, span))
        return;
    const PeriodIndex index = index_over(subject->series, span);
    Day largest = {.saidi = -1};
    Count zeros = 0;
    for (Date date = span.from; date <= span.to; date++) {
        Day day;
        if (!series_day(subject->series, date, &day))
            continue;
        zeros += day.saidi == 0;
        largest = day.saidi > largest.saidi ? day : largest;
    }
    html_table_cell(table, SAY("%s", year_label(subject->year_start, year).text));
    html_table_cell(table, FIGURE((double)index.days, 0));
    html_table_cell(table, FIGURE((double)zeros, 0));
    html_table_cell(table, FIGURE(index.t_med, 3));
    html_table_cell(table, FIGURE(index.med_days == NO_COUNT ? NAN : (double)index.med_days, 0));
    html_table_cell(table, FIGURE(largest.saidi, 3));
    html_table_cell(table,
                    largest.saidi > 0 ? SAY("%s", date_string(largest.date).text) : NO_FIGURE);
}

static void write_days_by_year(Report *report, const Subject *subject, Span span) {
    HtmlTable table = {0};
    html_table_text_column(&table, "Year");
    html_table_number_column(&table, "Days", NULL);
    html_table_number_column(&table, "Zero days", NULL);
    html_table_number_column(&table, "Threshold", "min");
    html_table_number_column(&table, "MEDs", NULL);
    html_table_number_column(&table, "Largest day", "min");
    html_table_number_column(&table, "Its date", NULL);
    const int last = reporting_year(subject->year_start, span.to);
    for (int year = reporting_year(subject->year_start, span.from); year <= last; year++)
        add_year_of_days(report, &table, subject, year);
    page_table(&report->page, &table);
}

// The field whose shares explain a day: its cause, or else the first there is.
static Text explaining_field(const ShareBook *shares) {
    Text chosen = NO_TEXT;
    for (size_t i = 0; i < names_count(&shares->labels); i++) {
        Text by;
        Text value;
        share_label_split(names_key(&shares->labels, i), &by, &value);
        chosen = i == 0 || text_is(by, "cause") ? by : chosen;
    }
    return chosen;
}

static const char *main_shares(Report *report, const Series *series, Date date, Text by) {
    const PeriodIndex index = index_over(series, (Span){date, date});
    Breakdowns parts = {0};
    breakdowns_of(&report->store.shares, series, &index, &plain_rules, &parts);
    const char *list = NULL;
    for (size_t i = 0, named = 0; i < parts.count && named < CAUSES_NAMED; i++) {
        const Breakdown *part = &parts.items[i];
        if (!text_equal(part->by, by) || !(part->cmi_percent >= (named ? 5 : 0)))
            continue;
        list = SAY("%s%s%.*s\u00A0%s%%", named ? list : "", named ? "; " : "",
                   TEXT_ARGS(part->value.length ? part->value : TEXT("(none)")),
                   FIGURE(part->cmi_percent, 0));
        named++;
    }
    ARRAY_FREE(&parts);
    return list ? list : NO_FIGURE;
}

static HtmlTable major_day_sheet(Report *report, const Series *series, const Day *days,
                                 size_t count) {
    const Text by = explaining_field(&report->store.shares);
    HtmlTable table = {0};
    html_table_text_column(&table, "Date");
    html_table_number_column(&table, "SAIDI", "min");
    html_table_number_column(&table, "Threshold", "min");
    html_table_number_column(&table, "SAIFI", NULL);
    if (series->has_saifi_tags)
        html_table_text_column(&table, "Major by");
    if (by.length)
        html_table_text_column(&table, text_is(by, "cause")
                                           ? "Main causes, by customer-minutes"
                                           : SAY("Largest shares by %.*s", TEXT_ARGS(by)));
    for (const Day *day = days; day < days + count; day++) {
        html_table_cell(&table, SAY("%s", date_string(day->date).text));
        html_table_cell(&table, FIGURE(day->saidi, 3));
        html_table_cell(&table, FIGURE(day->t_med, 3));
        html_table_cell(&table, FIGURE(day->saifi, 4));
        if (series->has_saifi_tags)
            html_table_cell(&table, day->med != FLAG_YES         ? "SAIFI"
                                    : day->med_saifi != FLAG_YES ? "SAIDI"
                                                                 : "both");
        if (by.length)
            html_table_cell(&table, main_shares(report, series, day->date, by));
    }
    return table;
}

static Days major_days(const Series *series, Span span) {
    Days days = {0};
    for (Date date = span.from; date <= span.to; date++) {
        Day day;
        if (series_day(series, date, &day) && is_major(&day))
            ARRAY_PUSH(&days, day);
    }
    return days;
}

// Those of the year reported on, and folded away, those of the other years in the chart.
static void write_major_days(Report *report, const Subject *subject, Span span) {
    const Series *series = subject->series;
    const int year = reporting_year(subject->year_start, subject_last_date(subject));
    const Span this_year = years_span(subject->year_start, year, year);
    const char *name = SAY("%s", year_label(subject->year_start, year).text);
    Days days = major_days(series, this_year);
    const size_t in_year = days.count;
    HtmlTable table = major_day_sheet(report, series, days.items, days.count);
    table.title = SAY("The major event days of %s", name);
    if (!in_year && index_over(series, this_year).med_days == 0)
        page_paragraph(&report->page,
                       SAY("No day of %s in the records is a major event day.", name));
    page_table(&report->page, &table);
    ARRAY_FREE(&days);

    days = major_days(series, span);
    if (days.count > in_year) {
        const size_t listed = days.count < MOST_LISTED ? days.count : MOST_LISTED;
        table = major_day_sheet(report, series, days.items + days.count - listed, listed);
        table.title = SAY("%s %s in the chart", listed < days.count ? "The last" : "All",
                          phrase_count(&report->words, (Count)listed, "major event day"));
        table.is_folded = true;
        page_table(&report->page, &table);
    }
    ARRAY_FREE(&days);
}

void write_major_events(Report *report, const Subject *subject) {
    if (!subject->series)
        return;
    const YearStart start = subject->year_start;
    const int reported = reporting_year(start, subject_last_date(subject));
    const int first = reporting_year(start, subject->series->span.to) - MOST_PERIODS + 1;
    const int from = first < reported ? first : reported;
    const Span span =
        span_overlap(subject->series->span, years_span(start, from, from + MOST_PERIODS - 1));
    page_section(&report->page, "Days and major events");
    if (span_days(span) < span_days(subject->series->span))
        page_paragraph(&report->page, SAY("Of the days in the records, these are those from %s.",
                                          phrase_span(&report->words, span)));
    write_daily_chart(report, subject, span);
    write_days_by_year(report, subject, span);
    write_major_days(report, subject, span);
}
