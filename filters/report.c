#include "show/report/report.h"
#include "cli/catalogue/catalogue.h"
#include "cli/inputs/days.h"
#include "core/schema/notice.h"
#include "history/outage/records.h"

static Report report;
static Arguments area_names;
static ARRAY(Text) areas;
static ARRAY(Input) inputs;

static const Option options[] = {
    {OPTION("title", report.rules.title), "TEXT", "the page's heading", "Reliability report"},
    {OPTION("period", report.rules.period), "PERIOD",
     "report on this period, such as 2024, rather than the last"},
    {OPTION("area", area_names), "NAME", "report on this area, rather than compare them all"},
    {OPTION("chart", report.rules.chart), "NAME", "write only this chart, as SVG",
     .choices = chart_names},
    {0},
};

static bool on_record(Run *run, const Record *record, Error *error) {
    (void)run;
    if (record->type == &day_type && !days_require(record->value, INDEX_SAIDI, error))
        return false;
    return report_add(&report, record->type, record->value, record->object, error);
}

static bool on_foreign(Run *run, const Record *record, Error *error) {
    (void)run, (void)record, (void)error;
    report.foreign_records++;
    return true;
}

static bool start(Run *run, Error *error) {
    (void)error;
    for (size_t i = 0; i < area_names.count; i++)
        ARRAY_PUSH(&areas, text_of(area_names.items[i]));
    report.rules.areas = (TextList){areas.items, areas.count};

    ARRAY_PUSH(&inputs, (Input){&day_type, on_record, REWRITTEN});
    const RecordType *type;
    for (size_t i = 0; (type = catalogue_type(i)); i++)
        if (type != &day_type && type != &error_type)
            ARRAY_PUSH(&inputs, (Input){type, on_record, REWRITTEN});
    ARRAY_PUSH(&inputs, (Input){0});
    run_use_inputs(run, inputs.items);
    return true;
}

static bool finish(Run *run, Error *error) {
    if (!report_write(&report, run_output(run), error))
        return false;
    run_wrote(run);
    return true;
}

static const Filter filter = {
    .name = "rel-report",
    .summary = "show records as one HTML page with charts",
    .example = "rel-synth --type day --years 6 | rel-threshold | rel-tag | rel-index --keep | "
               "rel-report -o report.html",
    .options = options,
    .start = start,
    .finish = finish,
    .on_other = on_foreign,
    .writes_text = true,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
