#include "show/report/report.h"

#include "core/schema/notice.h"
#include "history/customer/records.h"
#include "history/indices/records.h"
#include "history/med/records.h"
#include "history/outage/records.h"
#include "model/feeder/records.h"
#include "model/grid/records.h"
#include "model/planning/records.h"
#include "money/frontier/records.h"
#include "money/regulation/records.h"
#include "money/worth/records.h"
#include "show/report_parts/parts.h"

// Sections draw on these, so every one is kept. Of another type the first few are enough.
static const RecordType *const history_types[] = {
    &index_type,    &breakdown_type,    &threshold_type,  &customer_index_type,
    &customer_type, &interruption_type, &target_type,     &verdict_type,
    &power_type,    &diagnosis_type,    &comparison_type, NULL};
static const RecordType *const study_types[] = {
    &forecast_type,   &load_result_type,   &section_result_type, &zone_result_type,
    &risk_type,       &blackout_size_type, &line_risk_type,      &damage_type,
    &price_type,      &lifecycle_type,     &incentive_type,      &tariff_type,
    &efficiency_type, &frontier_type,      &finding_type,        NULL};

static bool is_among(const RecordType *const *types, const RecordType *type) {
    while (*types && *types != type)
        types++;
    return *types != NULL;
}

bool is_about_history(const RecordType *type) {
    return is_among(history_types, type);
}

bool report_add(Report *report, const RecordType *type, const void *value, const Object *object,
                Error *error) {
    RecordStore *store = &report->store;
    PeriodIndex whole;
    if (type == &index_type && !object_value(object, TEXT("complete"))) {
        whole = *(const PeriodIndex *)value; // from a spreadsheet, say: not known to be partial
        whole.complete = true;
        value = &whole;
    }
    size_t most =
        is_about_history(type) || is_among(study_types, type) ? SIZE_MAX : MOST_OTHER_ROWS;
    if (type == &day_type) {
        if (!history_add(&store->history, value, error))
            return false;
        store->synthetic |= ((const Day *)value)->synthetic;
        most = 0;
    } else if (type == &share_type) {
        share_book_add(&store->shares, value);
    }
    store_add(store, type, value, most);
    return true;
}

static bool write_history(Report *report, Text area, Error *error) {
    Subject subject;
    if (!subject_of(report, area, &subject, error))
        return false;
    write_headline(report, &subject);
    write_periods(report, &subject);
    write_targets(report, &subject);
    write_year_to_date(report, &subject);
    write_major_events(report, &subject);
    write_breakdowns(report, &subject);
    write_outage_costs(report, &subject);
    write_customers(report, &subject);
    write_distribution(report, &subject);
    write_two_step(report, &subject);
    write_methods(report, &subject);
    return true;
}

static bool write_sections(Report *report, AreaList *areas, Error *error) {
    if (!write_areas(report, areas, error))
        return false;
    for (size_t i = 0; i < areas->count; i++) {
        const Text area = areas->items[i];
        report->page.part = area.length        ? SAY("%.*s", TEXT_ARGS(area))
                            : areas->count > 1 ? "Whole system"
                                               : NULL;
        if (!write_history(report, area, error))
            return false;
    }
    report->page.part = NULL;
    write_risk(report);
    write_forecast(report);
    write_plans(report);
    write_damage(report);
    write_incentives(report);
    write_efficiency(report);
    write_other_records(report);
    if (!report->page.sections) {
        page_section(&report->page, "Nothing to show");
        page_paragraph(&report->page, "The input holds no figures that a report could show.");
    }
    write_findings(report);
    write_method(report, areas);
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
