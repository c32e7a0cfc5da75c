// From the records of a trail to the steps of a Reconciliation.
#include "core/json/document.h"
#include "core/schema/trail.h"
#include "show/display/reconciliation.h"

static const char *keep(Reconciliation *reconciliation, Text text) {
    return arena_keep(&reconciliation->texts, text).bytes;
}

static double number_in(const Object *record, const char *key) {
    const Value *value = object_value(record, text_of(key));
    return value && value->kind == VALUE_NUMBER ? value->number : NAN;
}

static void add_account(Reconciliation *reconciliation, const Object *record, const char *filter) {
    const Text fate = object_text(record, TEXT("fate"));
    ARRAY_PUSH(&reconciliation->waiting,
               (ReconciledAccount){filter, keep(reconciliation, fate.length ? fate : TEXT("?")),
                                   keep(reconciliation, object_text(record, TEXT("reason"))),
                                   known_or(number_in(record, "rows"), 0), number_in(record, "ci"),
                                   number_in(record, "cmi")});
}

static void append_shell_word(Buffer *out, const char *word) {
    bool is_plain = *word;
    for (const char *at = word; *at; at++)
        is_plain &= is_letter(*at) || is_digit(*at) || strchr("%+,-./:=@_", *at);
    buffer_append(out, is_plain ? TEXT(" ") : TEXT(" '"));
    for (const char *at = word; *at; at++)
        buffer_append(out, *at == '\'' ? TEXT("'\\''") : (Text){at, 1});
    if (!is_plain)
        buffer_push(out, '\'');
}

static bool is_file_of(const ReconciledStep *step, const char *word) {
    for (size_t i = 0; i < step->files.count; i++)
        if (!strcmp(step->files.items[i].name, word))
            return true;
    return false;
}

static void read_command(Reconciliation *reconciliation, const json_t *words,
                         ReconciledStep *step) {
    Buffer command = {0};
    Buffer options = {0};
    buffer_append(&command, text_of(step->filter));
    buffer_append(&options, text_of(step->filter));
    bool names_output = false;
    for (size_t i = 0; i < json_array_size(words); i++) {
        const char *word = json_string_value(json_array_get(words, i));
        if (!word)
            continue;
        append_shell_word(&command, word);
        if (!names_output && !is_file_of(step, word))
            append_shell_word(&options, word);
        names_output = !strcmp(word, "-o") || !strcmp(word, "--output-file");
    }
    step->command = keep(reconciliation, buffer_text(&command));
    step->options = keep(reconciliation, buffer_text(&options));
    buffer_free(&command);
    buffer_free(&options);
}

// Standard input is a file of the user's only at the head of a trail.
static void read_files(Reconciliation *reconciliation, const json_t *files, ReconciledStep *step) {
    const bool is_head = !reconciliation->steps.count || !strcmp(step->filter, "rel-import");
    for (size_t i = 0; i < json_array_size(files); i++) {
        const json_t *file = json_array_get(files, i);
        const char *name = json_string_value(json_object_get(file, "file"));
        const Text hash = text_of(json_string_value(json_object_get(file, "sha256")));
        const json_t *bytes = json_object_get(file, "bytes");
        if (name && (is_head || strcmp(name, "-") != 0))
            ARRAY_PUSH(&step->files,
                       (ReconciledFile){keep(reconciliation, text_of(name)),
                                        keep(reconciliation, hash),
                                        json_is_number(bytes) ? json_number_value(bytes) : NAN});
    }
}

static void add_step(Reconciliation *reconciliation, const Object *record, const char *filter) {
    Error was_read_before;
    json_t *json = document_parse(record->line, &was_read_before);
    ReconciledStep step = {filter, keep(reconciliation, object_text(record, TEXT("version"))),
                           .was_stopped = json_is_true(json_object_get(json, "stopped")),
                           .rows = known_or(number_in(record, "rows"), 0)};
    read_files(reconciliation, json_object_get(json, "files"), &step);
    read_command(reconciliation, json_object_get(json, "arguments"), &step);
    json_decref(json);
    for (size_t i = 0; i < reconciliation->waiting.count; i++)
        if (!strcmp(reconciliation->waiting.items[i].filter, filter))
            ARRAY_PUSH(&step.accounts, reconciliation->waiting.items[i]);
    reconciliation->waiting.count = 0;
    ARRAY_PUSH(&reconciliation->steps, step);
}

// rel-index writes an area's periods in order, and ISO dates sort as text.
static void add_index(Reconciliation *reconciliation, const Object *record) {
    const size_t area = names_add(&reconciliation->areas, object_text(record, TEXT("area")));
    ARRAY_EXTEND(&reconciliation->last_dates, area + 1);
    Text *last = &reconciliation->last_dates.items[area];
    reconciliation->periods_overlap |= text_compare(object_text(record, TEXT("from")), *last) <= 0;
    *last = arena_keep(&reconciliation->texts, object_text(record, TEXT("to")));
    reconciliation->has_index = true;
    reconciliation->index_ci += number_in(record, "ci");
    reconciliation->index_cmi += number_in(record, "cmi");
}

bool reconciliation_add(Reconciliation *reconciliation, const Object *record) {
    const Text type = object_text(record, TEXT("type"));
    if (text_is(type, "index"))
        add_index(reconciliation, record);
    const Value *filter = is_trail_type(type) ? object_value(record, TEXT("filter")) : NULL;
    if (!filter || filter->kind != VALUE_STRING)
        return false;
    if (text_equal(type, account_type.name))
        add_account(reconciliation, record, keep(reconciliation, filter->text));
    else if (text_equal(type, step_type.name))
        add_step(reconciliation, record, keep(reconciliation, filter->text));
    return true;
}
