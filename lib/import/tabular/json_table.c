// The rows of a JSON file: its outermost objects; or the objects in an array within them, such as
// "features" or "regions.outages"; or the members of an object that is keyed by id. A row also has
// the members of the objects around it.
#include "core/base/memory.h"
#include "core/json/document.h"
#include "import/cells/row_survey.h"
#include "import/tabular/json_paths.h"
#include "import/tabular/json_values.h"
#include "import/tabular/readers.h"

typedef struct {
    const RowSink *sink;
    JsonRow row;
    Buffer path, outer, description;
    size_t columns_told;
    Count line;
    const char *line_mark; // `line` is that of this byte
    const char *key_column;
    bool awaits_path; // the one that was asked for has had no row yet

    JsonPaths found, passed; // the places in the first value, and those that are not read
    Names wanted;            // the paths that are read
    Names ways, keyed_ways;  // the paths on the way to those, and to any keyed rows
} JsonTable;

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
    table->awaits_path = false;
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

static bool path_is_in(const JsonTable *table, const Names *paths) {
    return names_find(paths, buffer_text(&table->path)) != NOT_FOUND;
}

static bool step_is_in(JsonTable *table, Text name, const Names *paths) {
    const size_t prefix = table->path.length;
    json_path_extend(&table->path, name);
    const bool found = path_is_in(table, paths);
    table->path.length = prefix;
    return found;
}

static bool push_text(JsonTable *table, Text prefix, Error *error) {
    const Object *parsed = json_row_parse(&table->row, buffer_text(&table->outer), error);
    if (!parsed)
        error->kind = ERROR_DATA;
    return parsed && json_row_push(&table->row, parsed, prefix, error);
}

// Stacks the members of an object, but for those that may hold rows, or are too long for a cell.
static bool push_outer(JsonTable *table, Text object, bool is_keyed, Error *error) {
    Buffer *outer = &table->outer;
    outer->length = 0;
    buffer_push(outer, '{');
    for (Text rest = json_inside(object); json_has_more(rest);) {
        const Text key = document_take_part(&rest);
        const Text value = document_take_part(&rest);
        if (!json_opens_with(key, '"'))
            return FAIL(error, ERROR_DATA, "not valid JSON: a key was expected");
        const bool may_hold_rows = json_may_hold_rows(value) &&
                                   (is_keyed || memchr(value.bytes, '[', value.length) ||
                                    step_is_in(table, json_key_name(key), &table->keyed_ways));
        if (value.length < LINE_LIMIT / 16 && !may_hold_rows)
            buffer_printf(outer, "%s%.*s:%.*s", outer->length > 1 ? "," : "", TEXT_ARGS(key),
                          TEXT_ARGS(value));
    }
    buffer_push(outer, '}');
    return push_text(table, table->path.length ? buffer_text(&table->path) : TEXT("document"),
                     error);
}

// The key is a column too.
static bool take_keyed_row(JsonTable *table, Text key, Text object, Error *error) {
    const size_t depth = table->row.stack.count;
    if (!table->key_column)
        table->key_column = json_key_column(object);
    table->outer.length = 0;
    buffer_printf(&table->outer, "{\"%s\":%.*s}", table->key_column, TEXT_ARGS(key));
    json_path_extend(&table->path, TEXT("*"));
    const bool done = push_text(table, NO_TEXT, error) && take_row(table, object, error);
    json_row_pop(&table->row, depth);
    return done;
}

static bool visit(JsonTable *table, Text object, Error *error);

// NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_LIMIT
static bool visit_member(JsonTable *table, Text key, Text value, Error *error) {
    json_path_extend(&table->path, json_key_name(key));
    if (!path_is_in(table, &table->ways)) {
        json_paths_count(&table->passed, buffer_text(&table->path), value);
        return true;
    }
    if (json_opens_with(value, '{'))
        return visit(table, value, error);
    for (Text rest = json_inside(value); json_has_more(rest);)
        if (!visit(table, document_take_part(&rest), error))
            return false;
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_LIMIT
static bool visit(JsonTable *table, Text object, Error *error) {
    if (path_is_in(table, &table->wanted))
        return take_row(table, object, error);
    if (!json_opens_with(object, '{'))
        return FAIL(error, ERROR_DATA, "not valid JSON: an object was expected");
    const size_t depth = table->row.stack.count;
    const size_t prefix = table->path.length;
    const bool is_keyed = step_is_in(table, TEXT("*"), &table->wanted);
    bool done = push_outer(table, object, is_keyed, error);
    for (Text rest = json_inside(object); done && json_has_more(rest);
         table->path.length = prefix) {
        const Text key = document_take_part(&rest);
        const Text value = document_take_part(&rest);
        // An array of rows may start with something else, which is then a bad row.
        if (is_keyed && json_opens_with(value, '{'))
            done = take_keyed_row(table, key, value, error);
        else if (json_may_hold_rows(value) ||
                 (json_opens_with(value, '[') &&
                  step_is_in(table, json_key_name(key), &table->wanted)))
            done = visit_member(table, key, value, error);
    }
    json_row_pop(&table->row, depth);
    return done;
}

static void add_ways(Names *ways, Text path) {
    for (size_t i = 1; i <= path.length; i++)
        if (i == path.length || path.bytes[i] == '.')
            names_add(ways, (Text){path.bytes, i});
}

static void want(JsonTable *table, Text path) {
    names_add(&table->wanted, path);
    add_ways(&table->ways, path);
    buffer_printf(&table->description, "%s%.*s", table->description.length ? ", " : "",
                  TEXT_ARGS(path));
}

static bool is_keyed_path(Text path) {
    return path.length && path.bytes[path.length - 1] == '*';
}

static bool name_paths(const JsonPaths *found, bool fitting_only, Error *error) {
    for (size_t i = 0; i < names_count(&found->paths); i++) {
        const Text path = names_key(&found->paths, i);
        if (path.length && (!fitting_only || found->places.items[i].fitness.fits))
            error_suffix(error, is_keyed_path(path) ? " --sheet '%s'" : " --sheet %s", path.bytes);
    }
    return false;
}

// The outermost objects are the rows if they fit; else the one place that does, or does best.
static bool choose_paths(JsonTable *table, const char *asked, Error *error) {
    const JsonPaths *found = &table->found;
    const size_t count = names_count(&found->paths);
    const JsonPlace *places = found->places.items;
    size_t best = 0;
    size_t fitting = 0;
    for (size_t i = 0; i < count; i++) {
        const Text path = names_key(&found->paths, i);
        fitting += places[i].fitness.fits;
        // Keyed rows that lack a column still make a better message than their flattened keys.
        if (table_fits_better(places[i].fitness, places[best].fitness) ||
            (!fitting && !best && is_keyed_path(path)))
            best = i;
        if (is_keyed_path(path) && (places[i].fitness.fits || best == i))
            add_ways(&table->keyed_ways, path);
    }
    const size_t named = asked ? names_find(&found->paths, text_of(asked)) : NOT_FOUND;
    const bool takes_all = asked && named == NOT_FOUND && !strcmp(asked, "all");
    if (count < 2 ||
        (places[0].fitness.fits && (named == NOT_FOUND || !is_keyed_path(text_of(asked))))) {
        want(table, TEXT(""));
        return true;
    }
    if (asked && !takes_all && named == NOT_FOUND) { // a later value may have it
        want(table, text_of(asked));
        table->awaits_path = true;
        return true;
    }
    size_t rivals = 0;
    for (size_t i = 0; i < count; i++)
        rivals += table_is_rival(places[i].fitness, places[best].fitness);
    if (!asked && rivals > 1) {
        error_set(error, ERROR_DATA,
                  "several arrays could hold the rows; give --sheet all, or choose one:");
        return name_paths(found, true, error);
    }
    for (size_t i = 0; i < count; i++)
        if (i == (named == NOT_FOUND ? best : named) || (takes_all && places[i].fitness.fits))
            want(table, names_key(&found->paths, i));
    return true;
}

static void name_unread(const JsonTable *table, const char *asked) {
    const bool is_named = asked && strcmp(asked, "all") != 0;
    UnreadList list = {.sink = table->sink, .noun = "array", .is_quiet = is_named};
    for (size_t i = 0; i < names_count(&table->passed.paths); i++) {
        const JsonPlace *place = &table->passed.places.items[i];
        if (place->fitness.fits || place->fitness.known > 2)
            unread_list_add_data(&list, names_key(&table->passed.paths, i), place->rows,
                                 is_named              ? "not chosen by --sheet"
                                 : place->fitness.fits ? "not among the first objects of the file"
                                                       : "a key that is needed is missing");
    }
    unread_list_finish(&list);
}

static bool read_values(JsonTable *table, JsonValues *values, const char *asked, TableFacts facts,
                        Error *error) {
    const RowSink *sink = table->sink;
    Text text = NO_TEXT;
    ReadResult result = json_values_next(values, &text, &table->line, error);
    if (result == READ_ONE)
        json_paths_sample(&table->found, text);
    if (result == READ_ONE && !choose_paths(table, asked, error))
        return false;
    facts.sheet = buffer_text(&table->description);
    sink_begin(sink, facts);
    const bool rows_are_outermost = path_is_in(table, &table->wanted);
    for (; result == READ_ONE; result = json_values_next(values, &text, &table->line, error)) {
        table->line_mark = text.bytes;
        if (!(rows_are_outermost ? take_row : visit)(table, text_trim(text), error))
            return false;
    }
    sink->at_line(sink->context, table->line);
    if (result == READ_END && table->awaits_path) {
        error_set(error, ERROR_DATA, "no array of objects at %s; there are:", asked);
        return name_paths(&table->found, false, error);
    }
    if (result != READ_END || !sink->end(sink->context, error))
        return false;
    name_unread(table, asked);
    return true;
}

bool json_table_read(Window *input, const TableHints *hints, const char *encoding,
                     const RowSink *sink, Error *error) {
    JsonTable *table = memory_zeroed(1, sizeof *table);
    table->sink = table->found.sink = table->passed.sink = sink;
    JsonValues values = {.input = input};
    const bool done =
        read_values(table, &values, hints->sheet, (TableFacts){FORMAT_JSON, encoding}, error);
    buffer_free(&values.value);
    json_row_free(&table->row);
    buffer_free(&table->path);
    buffer_free(&table->outer);
    buffer_free(&table->description);
    json_paths_free(&table->found);
    json_paths_free(&table->passed);
    names_free(&table->wanted);
    names_free(&table->ways);
    names_free(&table->keyed_ways);
    free(table);
    return done;
}
