#include "import/tabular/json_paths.h"

#include "core/json/document.h"
#include "core/stream/window.h"

enum { PROBED_ROWS = 20, PATH_LIMIT = 4096, PATH_LENGTH_LIMIT = 1024 };

const char *json_key_column(Text object) {
    for (Text rest = json_inside(object); json_has_more(rest); document_take_part(&rest))
        if (text_equal_ignoring_case(document_take_part(&rest), TEXT("\"id\"")))
            return "key";
    return "id";
}

typedef enum { ALL_MEMBERS, OWN_MEMBERS, MEMBERS_AND_KEY } JudgedColumns;

static Fitness judge_object(JsonPaths *paths, Text text, JudgedColumns columns) {
    Error ignored;
    JsonRow *row = &paths->row;
    Fitness fitness = {0};
    const Object *object =
        text.length < LINE_LIMIT / 16 ? json_row_parse(row, text, &ignored) : NULL;
    if (object && json_row_push(row, object, NO_TEXT, &ignored)) {
        Row keys = json_row_stacked_keys(row);
        for (size_t i = 0; columns == OWN_MEMBERS && i < keys.count; i++)
            if (memchr(keys.cells[i].text.bytes, '.', keys.cells[i].text.length))
                row->cells.items[i].text.length = 0;
        fitness = paths->sink->judge(paths->sink->context, &keys);
        if (columns == MEMBERS_AND_KEY && fitness.known > 1 && !fitness.fits) {
            ARRAY_PUSH(&row->cells, (Cell){text_of(json_key_column(text)), CELL_TEXT});
            keys = (Row){.cells = row->cells.items, .count = row->cells.count};
            fitness.fits = paths->sink->judge(paths->sink->context, &keys).fits;
        }
    }
    json_row_pop(row, 0);
    names_free(&row->columns);
    return fitness;
}

// NULL past the limits.
static JsonPlace *place_here(JsonPaths *paths) {
    const Text path = buffer_text(&paths->path);
    const bool has_room =
        names_count(&paths->paths) < PATH_LIMIT && path.length <= PATH_LENGTH_LIMIT;
    const size_t number =
        has_room ? names_add(&paths->paths, path) : names_find(&paths->paths, path);
    if (number == NOT_FOUND)
        return NULL;
    ARRAY_EXTEND(&paths->places, number + 1);
    return &paths->places.items[number];
}

static void add_row(JsonPaths *paths, Text object, JudgedColumns columns) {
    JsonPlace *place = place_here(paths);
    if (!place || (place->rows++ >= PROBED_ROWS && paths->counts_all))
        return;
    const Fitness fitness = judge_object(paths, object, columns);
    place->fitness = fitness_exceeds(fitness, place->fitness) ? fitness : place->fitness;
}

// Two of its first members would each do as a row; or many are alike and name some fields.
static bool is_keyed(JsonPaths *paths, Text object) {
    size_t objects = 0, fitting = 0, alike = 0;
    Fitness first = {0};
    for (Text rest = json_inside(object);
         json_has_more(rest) && objects < PROBED_ROWS && fitting < 2;) {
        document_take_part(&rest);
        const Text value = document_take_part(&rest);
        if (!json_opens_with(value, '{'))
            continue;
        const Fitness fitness = judge_object(paths, value, MEMBERS_AND_KEY);
        first = objects++ ? first : fitness;
        fitting += fitness.fits;
        alike += fitness.known && fitness.words > 1 && fitness.known == first.known &&
                 fitness.words == first.words && !memchr(value.bytes, '[', value.length);
    }
    return fitting >= 2 || (alike > 2 && alike == objects);
}

static void add_keyed_rows(JsonPaths *paths, Text object) {
    const size_t prefix = paths->path.length;
    json_path_extend(&paths->path, TEXT("*"));
    Text rest = json_inside(object);
    for (int i = 0; json_has_more(rest) && (paths->counts_all || i < PROBED_ROWS);) {
        document_take_part(&rest);
        const Text value = document_take_part(&rest);
        if (json_opens_with(value, '{')) {
            add_row(paths, value, MEMBERS_AND_KEY);
            i += !paths->counts_all;
        }
    }
    paths->keyed_found += place_here(paths) && place_here(paths)->fitness.fits;
    paths->path.length = prefix;
}

static void visit_value(JsonPaths *paths, Text value);

// NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_LIMIT
static void visit_object(JsonPaths *paths, Text object) {
    const Count keyed_before = paths->keyed_found;
    if (is_keyed(paths, object))
        add_keyed_rows(paths, object);
    if (paths->keyed_found > keyed_before)
        return;
    const size_t prefix = paths->path.length;
    for (Text rest = json_inside(object); json_has_more(rest); paths->path.length = prefix) {
        const Text key = document_take_part(&rest);
        const Text value = document_take_part(&rest);
        json_path_extend(&paths->path, json_key_name(key));
        if (key.length >= 2 && json_may_hold_rows(value))
            visit_value(paths, value);
    }
}

// Keyed rows within an item would make it fit, as columns with dotted names.
// NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_LIMIT
static void visit_item(JsonPaths *paths, Text item) {
    const Count keyed_before = paths->keyed_found;
    if (!json_opens_with(item, '{') || !place_here(paths))
        return;
    visit_object(paths, item);
    add_row(paths, item, paths->keyed_found > keyed_before ? OWN_MEMBERS : ALL_MEMBERS);
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_LIMIT
static void visit_value(JsonPaths *paths, Text value) {
    if (json_opens_with(value, '{')) {
        visit_object(paths, value);
        return;
    }
    Text rest = json_inside(value);
    for (size_t i = 0; json_has_more(rest) && (paths->counts_all || i < PROBED_ROWS); i++) {
        const Text item = document_take_part(&rest);
        if (i < PROBED_ROWS)
            visit_item(paths, item);
        else
            add_row(paths, item, ALL_MEMBERS);
    }
}

void json_paths_sample(JsonPaths *paths, Text object) {
    visit_item(paths, object);
}

void json_paths_count(JsonPaths *paths, Text path, Text value) {
    paths->counts_all = true;
    paths->path.length = 0;
    buffer_append(&paths->path, path);
    visit_value(paths, value);
}

void json_paths_free(JsonPaths *paths) {
    names_free(&paths->paths);
    ARRAY_FREE(&paths->places);
    buffer_free(&paths->path);
    json_row_free(&paths->row);
}
