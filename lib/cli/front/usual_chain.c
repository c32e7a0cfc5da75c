#include "cli/front/usual_chain.h"

#include <unistd.h>

#include "core/json/number.h"
#include "history/outage/records.h"

typedef enum { TO_SCREEN, TO_HTML, TO_XLSX, TO_CSV, TO_RECORDS } ChainOutput;

static bool output_kind(const char *name, ChainOutput *kind, Error *error) {
    static const struct {
        const char *ending;
        ChainOutput kind;
    } endings[] = {{".html", TO_HTML}, {".htm", TO_HTML},       {".xlsx", TO_XLSX},
                   {".csv", TO_CSV},   {".ndjson", TO_RECORDS}, {".ndjson.gz", TO_RECORDS}};
    *kind = TO_SCREEN;
    for (size_t i = 0; name && i < COUNT_OF(endings); i++) {
        const Text whole = text_of(name), ending = text_of(endings[i].ending);
        if (whole.length >= ending.length &&
            text_equal_ignoring_case(text_after(whole, whole.length - ending.length), ending))
            *kind = endings[i].kind;
    }
    return !name || *kind != TO_SCREEN ||
           FAIL(error, ERROR_USAGE,
                "-o %s: the name must end in .html, .xlsx, .csv, .ndjson or .ndjson.gz; for a PDF, "
                "print the .html from a browser",
                name);
}

static const void *value_of(const ChainSettings *settings, const char *option) {
    return options_find(settings->options, text_of(option))->target;
}

// Whether outages have the field anyway: it is one of theirs, or an option makes it.
static bool is_imported(const ChainSettings *settings, const char *name) {
    for (size_t i = 0; i < outage_type.field_count; i++)
        if (text_equal_ignoring_case(outage_type.fields[i].name, text_of(name)))
            return true;
    const Arguments *makers[] = {value_of(settings, "map"), value_of(settings, "set")};
    for (size_t i = 0; i < COUNT_OF(makers); i++)
        for (size_t j = 0; j < makers[i]->count; j++) {
            const char *rule = makers[i]->items[j];
            if (text_equal_ignoring_case((Text){rule, strcspn(rule, "=")}, text_of(name)))
                return true;
        }
    return false;
}

static void add_given(Pipeline *pipeline, const Option *option) {
    if (option->kind == OPTION_SWITCH && *(const bool *)option->target)
        pipeline_word(pipeline, "--%s", option->name);
    else if (option->kind == OPTION_STRING)
        pipeline_option(pipeline, option->name, *(const char *const *)option->target);
    const Arguments *values = option->target;
    for (size_t i = 0; option->kind == OPTION_STRINGS && i < values->count; i++)
        pipeline_option(pipeline, option->name, values->items[i]);
}

static void add_stage(const ChainSettings *settings, const char *program, Pipeline *pipeline) {
    pipeline_stage(pipeline, program);
    for (const Option *option = settings->options; option->name; option++) {
        const char *named = strstr(option->help, "as in rel-");
        if (named && strstr(named, program))
            add_given(pipeline, option);
    }
}

static void add_column(const ChainSettings *settings, const char *column, Pipeline *pipeline) {
    if (!column || is_imported(settings, column))
        return;
    pipeline_word(pipeline, "--map");
    pipeline_word(pipeline, "%s=%s", column, column);
}

static void add_import(const ChainSettings *settings, Pipeline *pipeline) {
    add_stage(settings, "rel-import", pipeline);
    pipeline_word(pipeline, "--audit");
    add_column(settings, settings->per, pipeline);
    for (size_t i = 0; i < settings->by.count; i++)
        if (!text_equal_ignoring_case(text_of(settings->by.items[i]), text_of(settings->per)))
            add_column(settings, settings->by.items[i], pipeline);
    for (size_t i = 0; i < settings->files->count; i++) {
        const char *file = settings->files->items[i];
        pipeline_word(pipeline, "%s%s", file[0] == '-' && file[1] ? "./" : "", file);
    }
}

static void add_sheet(Pipeline *pipeline, const char *type, const char *file) {
    if (!file)
        return;
    pipeline_word(pipeline, "--with");
    pipeline_word(pipeline, "%s=%s", type, file);
}

// What is neither a number nor a file goes as a number if it starts as one, for the better message.
static void add_served(Pipeline *pipeline, const char *served) {
    double number;
    if (served && !number_parse(text_of(served), &number) &&
        (access(served, F_OK) == 0 || served[strspn(served, "0123456789,. ")]))
        add_sheet(pipeline, "served", served);
    else
        pipeline_option(pipeline, "served", served);
}

static void add_days(const ChainSettings *settings, ChainOutput output, Pipeline *pipeline) {
    if (settings->adjust) {
        add_stage(settings, "rel-adjust", pipeline);
        add_sheet(pipeline, "adjustment", settings->adjust);
    }
    add_stage(settings, "rel-clean", pipeline);
    add_stage(settings, "rel-daily", pipeline);
    if (*(const char *const *)value_of(settings, "as-of")) // it may have no offset of its own
        pipeline_option(pipeline, "tz", *(const char *const *)value_of(settings, "tz"));
    add_served(pipeline, settings->served);
    pipeline_option(pipeline, "per", settings->per);
    for (size_t i = 0; i < settings->by.count; i++)
        pipeline_option(pipeline, "by", settings->by.items[i]);
    if (output == TO_HTML && !settings->is_brief)
        pipeline_word(pipeline, "--keep"); // for the largest days' outages
}

static void add_figures(const ChainSettings *settings, Pipeline *pipeline) {
    add_stage(settings, "rel-threshold", pipeline);
    pipeline_option(pipeline, "year-start", settings->year_start);
    pipeline_stage(pipeline, "rel-tag");
    static const char *const programs[] = {"rel-index", "rel-compare", "rel-outlook"};
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        pipeline_stage(pipeline, programs[i]);
        pipeline_word(pipeline, "--keep");
        pipeline_option(pipeline, "year-start", settings->year_start);
    }
    add_sheet(pipeline, "target", settings->targets);
    if (!settings->before)
        return;
    pipeline_stage(pipeline, "rel-compare");
    pipeline_word(pipeline, "--keep");
    pipeline_option(pipeline, "period", "all");
    pipeline_option(pipeline, "before", settings->before);
}

static void add_output(const ChainSettings *settings, ChainOutput output, Pipeline *pipeline) {
    if (output == TO_SCREEN || output == TO_HTML) {
        pipeline_stage(pipeline, "rel-report");
        if (output == TO_SCREEN || settings->is_brief)
            pipeline_word(pipeline, output == TO_SCREEN ? "--text" : "--brief");
        pipeline_option(pipeline, "title", settings->title);
    } else if (output != TO_RECORDS) {
        pipeline_stage(pipeline, "rel-table");
        pipeline_option(pipeline, "format", output == TO_CSV ? "csv" : "xlsx");
        pipeline_option(pipeline, "type", output == TO_CSV ? "index" : NULL);
    }
    pipeline_option(pipeline, "o", settings->output);
}

// --with goes to rel-daily, which comes too late for corrections.
static bool check_side_files(const Arguments *files, Error *error) {
    for (size_t i = 0; i < files->count; i++)
        if (text_starts_with(text_of(files->items[i]), TEXT("adjustment=")))
            return FAIL(error, ERROR_USAGE, "--with %s: give corrections with --adjust FILE",
                        files->items[i]);
    return true;
}

bool usual_chain(const ChainSettings *settings, Pipeline *pipeline, Error *error) {
    ChainOutput output;
    if (!output_kind(settings->output, &output, error) ||
        !check_side_files(value_of(settings, "with"), error))
        return false;
    add_import(settings, pipeline);
    add_days(settings, output, pipeline);
    add_figures(settings, pipeline);
    add_output(settings, output, pipeline);
    return true;
}
