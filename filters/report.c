#include "show/report/report.h"
#include "cli/catalogue/catalogue.h"
#include "cli/inputs/days.h"
#include "core/schema/notice.h"
#include "history/outage/records.h"

static Report report;
static Arguments area_names;
static const char *sections;
static ARRAY(Text) areas;
static ARRAY(Input) inputs;

static const Option options[] = {
    {OPTION("title", report.rules.title), "TEXT", "the page's heading", "Reliability report"},
    {OPTION("period", report.rules.period), "PERIOD",
     "report on this period, such as 2024, rather than the last"},
    {OPTION("area", area_names), "NAME", "report on this area, rather than compare them all"},
    {OPTION("brief", report.rules.is_brief), NULL,
     "only the opening, which prints on two A4 pages"},
    {OPTION("text", report.rules.is_text), NULL, "the opening as one screen of text"},
    {OPTION("sections", sections), "NAME,...", "only these sections, which the manual names"},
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

static bool choose_sections(Error *error) {
    Text rest = text_of(sections);
    for (Text name; sections && text_split(&rest, ',', &name);) {
        const unsigned section = choice_find(section_names, text_trim(name));
        if (!section) {
            error_set(error, ERROR_USAGE, "--sections \"%.*s\": must be ", TEXT_ARGS(name));
            schema_name_choices(section_names, error);
            return false;
        }
        report.rules.is_chosen[section] = true;
    }
    return true;
}

static bool check_output_name(const char *name, Error *error) {
    const char *ending = name ? strrchr(name, '.') : NULL;
    return !text_equal_ignoring_case(text_of(ending), TEXT(".pdf")) ||
           FAIL(
               error, ERROR_USAGE,
               "the report is HTML, not PDF; write report.html and print it to PDF from a browser, "
               "or with chromium --headless --print-to-pdf=report.pdf report.html");
}

static bool start(Run *run, Error *error) {
    if (report.rules.is_text && (sections || report.rules.chart))
        return FAIL(error, ERROR_USAGE, "--text takes neither --sections nor --chart");
    report.rules.is_brief |= report.rules.is_text;
    if (!choose_sections(error) || !check_output_name(run_argument(run, "output-file"), error))
        return false;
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
