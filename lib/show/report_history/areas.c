// The areas side by side.
#include "show/report_parts/parts.h"

#include "history/indices/records.h"
#include "history/med/records.h"
#include "money/regulation/records.h"

enum { MOST_AREAS_IN_FULL = 4, WORST_AREAS_IN_FULL = 2, MOST_AREA_BARS = 20, RECENT_PERIODS = 8 };
enum { MOST_AREA_BARS_IN_BRIEF = 8 };

// Every area that a day or another record names. The whole system is the empty name.
static Names areas_of(const RecordStore *store) {
    Names areas = {0};
    for (size_t i = 0; i < store->history.series.count; i++)
        names_add(&areas, store->history.series.items[i].area);
    for (size_t i = 0; i < store->types.count; i++) {
        const StoredType *stored = &store->types.items[i];
        if (!is_about_history(stored->type))
            continue;
        for (size_t row = 0; row < stored->kept.count; row++)
            names_add(&areas, row_text((Rows){stored->type, stored->kept.items}, row, "area"));
    }
    return areas;
}

// The indices of the named areas, of the longest kind of period that any of them has.
static Rows comparable_indices(Report *report) {
    const Rows all = store_rows(&report->store, &index_type);
    const char *wanted = report->rules.period;
    Cadence longest = CADENCES;
    for (size_t i = 0; i < all.count; i++) {
        const PeriodIndex *index = all.items[i];
        if (index->area.length && cadence_of(index) < longest &&
            (!wanted || text_is(index->period, wanted)))
            longest = cadence_of(index);
    }
    Rows rows = store_empty_rows(&report->store, &index_type, all.count);
    for (size_t i = 0; i < all.count; i++)
        if (row_text(all, i, "area").length && cadence_of(all.items[i]) == longest)
            rows.items[rows.count++] = all.items[i];
    return rows;
}

// The last few periods up to the one reported on, the latest first.
static Names recent_periods(const Report *report, Rows indices) {
    Names all = {0};
    for (size_t i = 0; i < indices.count; i++)
        names_add(&all, row_text(indices, i, "period"));
    size_t *order = names_sorted(&all);
    Names recent = {0};
    for (size_t i = names_count(&all); i-- > 0 && names_count(&recent) < RECENT_PERIODS;) {
        const Text period = names_key(&all, order[i]);
        if (names_count(&recent) || !report->rules.period || text_is(period, report->rules.period))
            names_add(&recent, period);
    }
    free(order);
    names_free(&all);
    return recent;
}

static void write_recent_saidi(Report *report, Rows indices, Rows ranked, const Names *periods) {
    const size_t width = names_count(periods) + 1;
    HtmlTable table = {.title = "SAIDI of each area in recent periods, all days",
                       .is_folded = true};
    html_table_text_column(&table, "Area");
    for (size_t i = width - 1; i-- > 0;)
        html_table_number_column(&table, SAY("%s", names_key(periods, i).bytes), "min");
    Names areas = {0};
    for (size_t i = 0; i < ranked.count; i++)
        if (names_add(&areas, row_text(ranked, i, "area")) * width == table.cells.count)
            for (size_t column = 0; column < width; column++)
                html_table_cell(&table, column ? NO_FIGURE : row_text(ranked, i, "area").bytes);
    for (size_t i = 0; i < indices.count; i++) {
        const PeriodIndex *index = indices.items[i];
        const size_t row = names_find(&areas, index->area);
        const size_t age = names_find(periods, index->period);
        if (row == NOT_FOUND || age == NOT_FOUND)
            continue;
        table.cells.items[(row + 1) * width - 1 - age] =
            SAY("%s%s", FIGURE(index->all.saidi, 1), !index->complete ? "*" : "");
        table.note = !index->complete ? PARTIAL_NOTE : table.note;
    }
    names_free(&areas);
    page_table(&report->page, &table);
}

static void write_area_chart(Report *report, Rows ranked) {
    const Rows worst =
        rows_first(ranked, report->rules.is_brief ? MOST_AREA_BARS_IN_BRIEF : MOST_AREA_BARS);
    Chart chart = {.title =
                       SAY("SAIDI in %s: %s", period_name(report, ranked.items[0]),
                           worst.count < ranked.count ? "the areas with the most" : "each area"),
                   .x.kind = AXIS_CATEGORIES,
                   .y.title = "Minutes without supply for each of the area’s customers",
                   .sideways = true};
    for (size_t i = 0; i < worst.count; i++) {
        const PeriodIndex *index = worst.items[i];
        chart_category(&chart, SAY("%s%s", index->area.bytes, index->complete ? "" : "*"));
        chart.note = index->complete ? chart.note : PARTIAL_NOTE;
    }
    add_split_bars(report, &chart, worst, "saidi", "saidi_normal", worst.items[0]);
    report_chart(report, CHART_AREAS, &chart);
}

static void write_ranking(Report *report, Rows ranked) {
    const size_t count = rows_with(ranked, "saidi");
    if (count > 2)
        page_paragraph(&report->page,
                       SAY("In %s, the SAIDI of %s ran from %s to %s minutes, with a median of %s.",
                           period_name(report, ranked.items[0]),
                           phrase_count(&report->words, (Count)count, "area"),
                           FIGURE(row_number(ranked, count - 1, "saidi"), 1),
                           FIGURE(row_number(ranked, 0, "saidi"), 1),
                           FIGURE((row_number(ranked, count / 2, "saidi") +
                                   row_number(ranked, (count - 1) / 2, "saidi")) /
                                      2,
                                  1)));
    write_area_chart(report, ranked);
    const Rows worst = rows_first(ranked, MOST_AREA_BARS);
    const char *fields = "area period served saidi saifi caidi med_days saidi_normal saifi_normal";
    if (report->rules.is_brief)
        fields = "area period saidi saifi med_days saidi_normal saifi_normal";
    report_table(report, NULL, worst, worst.count, fields);
    if (worst.count == ranked.count)
        return;
    HtmlTable all =
        report_html_table(report, rows_first(ranked, MOST_LISTED), ranked.count, fields);
    all.title = SAY("All %s", phrase_count(&report->words, (Count)ranked.count, "area"));
    all.is_folded = true;
    page_table(&report->page, &all);
}

// Returns the areas' indices for the period reported on, the most SAIDI first.
static Rows write_comparison(Report *report) {
    RecordStore *store = &report->store;
    const Rows indices = comparable_indices(report);
    Names periods = recent_periods(report, indices);
    if (!names_count(&periods))
        return indices;
    const Rows ranked =
        rows_ranked(store, rows_where(store, indices, "period", names_key(&periods, 0)), "saidi");
    write_ranking(report, ranked);
    if (names_count(&periods) > 1)
        write_recent_saidi(report, indices, rows_first(ranked, MOST_LISTED), &periods);
    names_free(&periods);
    return ranked;
}

// The verdicts of the period reported on, or else of the last that was judged; breaches first.
static void write_verdicts(Report *report) {
    RecordStore *store = &report->store;
    const Rows all = store_rows(store, &verdict_type);
    Text period = text_of(report->rules.period);
    for (size_t i = 0; i < all.count && !report->rules.period; i++) {
        const Verdict *verdict = all.items[i];
        if (verdict->breach != FLAG_UNKNOWN && text_compare(verdict->period, period) > 0)
            period = verdict->period;
    }
    const Rows judged = rows_where(store, all, "period", period);
    Rows breaches = store_empty_rows(store, &verdict_type, judged.count);
    for (size_t i = 0; i < judged.count; i++)
        if (((const Verdict *)judged.items[i])->breach == FLAG_YES)
            breaches.items[breaches.count++] = judged.items[i];
    if (!judged.count)
        return;
    const char *fields = "saidi_annual saidi_annual_limit saifi_annual saifi_annual_limit";
    page_paragraph(&report->page, SAY("In %s, %zu of the %zu verdicts found a breach.",
                                      period.bytes, breaches.count, rows_with(judged, "breach")));
    report_table(report, SAY("The areas in breach%s", verdicts_basis(breaches)),
                 rows_first(breaches, MOST_LISTED), breaches.count, SAY("area %s", fields));
    report_further_table(report, "Every area’s verdict", rows_first(judged, MOST_LISTED), "area",
                         SAY("%s compliant breach reason", fields));
}

// Where most areas will have no sections of their own.
static void write_fits(Report *report) {
    const Rows all = store_rows(&report->store, &diagnosis_type);
    report_table(report, diagnosis_type.view.title, rows_first(all, MOST_LISTED), all.count,
                 "area index days zero_share log_mean log_sd shapiro_p log_normal suggested");
}

static void choose_areas(Report *report, const Names *areas, Rows ranked, AreaList *chosen) {
    const bool has_room = names_count(areas) <= MOST_AREAS_IN_FULL;
    if (names_find(areas, TEXT("")) != NOT_FOUND)
        ARRAY_PUSH(chosen, NO_TEXT);
    const Rows worst =
        rows_first(rows_distinct(&report->store, ranked, "area"), WORST_AREAS_IN_FULL);
    for (size_t i = 0; !has_room && i < worst.count; i++)
        ARRAY_PUSH(chosen, row_text(worst, i, "area"));
    for (size_t i = 0; i < names_count(areas) && (has_room || !chosen->count); i++)
        if (names_key(areas, i).length)
            ARRAY_PUSH(chosen, arena_keep(&report->words, names_key(areas, i)));
    if (has_room)
        return;
    write_fits(report);
    page_aside(&report->page,
               SAY("Of %s, the sections below follow only %s. rel-report --area NAME follows "
                   "any other.",
                   phrase_count(&report->words, (Count)names_count(areas), "area"),
                   worst.count > 1 ? "the two with the most SAIDI" : "one"));
}

void write_areas_in_brief(Report *report) {
    page_section(&report->page, "Areas");
    const Rows ranked = write_comparison(report);
    if (ranked.count > MOST_AREA_BARS)
        page_paragraph(&report->page, SAY("These are the %d areas with the most SAIDI. The full "
                                          "report has them all.",
                                          MOST_AREA_BARS));
}

bool write_areas(Report *report, AreaList *chosen, Error *error) {
    Names areas = areas_of(&report->store);
    const TextList asked = report->rules.areas;
    bool exist = true;
    for (size_t i = 0; i < asked.count && exist; i++) {
        exist = names_find(&areas, asked.items[i]) != NOT_FOUND ||
                FAIL(error, ERROR_USAGE, "--area %.*s: no record has that area",
                     TEXT_ARGS(asked.items[i]));
        ARRAY_PUSH(chosen, asked.items[i]);
    }
    if (!asked.count) {
        page_section(&report->page, "Areas");
        Rows ranked = {&index_type};
        if (names_count(&areas) > 1) {
            ranked = write_comparison(report);
            write_verdicts(report);
        }
        choose_areas(report, &areas, ranked, chosen);
    }
    names_free(&areas);
    return exist;
}
