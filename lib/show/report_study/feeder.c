// A feeder study: what a network is expected to do, and which of its parts are the worst.
#include "show/report_parts/parts.h"

#include "model/feeder/records.h"
#include "model/feeder/results.h"

static void write_tiles(Report *report, const Forecast *forecast) {
    Page *page = &report->page;
    if (known(forecast->customers))
        page_paragraph(page, SAY("These are the means to expect in a year, for %s customers.",
                                 FIGURE(forecast->customers, 0)));
    page_tile(page, (Tile){"SAIDI", FIGURE(forecast->saidi, 1), "min"});
    page_tile(page, (Tile){"SAIFI", FIGURE(forecast->saifi, 3)});
    page_tile(page, (Tile){"CAIDI", FIGURE(forecast->caidi, 1), "min"});
    page_tile(page, (Tile){"ASAI", FIGURE(forecast->asai, 6)});
    if (known(forecast->ens_kwh))
        page_tile(page, (Tile){"Energy not supplied", FIGURE(forecast->ens_kwh, 0), "kWh"});
    if (forecast->maifi > 0)
        page_tile(page, (Tile){"MAIFI", FIGURE(forecast->maifi, 3)});
    if (known(forecast->cost))
        page_tile(page, (Tile){"Customers’ cost", FIGURE(forecast->cost, 0)});
    if (known(forecast->operator_cost))
        page_tile(page, (Tile){"Operator’s cost", FIGURE(forecast->operator_cost, 0)});
}

typedef struct {
    const RecordType *type;
    ChartName chart;
    const char *title, *name;
    const char *measure, *axis; // where there are no prices
    const char *fields;
} RankedSection;

static void write_ranking(Report *report, const RankedSection *ranking, Text study) {
    RecordStore *store = &report->store;
    const Rows all = rows_where(store, store_rows(store, ranking->type), "name", study);
    if (!all.count)
        return;
    const bool is_priced = rows_with(all, "cost") == all.count;
    const char *measure = is_priced ? "cost" : ranking->measure;
    const Rows rows = rows_first(rows_ranked(store, all, measure), MOST_BARS);
    Chart chart = ranking_chart(report, rows, ranking->name, measure);
    chart.title = study.length ? SAY("%s: %s", ranking->title, study.bytes) : ranking->title;
    chart.y.title =
        is_priced ? "Customers’ cost a year, in the currency of the prices" : ranking->axis;
    report_chart(report, ranking->chart, &chart);
    report_table(report, NULL, rows, all.count, ranking->fields);
}

void write_forecast(Report *report) {
    enum { MOST_STUDIES_RANKED = 3 };
    static const RankedSection rankings[] = {
        {&section_result_type, CHART_SECTIONS, "The sections that do the most harm", "id", "saidi",
         "Part of SAIDI: minutes a year for each customer",
         "id feeder failures_per_year saifi saidi ens_kwh cost_per_failure cost"},
        {&zone_result_type, CHART_ZONES, "The zones that do the most harm", "zone", "saidi",
         "Part of SAIDI: minutes a year for each customer",
         "zone feeder sections failures_per_year saifi saidi ens_kwh cost_per_failure cost"},
        {&load_result_type, CHART_LOADS, "The loads that suffer most", "node", "minutes_per_year",
         "Minutes without supply a year",
         "node feeder sector customers interruptions_per_year minutes_per_year ens_kwh cost"},
    };
    const Rows forecasts = store_rows(&report->store, &forecast_type);
    page_section(&report->page, "The network’s expected year");
    if (forecasts.count == 1)
        write_tiles(report, forecasts.items[0]);
    else
        report_table(report, "The studies side by side", rows_first(forecasts, MOST_ROWS),
                     forecasts.count, NULL);
    for (size_t r = 0; r < COUNT_OF(rankings); r++) {
        const Rows studies =
            rows_distinct(&report->store, store_rows(&report->store, rankings[r].type), "name");
        if (r == 0 && studies.count > MOST_STUDIES_RANKED)
            page_paragraph(&report->page, "The rankings are those of the first three studies.");
        for (size_t i = 0; i < studies.count && i < MOST_STUDIES_RANKED; i++)
            write_ranking(report, &rankings[r], row_text(studies, i, "name"));
    }
}
