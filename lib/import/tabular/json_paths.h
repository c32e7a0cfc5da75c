// Finds where a JSON value has rows. A path such as "regions.outages" leads to an array of objects;
// one that ends in * leads to the members of an object, which are keyed by id; and the empty path
// is the value itself.
#ifndef IMPORT_TABULAR_JSON_PATHS_H
#define IMPORT_TABULAR_JSON_PATHS_H

#include "import/tabular/json_row.h"

typedef struct {
    Fitness fitness; // the best of its first rows
    Count rows;
} JsonPlace;

// Starts zeroed, but for its sink.
typedef struct {
    const RowSink *sink;
    Names paths;
    ARRAY(JsonPlace) places; // one for each path
    Count keyed_found;
    bool counts_all;
    Buffer path;
    JsonRow row;
} JsonPaths;

// Adds the places in an outermost object, by the first items of each array.
void json_paths_sample(JsonPaths *paths, Text object);

// Adds those in a member's value, and counts all their rows.
void json_paths_count(JsonPaths *paths, Text path, Text value);
void json_paths_free(JsonPaths *paths);

// The name of the column that a keyed row's key is in: id, or key if the row has an id.
const char *json_key_column(Text object);

static inline void json_path_extend(Buffer *path, Text name) {
    buffer_repeat(path, '.', path->length > 0);
    buffer_append(path, name);
}

// A key as document_take_part gives it, without its quotes.
static inline Text json_key_name(Text key) {
    return key.length < 2 ? TEXT("") : (Text){key.bytes + 1, key.length - 2};
}

static inline bool json_opens_with(Text text, char bracket) {
    return text.length && text.bytes[0] == bracket;
}

static inline Text json_inside(Text container) {
    return text_trim(text_after(container, 1));
}

static inline bool json_has_more(Text rest) {
    rest = text_trim(rest);
    return rest.length && rest.bytes[0] != '}' && rest.bytes[0] != ']';
}

static inline bool json_may_hold_rows(Text value) {
    return json_opens_with(value, '{') ||
           (json_opens_with(value, '[') && json_opens_with(json_inside(value), '{'));
}

#endif
