#include <unistd.h>

#include "cli/driver/filter.h"
#include "core/base/utf8.h"
#include "show/display/reconciliation.h"
#include "show/table/table.h"

typedef enum { FORMAT_TEXT = 1, FORMAT_CSV, FORMAT_MARKDOWN, FORMAT_XLSX } Format;
static const char *const format_names[] = {"text", "csv", "markdown", "xlsx", NULL};
static TableWriter *const writers[] = {[FORMAT_TEXT] = tables_write_text,
                                       [FORMAT_CSV] = tables_write_csv,
                                       [FORMAT_MARKDOWN] = tables_write_markdown,
                                       [FORMAT_XLSX] = tables_write_xlsx};

static Format format;
static Arguments types, fields;
static bool bom;
static Tables tables;
static Reconciliation reconciliation;

static const Option options[] = {
    {OPTION("format", format), "NAME", "how to write", "text", .choices = format_names},
    {OPTION("type", types), "TYPE,...", "show only records of these types"},
    {OPTION("fields", fields), "FIELD,...", "show these columns, in this order"},
    {OPTION("top", tables.rules.top), "N",
     "rows to show of each ranked group, such as a year's causes; 0 for all, as in CSV", "5",
     RANGE_WHOLE},
    {OPTION("bom", bom), NULL, "start with a byte order mark, by which Excel knows UTF-8"},
    {0},
};

static TableNames split_at_commas(const Arguments *arguments) {
    TableNames names = {0};
    for (size_t i = 0; i < arguments->count; i++) {
        Text rest = text_of(arguments->items[i]);
        for (Text name; text_split(&rest, ',', &name);)
            ARRAY_PUSH(&names, text_trim(name));
    }
    return names;
}

// Whether -o names a file with this ending, in any case.
static bool output_ends_in(const Run *run, const char *ending) {
    const Text name = text_of(run_argument(run, "output-file"));
    const size_t length = strlen(ending);
    return name.length >= length &&
           text_equal_ignoring_case(text_after(name, name.length - length), text_of(ending));
}

static bool check_workbook_options(const Run *run, Error *error) {
    const char *output = run_argument(run, "output-file");
    if (bom)
        return FAIL(error, ERROR_USAGE, "--bom is for CSV; a workbook needs none");
    return (output && strcmp(output, "-") != 0) || !isatty(STDOUT_FILENO) ||
           FAIL(error, ERROR_USAGE, "a workbook is not for a terminal; give -o FILE.xlsx");
}

static bool start(Run *run, Error *error) {
    TableRules *rules = &tables.rules;
    if (!run_given(run, "format") && output_ends_in(run, ".xlsx"))
        format = FORMAT_XLSX;
    rules->types = split_at_commas(&types);
    rules->fields = split_at_commas(&fields);
    rules->form = format == FORMAT_CSV    ? TABLE_AS_DATA
                  : format == FORMAT_XLSX ? TABLE_AS_SHEETS
                                          : TABLE_FOR_READING;
    rules->keeps_leaders = !run_given(run, "top");
    return format != FORMAT_XLSX || check_workbook_options(run, error);
}

// A workbook is for the auditor too, so it has sheets of the accounts and steps.
static bool on_record(Run *run, const Record *record, Error *error) {
    (void)run;
    if (!types.count && reconciliation_add(&reconciliation, record->object) &&
        (format != FORMAT_XLSX || fields.count ||
         text_is(object_text(record->object, TEXT("type")), "audit")))
        return true;
    return tables_add(&tables, record->object, error);
}

static void warn_of_ending(Run *run) {
    const char *meant = output_ends_in(run, ".csv") || output_ends_in(run, ".csv.gz") ? "csv"
                        : output_ends_in(run, ".md")                                  ? "markdown"
                                                                                      : NULL;
    if (meant && !run_given(run, "format"))
        run_warn(run, FINDING_FORMAT_NOT_CHOSEN, 1,
                 "%s holds plain text, whatever its name says; give --format %s",
                 run_argument(run, "output-file"), meant);
}

static void warn_of_top(Run *run) {
    const Table *table = run_given(run, "top") && tables.rules.top ? tables_uncut(&tables) : NULL;
    if (!table)
        return;
    const Text type = table->name.length ? table->name : TEXT("outage");
    run_warn(run, FINDING_TOP_NOT_USED, table->row_count,
             "--top cuts only ranked lists in text and Markdown, so all %lld rows are shown; put "
             "rel-select --type %.*s --top %lld%s ahead of rel-table",
             (long long)table->row_count, TEXT_ARGS(type), (long long)tables.rules.top,
             text_is(type, "outage") ? "" : " --sort FIELD");
}

static void wrote(void *run) {
    run_wrote(run);
}

static bool finish(Run *run, Error *error) {
    if (!tables_close(&tables, error))
        return false;
    if (tables.notes_left_out)
        run_warn(run, FINDING_NOTES_LEFT_OUT, tables.notes_left_out,
                 "the CSV leaves out %lld %s on the data; a workbook has them, and so has "
                 "rel-table --type finding",
                 (long long)tables.notes_left_out, tables.notes_left_out == 1 ? "note" : "notes");
    warn_of_ending(run);
    warn_of_top(run);
    if (bom)
        buffer_append(run_output(run), TEXT(UTF8_BOM));
    if (!writers[format](&tables, (TableOutput){run_output(run), wrote, run}, error))
        return false;
    reconciliation_close(&reconciliation);
    if (tables.rules.form == TABLE_FOR_READING)
        reconciliation_write_text(&reconciliation, format == FORMAT_MARKDOWN,
                                  tables.tables.count > 0, run_output(run));
    return true;
}

static const Filter filter = {
    .name = "rel-table",
    .summary = "show records as text, CSV, Markdown or a workbook",
    .example = "rel-synth --type day --years 6 | rel-threshold | rel-tag | rel-index | rel-table",
    .options = options,
    .start = start,
    .finish = finish,
    .on_other = on_record,
    .writes_text = true,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
