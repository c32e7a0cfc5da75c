// Single customers: the worst served, and the history of one that was asked for.
#include "show/report_parts/parts.h"

#include "history/customer/records.h"

enum { MOST_HISTORIES = 5, WORST_LISTED = 20 };

static void write_repeats(Report *report, const CustomerIndex *index) {
    if (!index->cemi_curve.count)
        return;
    const bool over = index->limits.more_than;
    Chart chart = {.title = SAY("Customers interrupted again and again, in %s%s",
                                index->complete ? "" : "part of ", index->period.bytes),
                   .x = {AXIS_CATEGORIES, over ? "More than this many interruptions"
                                               : "This many interruptions or more"},
                   .y.title = "Share of the customers served, %"};
    Layer *bars = chart_layer(&chart, MARK_BARS, INK_BLUE, NULL);
    HtmlTable table = {.is_folded = true};
    html_table_text_column(&table, chart.x.title);
    html_table_number_column(&table, "Customers served", "%");
    for (size_t i = 0; i < index->cemi_curve.count && i < MOST_PERIODS; i++) {
        const double percent = 100 * index->cemi_curve.items[i];
        const char *times = SAY("%zu", i + 1);
        layer_add(bars,
                  (Point){chart_category(&chart, times), percent, .label = FIGURE(percent, 1)});
        html_table_cell(&table, times);
        html_table_cell(&table, FIGURE(percent, 2));
    }
    report_chart(report, CHART_CEMI, &chart);
    page_table(&report->page, &table);
}

// The period reported on if the rows have it, and else their last.
static Rows latest_of(Report *report, const Subject *subject, Rows rows) {
    if (!rows.count)
        return rows;
    const Text period = subject->current ? subject->current->period : text_of(report->rules.period);
    const Rows same = rows_where(&report->store, rows, "period", period);
    return same.count ? same
                      : rows_where(&report->store, rows, "period",
                                   row_text(rows, rows.count - 1, "period"));
}

static Rows customers_that(Report *report, const Subject *subject, bool were_chosen) {
    const Rows all = subject_rows(report, subject, &customer_type);
    Rows rows = store_empty_rows(&report->store, &customer_type, all.count);
    for (size_t i = 0; i < all.count; i++)
        if (((const Customer *)all.items[i])->chosen == were_chosen)
            rows.items[rows.count++] = all.items[i];
    return rows;
}

static void write_timeline(Report *report, Rows interruptions, Rows indices) {
    Chart chart = {.title = "Each interruption, and how long it lasted",
                   .x.kind = AXIS_DATES,
                   .y = {AXIS_LOG, "Minutes, on a logarithmic scale"}};
    Layer *momentary = chart_layer(&chart, MARK_DOTS, INK_SKY, "Momentary");
    Layer *sustained = chart_layer(&chart, MARK_DOTS, INK_BLUE, "Sustained");
    Layer *major = chart_layer(&chart, MARK_DIAMONDS, INK_ORANGE, "On a major event day");
    for (size_t i = 0; i < interruptions.count; i++) {
        const Interruption *one = interruptions.items[i];
        layer_add(!one->sustained        ? momentary
                  : one->med == FLAG_YES ? major
                                         : sustained,
                  (Point){time_date(one->start), one->minutes});
        if (!(one->minutes > 0))
            chart.note = "Those of no measured length are only in the table.";
    }
    Layer *quiet_ends = chart_layer(&chart, MARK_SPECKS, INK_PALE, NULL); // widen the axis, unseen
    for (size_t i = 0; i < indices.count; i++) {
        const Span covered = ((const CustomerIndex *)indices.items[i])->covered;
        if (!span_days(covered))
            continue;
        layer_add(quiet_ends, (Point){covered.from, NAN});
        layer_add(quiet_ends, (Point){covered.to, NAN});
    }
    report_chart(report, CHART_CUSTOMER, &chart);
}

static void write_history(Report *report, Text id, Rows periods, Rows interruptions, Rows indices) {
    page_section(&report->page, SAY("Customer %s", id.bytes));
    if (indices.count) {
        const Span span = {((const CustomerIndex *)indices.items[0])->covered.from,
                           ((const CustomerIndex *)indices.items[indices.count - 1])->covered.to};
        if (span_days(span))
            page_paragraph(&report->page,
                           SAY("This is the history from %s. Rank 1 is the worst served.",
                               phrase_span(&report->words, span)));
    }
    report_table(report, NULL, rows_last(periods, MOST_ROWS), periods.count,
                 "period interruptions minutes longest_minutes momentaries rank");
    if (!interruptions.count)
        return;
    write_timeline(report, interruptions, indices);
    report_table(report, NULL, rows_last(interruptions, MOST_LISTED), interruptions.count,
                 "start minutes sustained cause planned med");
}

void write_customers(Report *report, const Subject *subject) {
    RecordStore *store = &report->store;
    const Rows indices = subject_rows(report, subject, &customer_index_type);
    const Rows chosen = customers_that(report, subject, true);
    const Rows interruptions = subject_rows(report, subject, &interruption_type);
    const Rows asked = rows_distinct(store, chosen.count ? chosen : interruptions, "customer");
    for (size_t i = 0; i < asked.count && i < MOST_HISTORIES; i++) {
        const Text id = row_text(asked, i, "customer");
        write_history(report, id, rows_where(store, chosen, "customer", id),
                      rows_where(store, interruptions, "customer", id), indices);
    }
    if (asked.count > MOST_HISTORIES)
        page_aside(&report->page, SAY("The records hold the histories of %zu more customers; "
                                      "rel-table gives them all.",
                                      asked.count - MOST_HISTORIES));

    page_section(&report->page, "How customers fared");
    if (indices.count)
        write_repeats(report, latest_of(report, subject, indices).items[0]);
    HtmlTable table =
        report_html_table(report, rows_last(indices, MOST_PERIODS), indices.count,
                          "period interrupted caifi ctaidi cemi_n cemi cemsmi_n cemsmi more_than "
                          "celid_s_hours celid_s celid_t_hours celid_t");
    table.title = "The customer indices";
    html_table_remark(
        &table, &report->words,
        "CAIFI and CTAIDI are the interruptions and minutes of each customer who had any. "
        "The others are shares of those served: with n interruptions (CEMI), with m if "
        "momentary ones count too (CEMSMI), with one of s hours (CELID-s), and with t hours "
        "in all (CELID-t), or more.");
    page_table(&report->page, &table);
    const Rows worst = latest_of(report, subject, customers_that(report, subject, false));
    if (worst.count)
        report_table(report, SAY("The worst served, %s", row_text(worst, 0, "period").bytes),
                     rows_first(worst, WORST_LISTED), worst.count,
                     "customer rank customers feeder interruptions minutes longest_minutes "
                     "momentaries");
}
