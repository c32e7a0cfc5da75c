// What drove the change from the same dates a year before, and from an earlier run.
#include "show/report_parts/same_dates.h"

#include "history/review/compare.h"
#include "history/review/records.h"
#include "show/display/numbers.h"

enum { MOST_CHANGES = 10, MOST_CHANGES_IN_BRIEF = 6, MOST_FIELDS = 3, CHANGES_NAMED = 3 };
enum { LASTING_YEARS = 3, LASTING_NAMED = 5 };

static const char *name_of(Report *report, const Variance *part) {
    return part->value.length ? SAY("%.*s", TEXT_ARGS(part->value)) : "(none)";
}

// The largest changes of either sign, rises first, and the rest as one, so that they add up.
static Rows largest_changes(Report *report, Rows parts, Variance *rest) {
    const Rows ranked = rows_ranked(&report->store, parts, "change");
    const size_t most = report->rules.is_brief ? MOST_CHANGES_IN_BRIEF : MOST_CHANGES;
    size_t rises = 0, falls = ranked.count;
    while (rises < falls && rises + ranked.count - falls < most)
        if (row_number(ranked, rises, "change") >= -row_number(ranked, falls - 1, "change"))
            rises++;
        else
            falls--;
    Rows shown = store_empty_rows(&report->store, &variance_type, most + 1);
    *rest = BLANK(Variance, variance_type);
    rest->current = rest->previous = rest->change = 0;
    for (size_t i = 0; i < ranked.count; i++) {
        const Variance *part = ranked.items[i];
        if (i < rises || i >= falls || falls == rises + 1) {
            shown.items[shown.count++] = part;
            continue;
        }
        rest->current += part->current;
        rest->previous += part->previous;
        rest->change += part->change;
    }
    rest->value = text_of(SAY("The other %zu", falls - rises));
    if (falls > rises + 1)
        shown.items[shown.count++] = rest;
    return shown;
}

static void write_chart(Report *report, Rows rows, const char *title) {
    Chart chart = {.title = title,
                   .x.kind = AXIS_CATEGORIES,
                   .y.title = "Change in minutes for each customer served",
                   .sideways = true};
    Layer *rises = chart_layer(&chart, MARK_BARS, INK_ORANGE, "Worse");
    Layer *falls = chart_layer(&chart, MARK_BARS, INK_BLUE, "Better");
    const int decimals = decimals_for(rows, "change") - 1;
    for (size_t i = 0; i < rows.count; i++) {
        const Variance *part = rows.items[i];
        layer_add(part->change > 0 ? rises : falls,
                  (Point){chart_category(&chart, name_of(report, part)), part->change,
                          .label = SAY("%s%s", part->change > 0 ? "+" : "",
                                       FIGURE(part->change, decimals < 0 ? 0 : decimals))});
    }
    report_chart(report, CHART_CHANGE, &chart);
}

static void write_largest(Report *report, Rows parts, Text by, const char *against) {
    const Rows ranked = rows_ranked(&report->store, parts, "change");
    double total = 0;
    for (size_t i = 0; i < ranked.count; i++)
        total += row_number(ranked, i, "change");
    const char *list = NULL;
    for (size_t i = 0; i < ranked.count && i < CHANGES_NAMED; i++) {
        const Variance *part = ranked.items[total < 0 ? ranked.count - 1 - i : i];
        if (part->change * total > 0)
            list = SAY("%s%s%s (%s%s)", list ? list : "", list ? ", " : "", name_of(report, part),
                       part->change > 0 ? "+" : "", FIGURE(part->change, 1));
    }
    if (list)
        page_paragraph(&report->page,
                       SAY("Against %s, the largest %s by %.*s, in minutes: %s.", against,
                           total < 0 ? "falls" : "rises", TEXT_ARGS(by), list));
}

// Among ten values or few more, being among the ten worst says nothing.
static void write_lasting(Report *report, Rows parts, Text by) {
    const Rows ranked = rows_ranked(&report->store, parts, "years_running");
    const char *list = NULL;
    size_t count = 0;
    for (; count < ranked.count && row_number(ranked, count, "years_running") >= LASTING_YEARS;
         count++)
        if (count < LASTING_NAMED)
            list = SAY("%s%s%s (%s)", list ? list : "", list ? ", " : "",
                       name_of(report, ranked.items[count]),
                       FIGURE(row_number(ranked, count, "years_running"), 0));
    if (list && parts.count >= 2 * (size_t)MOST_CHANGES && !text_is(by, "cause"))
        page_paragraph(
            &report->page,
            SAY("Years running among the ten that add most to SAIDI on these dates, by %.*s: %s%s.",
                TEXT_ARGS(by), list,
                count > LASTING_NAMED ? SAY(", and %zu more", count - LASTING_NAMED) : ""));
}

static void write_field(Report *report, Rows parts, const char *against) {
    if (rows_with(parts, "change") < parts.count ||
        (parts.count == 1 && !row_text(parts, 0, "value").length))
        return;
    Variance rest;
    const Rows rows = largest_changes(report, parts, &rest);
    const Text by = row_text(parts, 0, "by");
    write_largest(report, parts, by, against);
    write_lasting(report, parts, by);
    write_chart(report, rows, SAY("SAIDI by %.*s, all days, against %s", TEXT_ARGS(by), against));
    HtmlTable table = report_html_table(report, rows, rows.count,
                                        "value current previous change rank years_running");
    table.columns.items[0].heading = phrase_heading(&report->words, by);
    table.is_folded = true;
    if (rows_with(rows, "years_running"))
        table.note = "Years running: for how many years in a row it has been among the ten worst.";
    page_table(&report->page, &table);
}

// Of SAIDI's variances, those of one kind: against the year before, or against an earlier run.
static void write_fields(Report *report, Rows all, bool earlier_run, const char *against) {
    RecordStore *store = &report->store;
    Rows parts = store_empty_rows(store, &variance_type, all.count);
    for (size_t i = 0; i < all.count; i++) {
        const Variance *part = all.items[i];
        if (part->index == REVIEW_SAIDI && part->by.length && part->earlier_run == earlier_run)
            parts.items[parts.count++] = part;
    }
    const Rows fields = rows_distinct(store, parts, "by");
    for (size_t i = 0; i < fields.count &&
                       i < (report->rules.is_brief && !report->rules.is_text ? 1 : MOST_FIELDS);
         i++)
        write_field(report, rows_where(store, parts, "by", row_text(fields, i, "by")), against);
}

static void write_since_earlier_run(Report *report, Rows given) {
    for (size_t i = 0; i < given.count; i++) {
        const Variance *whole = given.items[i];
        if (!whole->earlier_run || whole->index != REVIEW_SAIDI || whole->by.length)
            continue;
        const char *span = phrase_span(&report->words, whole->span);
        page_paragraph(&report->page,
                       !known(whole->change)
                           ? SAY("There is no comparison with the earlier run: %.*s.",
                                 TEXT_ARGS(whole->reason))
                       : whole->change == 0
                           ? SAY("SAIDI for %s is the same as in the earlier run.", span)
                           : SAY("SAIDI for %s is %s minutes %s than in the earlier run.", span,
                                 FIGURE(fabs(whole->change),
                                        (int)fmax(1, figure_decimals(fabs(whole->change)) - 1)),
                                 whole->change > 0 ? "more" : "less"));
    }
    if (!report->rules.is_brief || report->rules.is_text)
        write_fields(report, given, true, "the earlier run");
}

// Without variance records, they are worked out from the days as rel-compare would.
static Rows own_variances(Report *report, const Subject *subject, Variances *variances) {
    const CompareRules rules = {COMPARE_YTD, subject->year_start, subject_last_date(subject),  5,
                                10,          RANK_BY_SHARE,       subject_normalising(subject)};
    if (known_or(rules.normal.planned_weight, 1) == 1)
        compare_years((DaysAndShares){subject->series, &report->store.shares}, &rules, variances);
    Rows rows = store_empty_rows(&report->store, &variance_type, variances->rows.count);
    for (; rows.count < variances->rows.count; rows.count++)
        rows.items[rows.count] = &variances->rows.items[rows.count];
    return rows;
}

void write_change(Report *report, const Subject *subject) {
    const Rows given = subject_rows(report, subject, &variance_type);
    Variances own = {0};
    const Rows yearly = subject->series ? own_variances(report, subject, &own) : given;
    page_section(&report->page, "What drove the change");
    if (!subject->series)
        report_table(report, variance_type.view.title,
                     rows_where(&report->store, given, "by", TEXT("")), 0, NULL);
    write_fields(report, yearly, false, "the same dates a year before");
    write_since_earlier_run(report, given);
    variances_free(&own);
}
