#include "show/report/report.h"

#include "core/schema/notice.h"
#include "history/indices/records.h"
#include "history/outage/records.h"
#include "history/review/records.h"
#include "show/report_parts/parts.h"

bool report_add(Report *report, const RecordType *type, const void *value, const Object *object,
                Error *error) {
    RecordStore *store = &report->store;
    if (reconciliation_add(&report->trail, object))
        return true;
    PeriodIndex whole;
    if (type == &index_type && !object_value(object, TEXT("complete"))) {
        whole = *(const PeriodIndex *)value; // from a spreadsheet, say: not known to be partial
        whole.complete = true;
        value = &whole;
    }
    size_t most = is_drawn_on(type) ? SIZE_MAX : MOST_OTHER_ROWS;
    if (type == &day_type) {
        if (!history_add(&store->history, value, error))
            return false;
        store->synthetic |= ((const Day *)value)->synthetic;
        most = 0;
    } else if (type == &outage_type) {
        const Text area = object_text(object, TEXT("area"));
        largest_outages_add(&report->largest_outages, NO_TEXT, value);
        if (area.length)
            largest_outages_add(&report->largest_outages, area, value);
    } else if (type == &share_type) {
        share_book_add(&store->shares, value);
    }
    store_add(store, type, value, most);
    return true;
}

// A section that is not wanted is written on a page that is thrown away, so that its records
// still count as shown, and the areas are still chosen. Returns the page to go back to.
static Page begin_section(Report *report, SectionName section) {
    const Page page = report->page;
    if (!report_shows(&report->rules, section))
        report->page = (Page){.part = page.part};
    return page;
}

static void end_section(Report *report, SectionName section, const Page *page) {
    if (report_shows(&report->rules, section))
        return;
    page_free(&report->page);
    report->page = *page;
}

#define WRITE_SECTION(name, call)                                                                  \
    do {                                                                                           \
        const Page page = begin_section(report, SECTION_##name);                                   \
        call;                                                                                      \
        end_section(report, SECTION_##name, &page);                                                \
    } while (false)

static bool write_history(Report *report, Text area, Error *error) {
    Subject subject;
    if (!subject_of(report, area, &subject, error))
        return false;
#define AREA_SECTION(name, ...) WRITE_SECTION(name, write_##name(report, &subject));
#include "show/report_parts/sections.def"
    return true;
}

// Without the whole system's figures, no one area may stand for the rest.
static bool is_brief_on_areas(Report *report) {
    RecordStore *store = &report->store;
    const Rows indices = store_rows(store, &index_type);
    const ReportRules *rules = &report->rules;
    return rules->is_brief && !rules->areas.count && !rules->chart &&
           report_shows(rules, SECTION_headline) && !report_shows(rules, SECTION_areas) &&
           rows_with(indices, "area") == indices.count &&
           rows_distinct(store, indices, "area").count > 1;
}

static bool write_sections(Report *report, AreaList *areas, Error *error) {
    bool are_chosen = false;
    if (is_brief_on_areas(report)) {
        write_areas_in_brief(report);
        write_cautions(report);
        WRITE_SECTION(findings, write_findings(report));
        return true;
    }
    WRITE_SECTION(areas, are_chosen = write_areas(report, areas, error));
    if (!are_chosen)
        return false;
    if (report->rules.is_brief && !report->rules.areas.count && areas->count > 1)
        areas->count = 1;
    for (size_t i = 0; i < areas->count; i++) {
        const Text area = areas->items[i];
        report->page.part = area.length        ? SAY("%.*s", TEXT_ARGS(area))
                            : areas->count > 1 ? "Whole system"
                                               : NULL;
        if (!write_history(report, area, error))
            return false;
    }
    report->page.part = NULL;
#define STUDY_SECTION(name, ...) WRITE_SECTION(name, write_##name(report));
#include "show/report_parts/sections.def"
    if (!report->page.sections)
        write_nothing_to_show(report);
    WRITE_SECTION(definitions, write_definitions(report, areas));
    return true;
}

static const char *subtitle_of(Report *report) {
    const History *history = &report->store.history;
    const Rows indices = store_rows(&report->store, &index_type);
    Span span = NO_SPAN;
    for (size_t i = 0; i < history->series.count + indices.count; i++) {
        const Span part = i < indices.count ? ((const PeriodIndex *)indices.items[i])->covered
                                            : history->series.items[i - indices.count].span;
        if (!span_days(part))
            continue;
        span_include(&span, part.from);
        span_include(&span, part.to);
    }
    return span_days(span) ? phrase_span(&report->words, span) : NULL;
}

static bool write_lone_chart(Report *report, Buffer *out, Error *error) {
    if (report->has_chart[report->rules.chart]) {
        buffer_append(out, buffer_text(&report->lone_chart));
        return true;
    }
    error_set(error, ERROR_DATA, "--chart %s: the input lacks the records for it",
              chart_names[report->rules.chart - 1]);
    const char *lead = "; it has those for ";
    for (ChartName name = 1; name < CHART_NAMES_END; name++)
        if (report->has_chart[name]) {
            error_suffix(error, "%s%s", lead, chart_names[name - 1]);
            lead = ", ";
        }
    if (report->has_chart[CHART_SAIDI] && !report->store.history.series.count)
        error_suffix(error, " (rel-index passes the days on only with --keep)");
    return false;
}

bool report_write(Report *report, Buffer *out, Error *error) {
    RecordStore *store = &report->store;
    if (store->history.series.count) {
        if (!share_book_close(&store->shares, &store->history, error))
            return false;
        store_rows(store, &day_type);
        store_rows(store, &share_type);
    }
    store_rows(store, &finding_type);
    store_rows(store, &change_type);
    reconciliation_close(&report->trail);
    report->page.is_text = report->rules.is_text;
    report->page.is_brief = report->rules.is_brief;
    AreaList areas = {0};
    const bool is_written = write_sections(report, &areas, error);
    ARRAY_FREE(&areas);
    if (!is_written || report->rules.chart)
        return is_written && write_lone_chart(report, out, error);
    const PageHeader header = {
        .title = report->rules.title,
        .subtitle = subtitle_of(report),
        .caution = store->synthetic ? "Synthetic data: these figures rest on made-up or simulated "
                                      "records, and describe no real events."
                                    : NULL};
    page_write(out, &report->page, &header);
    return true;
}
