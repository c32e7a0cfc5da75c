#include "show/table/table.h"
#include "cli/driver/filter.h"
#include "core/base/utf8.h"

typedef enum { FORMAT_TEXT = 1, FORMAT_CSV, FORMAT_MARKDOWN } Format;
static const char *const format_names[] = {"text", "csv", "markdown", NULL};
static TableWriter *const writers[] = {[FORMAT_TEXT] = tables_write_text,
                                       [FORMAT_CSV] = tables_write_csv,
                                       [FORMAT_MARKDOWN] = tables_write_markdown};

static Format format;
static Arguments types, fields;
static bool bom;
static Tables tables;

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

static TextList split_at_commas(const Arguments *arguments) {
    ARRAY(Text) names = {0};
    for (size_t i = 0; i < arguments->count; i++) {
        Text rest = text_of(arguments->items[i]);
        for (Text name; text_split(&rest, ',', &name);)
            ARRAY_PUSH(&names, text_trim(name));
    }
    return (TextList){names.items, names.count};
}

static bool start(Run *run, Error *error) {
    (void)run, (void)error;
    tables.rules.types = split_at_commas(&types);
    tables.rules.fields = split_at_commas(&fields);
    tables.rules.for_reading = format != FORMAT_CSV;
    return true;
}

static bool on_record(Run *run, const Record *record, Error *error) {
    (void)run;
    return tables_add(&tables, record->object, error);
}

static void wrote(void *run) {
    run_wrote(run);
}

static bool finish(Run *run, Error *error) {
    if (!tables_close(&tables, error))
        return false;
    if (tables.notes_left_out)
        run_warn(run, FINDING_NOTES_LEFT_OUT, tables.notes_left_out,
                 "the CSV leaves out %lld %s on the data (--type finding gives them)",
                 (long long)tables.notes_left_out, tables.notes_left_out == 1 ? "note" : "notes");
    if (bom)
        buffer_append(run_output(run), TEXT(UTF8_BOM));
    return writers[format](&tables, (TableOutput){run_output(run), wrote, run}, error);
}

static const Filter filter = {
    .name = "rel-table",
    .summary = "show records as text, CSV or Markdown",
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
