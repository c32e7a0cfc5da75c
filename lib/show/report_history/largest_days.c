// The year's largest days, each of which opens to its largest outages.
#include "show/report_parts/same_dates.h"

#include "history/outage/records.h"

enum { LARGEST_DAYS = 10 };

static const char *or_dash(const char *text) {
    return *text ? text : NO_FIGURE;
}

static void write_outages(Report *report, const Day *day, const DayOfOutages *outages) {
    HtmlTable table = {.is_folded = true};
    table.title = SAY("%s: SAIDI %s from %s%s", phrase_date(&report->words, day->date),
                      FIGURE(day->saidi, 1), phrase_count(&report->words, outages->count, "outage"),
                      day->med == FLAG_YES ? ", a major event day" : "");
    bool has_feeders = false;
    for (size_t i = 0; i < outages->kept; i++)
        has_feeders |= *outages->largest[i].feeder != '\0';
    html_table_text_column(&table, "Id");
    html_table_text_column(&table, "Cause");
    if (has_feeders)
        html_table_text_column(&table, "Feeder");
    html_table_number_column(&table, "Start", NULL);
    html_table_number_column(&table, "Length", "h");
    html_table_number_column(&table, "Customers", NULL);
    html_table_number_column(&table, "Of the day", "%");
    for (const LargeOutage *at = outages->largest; at < outages->largest + outages->kept; at++) {
        html_table_cell(&table, or_dash(at->id));
        html_table_cell(&table, or_dash(at->cause));
        if (has_feeders)
            html_table_cell(&table, or_dash(at->feeder));
        html_table_cell(&table, SAY("%.5s", time_string(at->start).text + DATE_LENGTH + 1));
        html_table_cell(&table, FIGURE(at->minutes / 60, 1));
        html_table_cell(&table, FIGURE(at->customers, 0));
        html_table_cell(&table, FIGURE(100 * ratio(at->cmi, outages->cmi), 1));
    }
    // Momentary outages explain a small difference.
    if (fabs(outages->cmi - day->sum[SUM_CMI]) > 0.02 * day->sum[SUM_CMI])
        table.note =
            SAY("The outage records of this date come to %s customer-minutes, but the day "
                "counts %s. Some were left out of it, or fall on another date in its zone.",
                FIGURE(outages->cmi, 0), FIGURE(day->sum[SUM_CMI], 0));
    page_table(&report->page, &table);
}

static int compare_days(const void *left, const void *right) {
    const Day *a = left;
    const Day *b = right;
    return a->saidi != b->saidi ? COMPARE(b->saidi, a->saidi) : COMPARE(a->date, b->date);
}

void write_largest_days(Report *report, const Subject *subject) {
    if (!subject->series)
        return;
    const Span span = subject_year_so_far(subject);
    ARRAY(Day) days = {0};
    for (Date date = span.from; date <= span.to; date++) {
        Day day;
        if (series_day(subject->series, date, &day) && day.saidi > 0 &&
            largest_outages_of(&report->largest_outages, subject->area, date))
            ARRAY_PUSH(&days, day);
    }
    ARRAY_SORT(&days, compare_days);
    page_section(&report->page, "The largest days");
    if (days.count) {
        store_rows(&report->store, &outage_type);
        page_paragraph(&report->page,
                       "Each day opens to its largest outages, by customer-minutes.");
    }
    for (size_t i = 0; i < days.count && i < LARGEST_DAYS; i++)
        write_outages(
            report, &days.items[i],
            largest_outages_of(&report->largest_outages, subject->area, days.items[i].date));
    ARRAY_FREE(&days);
}
