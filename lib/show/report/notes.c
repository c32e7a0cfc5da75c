// The end of the report: doubts about the data, the other records, and how the figures were made.
#include "show/report_parts/parts.h"

#include "core/base/version.h"
#include "core/json/number.h"
#include "core/schema/notice.h"
#include "history/indices/records.h"
#include "history/med/records.h"
#include "model/feeder/records.h"

enum { MOST_NOTES_ON_SCREEN = 5 };

void write_nothing_to_show(Report *report) {
    page_section(&report->page, "Nothing to show");
    page_paragraph(&report->page, "The input holds no figures that a report could show.");
}

void write_findings(Report *report) {
    const Rows findings = store_rows(&report->store, &finding_type);
    if (!findings.count)
        return;
    if (!report->page.sections && report_shows(&report->rules, SECTION_headline))
        write_nothing_to_show(report);
    page_section(&report->page, "Notes on the data");
    if (report->rules.is_text) {
        write_cautions(report);
        write_doubts(report, MOST_NOTES_ON_SCREEN, true);
        return;
    }
    page_paragraph(&report->page,
                   "What the programs left out, or found doubtful, on the way here.");
    const Rows rows = rows_first(findings, MOST_LISTED);
    HtmlTable table = report_html_table(report, rows, findings.count, "filter count message");
    for (size_t i = 0; i < rows.count; i++) {
        const Finding *finding = rows.items[i];
        if (finding->file.length && !text_is(finding->file, "-") && finding->line != NO_COUNT)
            table.cells.items[3 * i + 2] = SAY("%s (first at %s:%lld)", finding->message.bytes,
                                               finding->file.bytes, (long long)finding->line);
    }
    page_table(&report->page, &table);
}

void write_other_records(Report *report) {
    RecordStore *store = &report->store;
    page_section(&report->page, "Other records");
    const bool stand_alone = report->page.sections == 0;
    for (size_t i = 0; i < store->types.count; i++) {
        const StoredType stored = store->types.items[i];
        if (stored.is_used || !stored.seen)
            continue;
        if (!report->page.sections)
            page_aside(&report->page,
                       "These records have no charts of their own. Outages become figures "
                       "through rel-daily and rel-index, and blackouts through rel-risk; "
                       "the manual page of rel-report lists what it draws.");
        const Rows rows = rows_first(store_rows(store, stored.type), MOST_OTHER_ROWS);
        HtmlTable table = report_html_table(report, rows, (size_t)stored.seen, NULL);
        table.title = stored.type->view.title ? stored.type->view.title
                                              : phrase_heading(&report->words, stored.type->name);
        table.is_folded = !stand_alone;
        page_table(&report->page, &table);
    }
}

typedef struct {
    double minutes;
    bool inclusive, varies;
} BoundaryInUse;

static void note_boundary(BoundaryInUse *boundary, double minutes, bool inclusive) {
    if (!known(minutes))
        return;
    boundary->varies |= known(boundary->minutes) &&
                        (boundary->minutes != minutes || boundary->inclusive != inclusive);
    boundary->minutes = minutes;
    boundary->inclusive = inclusive;
}

static void define_sustained(Report *report, Rows indices) {
    const History *history = &report->store.history;
    BoundaryInUse boundary = {NAN};
    for (size_t i = 0; i < indices.count; i++) {
        const PeriodIndex *index = indices.items[i];
        note_boundary(&boundary, index->sustained_minutes, index->sustained_inclusive);
    }
    for (size_t i = 0; i < history->series.count; i++) {
        Day day;
        if (series_day(&history->series.items[i], history->series.items[i].span.to, &day))
            note_boundary(&boundary, day.sustained_minutes, day.sustained_inclusive);
    }
    const char *length = SAY("%s minute%s", number_string(known_or(boundary.minutes, 0)).text,
                             boundary.minutes == 1 ? "" : "s");
    page_definition(&report->page, "Sustained",
                    !known(boundary.minutes)
                        ? "The records do not say how long an interruption had to last to count."
                    : boundary.varies
                        ? "The records differ in how long an interruption had to last to count; "
                          "each states its own sustained_minutes."
                        : SAY("An interruption counts if it lasted %s %s. All of it belongs to the "
                              "date on which it began.",
                              boundary.inclusive ? "at least" : "more than", length));
}

static void define_indices(Report *report) {
    Page *page = &report->page;
    page_definition(page, "SAIDI",
                    "Customer-minutes of sustained interruption, over the customers "
                    "served: how long the average customer was without supply.");
    page_definition(page, "SAIFI",
                    "Sustained customer interruptions, over the customers served: "
                    "how often the average customer lost supply.");
    page_definition(page, "CAIDI", "SAIDI over SAIFI: how long the average interruption lasted.");
    page_definition(page, "ASAI", "The share of the time that the average customer had supply.");
}

static const char *method_in_words(Text method) {
    static const char *const methods[][2] = {
        {"beta", "exp(α + kβ), where α and β are the mean and standard deviation of the logarithms "
                 "of the daily values. With k = 2.5, five years of history and zero days left out, "
                 "this is the rule of IEEE 1366."},
        {"sigma", "The mean of the daily values plus k standard deviations."},
        {"bootstrap", "The largest days are counted off, so many for each year of history."},
        {"quantile", "An empirical quantile of the daily values, zero days included."},
        {"mixture", "A quantile of two log-normal distributions, fitted together."},
        {"two-step", "Days whose CAIDI is above a gate are set apart, and the threshold is fitted "
                     "on those. A major event day passes both tests."},
        {"box-cox", "As beta, on the Box-Cox transform that fits best."},
    };
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (text_is(method, methods[i][0]))
            return methods[i][1];
    return "As named in the threshold records.";
}

static void define_major_events(Report *report, Rows indices) {
    const Rows thresholds = store_rows(&report->store, &threshold_type);
    if (!thresholds.count && !rows_with(indices, "med_days"))
        return;
    const size_t capped = rows_where(&report->store, indices, "meds", TEXT("cap")).count;
    page_definition(&report->page, "Major event day (MED)",
                    SAY("A day strictly above the threshold that governs it.%s",
                        !indices.count ? ""
                        : capped == 0  ? " The normal figures leave such days out."
                        : capped < indices.count
                            ? " Some normal figures leave such days out, and some cap them."
                            : " The normal figures count such a day at the threshold."));
    const Rows methods = rows_distinct(&report->store, thresholds, "method");
    for (size_t i = 0; i < methods.count && i < MOST_ROWS; i++)
        if (row_text(methods, i, "method").length)
            page_definition(&report->page, SAY("Method “%s”", row_text(methods, i, "method").bytes),
                            method_in_words(row_text(methods, i, "method")));
}

static void write_thresholds(Report *report, Text area) {
    RecordStore *store = &report->store;
    const Rows all = rows_where(store, store_rows(store, &threshold_type), "area", area);
    const Rows rows = rows_last(all, MOST_ROWS);
    const char *key = rows_distinct(store, rows, "index").count > 1 ? "period index" : "period";
    HtmlTable table =
        report_html_table(report, rows, all.count,
                          SAY("%s method value lower upper caidi_gate history_from history_to "
                              "history_days zero_days reason",
                              key));
    table.title = area.length ? SAY("The thresholds of %.*s", TEXT_ARGS(area)) : "The thresholds";
    html_table_remark(&table, &report->words, "A threshold for SAIDI is in minutes a day.");
    page_table(&report->page, &table);
    static const char *const parameters[][2] = {
        {"Their parameters", "zeros unplanned k per_year log_mean log_sd lambda mean sd rank p"},
        {"Their mixtures’ upper components",
         "tail_weight tail_log_mean tail_log_sd log_likelihood"},
        {"Their gates", "caidi_mean caidi_sd caidi_days gated_days mv_only fallback fallback_date"},
        {"The days left out of their histories", "catastrophic_k catastrophic_dates"},
    };
    for (size_t i = 0; i < COUNT_OF(parameters); i++)
        report_further_table(report, parameters[i][0], rows, key, parameters[i][1]);
}

static const char *inventory(Report *report) {
    const RecordStore *store = &report->store;
    const char *list = "";
    for (size_t i = 0; i < store->types.count; i++)
        if (store->types.items[i].seen)
            list = SAY("%s%s%s\u00A0%s", list, *list ? ", " : "",
                       FIGURE((double)store->types.items[i].seen, 0),
                       store->types.items[i].type->name.bytes);
    if (report->foreign_records)
        list = SAY("%s%s%s of other types, which are not shown", list, *list ? ", and " : "",
                   FIGURE((double)report->foreign_records, 0));
    return *list ? SAY("%s.", list) : "None.";
}

void write_definitions(Report *report, const AreaList *areas) {
    Page *page = &report->page;
    const Rows indices = store_rows(&report->store, &index_type);
    page_section(page, "How the figures were made");
    const bool has_history = indices.count || report->store.history.series.count;
    if (has_history || store_rows(&report->store, &forecast_type).count)
        define_indices(report);
    if (has_history)
        define_sustained(report, indices);
    define_major_events(report, indices);
    if (rows_with(indices, "planned_weight"))
        page_definition(page, "Planned outages",
                        "They count at the weight given beside the indices.");
    page_definition(page, "Records read", inventory(report));
    page_definition(page, "Software",
                    "gridrel " GRIDREL_VERSION ". Figures are rounded for "
                    "reading; the records hold them in full.");
    for (size_t i = 0; i < areas->count; i++)
        write_thresholds(report, areas->items[i]);
}
