// The year as it goes on, beside earlier years, and its outlook.
#include "show/report_parts/same_dates.h"

#include "history/indices/records.h"

enum { EARLIER_YEARS = 5 };

// The same month and day, that many years on; 28 February stands in for the 29th.
static Date shift_years(Date date, int years) {
    Civil civil = date_to_civil(date);
    civil.year += years;
    civil.day -= !civil_is_valid(civil) && civil.day == 29;
    return date_from_civil(civil);
}

typedef struct {
    const Series *series;
    YearStart start;
    int year;
    Date last;
    Normalising rules; // those of the headline figures
    bool is_normal;    // major event days are left out or capped
} YearToDate;

static Span same_part_of(const YearToDate *now, int year) {
    const Span whole = years_span(now->start, year, year);
    const bool is_over = now->last == years_span(now->start, now->year, now->year).to;
    return (Span){whole.from, is_over ? whole.to : shift_years(now->last, year - now->year)};
}

// An earlier year is drawn only if its sum starts with the year, and has no day missing.
static bool can_compare(const YearToDate *now, int year) {
    const Span part = same_part_of(now, year);
    return series_count(now->series, part) == span_days(part) &&
           (!now->is_normal || span_index(now->series, part, &now->rules).med_days != NO_COUNT);
}

static void add_running_sum(Report *report, Layer *layer, const YearToDate *now, int year) {
    const Span span = years_span(now->start, year, year);
    const size_t first = layer->points.count;
    double sum = 0;
    for (Date date = span.from; date <= span.to && date <= now->last; date++) {
        Day day;
        if (!series_day(now->series, date, &day))
            continue;
        const NormalPart part = normal_part(now->series, &day, INDEX_SAIDI, &now->rules);
        sum += day.saidi * (now->is_normal ? part.kept_weighted : part.weighted);
        if (!known(sum))
            break;
        layer_add(layer, (Point){shift_years(date, now->year - year), sum});
    }
    if (layer->points.count > first)
        layer->points.items[layer->points.count - 1].label =
            SAY("%s", year_label(now->start, year).text);
    layer_add(layer, (Point){NAN, NAN});
}

// The fan joins the last known day to the range for the year's end.
static void add_outlook(Report *report, Chart *chart, const Outlook *outlook, Date end) {
    if (known(outlook->expected)) {
        Layer *fan =
            chart_layer(chart, MARK_BAND, INK_MIST,
                        SAY("Outlook, %s%% range", FIGURE(100 * known_or(outlook->level, 0.8), 0)));
        layer_add(fan, (Point){outlook->as_of, outlook->so_far, outlook->so_far});
        layer_add(fan, (Point){end, outlook->upper, outlook->lower});
        Layer *middle = chart_layer(chart, MARK_DASHES, INK_BLUE, "Expected");
        layer_add(middle, (Point){outlook->as_of, outlook->so_far});
        layer_add(middle, (Point){end, outlook->expected});
        chart->note = SAY("The outlook rests on the rest of the year in %s. It is for the year’s "
                          "end; the way there is drawn straight.",
                          phrase_count(&report->words, outlook->years, "earlier year"));
    }
    if (known(outlook->limit))
        layer_add(chart_layer(chart, MARK_RULES, INK_RED, "Target"), (Point){NAN, outlook->limit});
}

static void write_running_sums(Report *report, const Subject *subject, const YearToDate *now,
                               int first_year) {
    Chart chart = {.title = SAY("SAIDI as the year goes on, %s",
                                !now->is_normal               ? "all days"
                                : now->rules.meds == MEDS_CAP ? "with major event days capped"
                                                              : "without major event days"),
                   .x.kind = AXIS_MONTHS,
                   .y.title = "Minutes for each customer since the start of the year"};
    const Outlook outlook =
        subject_outlook(report, subject, now->is_normal ? REVIEW_SAIDI_NORMAL : REVIEW_SAIDI);
    add_outlook(report, &chart, &outlook, years_span(now->start, now->year, now->year).to);
    Layer *earlier = chart_layer(&chart, MARK_THIN_LINE, INK_GREY, "Earlier years");
    for (int year = now->year - 1; year >= first_year; year--)
        if (can_compare(now, year))
            add_running_sum(report, earlier, now, year);
    const char *name = SAY("%s", year_label(now->start, now->year).text);
    Layer *own = chart_layer(&chart, MARK_LINE, INK_BLUE, name);
    add_running_sum(report, own, now, now->year);
    for (size_t i = 0; known(outlook.expected) && i < own->points.count; i++)
        own->points.items[i].label = NULL; // it would lie on the fan
    report_chart(report, CHART_YEAR_TO_DATE, &chart);
}

void write_year_to_date(Report *report, const Subject *subject) {
    if (!subject->series)
        return;
    YearToDate now = {subject->series, subject->year_start, .last = subject_last_date(subject)};
    now.rules = subject_normalising(subject);
    now.year = reporting_year(now.start, now.last);
    now.is_normal =
        span_index(now.series, same_part_of(&now, now.year), &now.rules).med_days != NO_COUNT;
    const int earliest = reporting_year(now.start, now.series->span.from);
    const int first_year =
        earliest > now.year - EARLIER_YEARS ? earliest : now.year - EARLIER_YEARS;
    page_section(&report->page, "The year to date");
    write_running_sums(report, subject, &now, first_year);
    if (report->rules.is_brief)
        return;

    PeriodIndex indices[EARLIER_YEARS + 1];
    const void *items[EARLIER_YEARS + 1];
    Rows rows = {&index_type, items, 0};
    for (int year = first_year; year <= now.year; year++) {
        const Span part = same_part_of(&now, year);
        if (!series_count(now.series, part))
            continue;
        PeriodIndex *index = &indices[rows.count];
        *index = span_index(now.series, part, &now.rules);
        index->period = text_of(SAY("%s", year_label(now.start, year).text));
        index->complete = index->days == span_days(part);
        items[rows.count++] = index;
    }
    const Civil last = date_to_civil(now.last);
    report_table(report, SAY("Each year up to %d %s", last.day, month_name(last.month)), rows,
                 rows.count, "period days saidi saifi med_days saidi_normal saifi_normal");
}
