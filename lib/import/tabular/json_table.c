// The rows of a JSON file: its outermost objects, or the objects in an array within them, such as
// "features" or "regions.outages". A row also has the members of the objects around it.
#include "core/base/memory.h"
#include "core/json/document.h"
#include "import/tabular/json_row.h"
#include "import/tabular/json_values.h"
#include "import/tabular/readers.h"

enum { PROBED_ROWS = 20, PATH_LIMIT = 256 };

typedef struct {
    const RowSink *sink;
    JsonRow row;
    Buffer path, wanted, outer;
    size_t columns_told;
    Count line;
    const char *line_mark; // `line` is that of this byte

    // While looking for the rows: every path to an array of objects, and how well each does.
    bool probing;
    Names paths;
    ARRAY(Fitness) fitnesses;
} JsonTable;

static bool opens_with(Text text, char bracket) {
    return text.length && text.bytes[0] == bracket;
}

static Text inside(Text container) {
    return text_trim(text_after(container, 1));
}

static bool has_more(Text rest) {
    rest = text_trim(rest);
    return rest.length && rest.bytes[0] != '}' && rest.bytes[0] != ']';
}

static bool may_hold_rows(Text value) {
    return opens_with(value, '{') || (opens_with(value, '[') && opens_with(inside(value), '{'));
}

static void move_to(JsonTable *table, const char *byte) {
    for (; table->line_mark < byte; table->line_mark++)
        table->line += *table->line_mark == '\n';
    table->sink->at_line(table->sink->context, table->line);
}

static bool offer_record(JsonTable *table, const Object *object, bool *taken, Error *error) {
    if (table->path.length || !object_member(object, TEXT("type")))
        return true;
    const Row keys = json_row_stacked_keys(&table->row);
    return table->sink->record(table->sink->context, object, &keys, taken, error);
}

static bool hand_over(JsonTable *table, Text text, Error *error) {
    const RowSink *sink = table->sink;
    if (table->columns_told < names_count(&table->row.columns)) {
        const Row keys = json_row_all_keys(&table->row);
        sink->keys(sink->context, &keys);
        table->columns_told = keys.count;
    }
    Row row = json_row_values(&table->row);
    row.line = table->line;
    row.raw = text;
    return sink->row(sink->context, &row, error);
}

static bool take_row(JsonTable *table, Text text, Error *error) {
    move_to(table, text.bytes);
    if (text.length > LINE_LIMIT)
        return FAIL(error, ERROR_DATA, "a row is longer than the limit of 16 MiB");
    const Object *object = json_row_parse(&table->row, text, error);
    if (!object)
        return table->sink->skip(table->sink->context, text, error);
    const size_t depth = table->row.stack.count;
    bool taken = false;
    const bool done = json_row_push(&table->row, object, NO_TEXT, error) &&
                      offer_record(table, object, &taken, error) &&
                      (taken || hand_over(table, text, error));
    json_row_pop(&table->row, depth);
    return done;
}

// Stacks the members of an object, but for those that may hold rows, or are too long for a cell.
static bool push_outer(JsonTable *table, Text object, Text prefix, Error *error) {
    Buffer *outer = &table->outer;
    outer->length = 0;
    buffer_push(outer, '{');
    for (Text rest = inside(object); has_more(rest);) {
        const Text key = document_take_part(&rest);
        const Text value = document_take_part(&rest);
        if (value.length < LINE_LIMIT / 16 &&
            (!may_hold_rows(value) || !memchr(value.bytes, '[', value.length)))
            buffer_printf(outer, "%s%.*s:%.*s", outer->length > 1 ? "," : "", TEXT_ARGS(key),
                          TEXT_ARGS(value));
    }
    buffer_push(outer, '}');
    const Object *parsed = json_row_parse(&table->row, buffer_text(outer), error);
    if (!parsed)
        error->kind = ERROR_DATA;
    return parsed && json_row_push(&table->row, parsed, prefix, error);
}

static void probe_row(JsonTable *table, Text text) {
    Error ignored;
    const size_t depth = table->row.stack.count;
    const Object *object =
        text.length < LINE_LIMIT / 16 ? json_row_parse(&table->row, text, &ignored) : NULL;
    if (object && names_count(&table->paths) < PATH_LIMIT &&
        json_row_push(&table->row, object, NO_TEXT, &ignored)) {
        const size_t number = names_add(&table->paths, buffer_text(&table->path));
        ARRAY_EXTEND(&table->fitnesses, number + 1);
        const Row keys = json_row_stacked_keys(&table->row);
        const Fitness fitness = table->sink->judge(table->sink->context, &keys);
        if (fitness_exceeds(fitness, table->fitnesses.items[number]))
            table->fitnesses.items[number] = fitness;
    }
    json_row_pop(&table->row, depth);
}

static bool leads_to_rows(const JsonTable *table) {
    const Text path = buffer_text(&table->path);
    const Text wanted = buffer_text(&table->wanted);
    return table->probing || (text_starts_with(wanted, path) &&
                              (wanted.length == path.length || wanted.bytes[path.length] == '.'));
}

static bool visit(JsonTable *table, Text object, bool is_item, Error *error);

// NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_LIMIT
static bool visit_value(JsonTable *table, Text value, Error *error) {
    if (opens_with(value, '{'))
        return visit(table, value, false, error);
    Text rest = inside(value);
    for (int i = 0; has_more(rest) && (!table->probing || i < PROBED_ROWS); i++)
        if (!visit(table, document_take_part(&rest), true, error))
            return false;
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_LIMIT
static bool visit_members(JsonTable *table, Text object, Error *error) {
    const size_t prefix = table->path.length;
    bool done = true;
    for (Text rest = inside(object); done && has_more(rest); table->path.length = prefix) {
        const Text key = document_take_part(&rest);
        const Text value = document_take_part(&rest);
        if (key.length < 2 || !may_hold_rows(value))
            continue;
        buffer_printf(&table->path, "%s%.*s", prefix ? "." : "", (int)key.length - 2,
                      key.bytes + 1);
        done = !leads_to_rows(table) || visit_value(table, value, error);
    }
    return done;
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_LIMIT
static bool visit(JsonTable *table, Text object, bool is_item, Error *error) {
    if (!table->probing && table->path.length == table->wanted.length)
        return take_row(table, object, error);
    if (table->probing && is_item)
        probe_row(table, object);
    if (!opens_with(object, '{'))
        return table->probing || FAIL(error, ERROR_DATA, "not valid JSON: an object was expected");
    const size_t depth = table->row.stack.count;
    const Text prefix = table->path.length ? buffer_text(&table->path) : TEXT("document");
    const bool done = (table->probing || push_outer(table, object, prefix, error)) &&
                      visit_members(table, object, error);
    json_row_pop(&table->row, depth);
    return done;
}

static bool name_paths(const JsonTable *table, bool fitting_only, Error *error) {
    for (size_t i = 0; i < names_count(&table->paths); i++)
        if (names_key(&table->paths, i).length && (!fitting_only || table->fitnesses.items[i].fits))
            error_suffix(error, " --sheet %s", names_key(&table->paths, i).bytes);
    return false;
}

// The outermost objects are the rows if they fit; else the one array that does, or does best.
static bool choose_path(JsonTable *table, const char *asked, Error *error) {
    size_t best = 0;
    size_t fitting = 0;
    for (size_t i = 0; i < names_count(&table->paths); i++) {
        const Fitness fitness = table->fitnesses.items[i];
        if (fitness.fits && names_key(&table->paths, i).length == 0)
            return true;
        fitting += fitness.fits;
        best = fitness_exceeds(fitness, table->fitnesses.items[best]) ? i : best;
    }
    if (asked && names_count(&table->paths) > 1 &&
        (best = names_find(&table->paths, text_of(asked))) == NOT_FOUND) {
        error_set(error, ERROR_DATA, "no array of objects at %s; there are:", asked);
        return name_paths(table, false, error);
    }
    if (!asked && fitting > 1) {
        error_set(error, ERROR_DATA, "several arrays could hold the rows; choose one:");
        return name_paths(table, true, error);
    }
    if (names_count(&table->paths))
        buffer_append(&table->wanted, names_key(&table->paths, best));
    return true;
}

static bool find_rows(JsonTable *table, Text first, const char *asked, Error *error) {
    table->probing = true;
    const bool probed = visit(table, first, true, error);
    table->probing = false;
    names_free(&table->row.columns);
    return probed && choose_path(table, asked, error);
}

static bool read_values(JsonTable *table, JsonValues *values, const char *asked, TableFacts facts,
                        Error *error) {
    const RowSink *sink = table->sink;
    Text text = NO_TEXT;
    ReadResult result = json_values_next(values, &text, &table->line, error);
    if (result == READ_ONE && !find_rows(table, text, asked, error))
        return false;
    facts.sheet = buffer_text(&table->wanted);
    sink->begin(sink->context, &facts);
    for (; result == READ_ONE; result = json_values_next(values, &text, &table->line, error)) {
        table->line_mark = text.bytes;
        if (!visit(table, text_trim(text), true, error))
            return false;
    }
    sink->at_line(sink->context, table->line);
    return result == READ_END && sink->end(sink->context, error);
}

bool json_table_read(Window *input, const TableHints *hints, const char *encoding,
                     const RowSink *sink, Error *error) {
    JsonTable *table = memory_zeroed(1, sizeof *table);
    table->sink = sink;
    JsonValues values = {.input = input};
    const bool done =
        read_values(table, &values, hints->sheet, (TableFacts){FORMAT_JSON, encoding}, error);
    buffer_free(&values.value);
    json_row_free(&table->row);
    buffer_free(&table->path);
    buffer_free(&table->wanted);
    buffer_free(&table->outer);
    names_free(&table->paths);
    ARRAY_FREE(&table->fitnesses);
    free(table);
    return done;
}
