// Takes a JSON file apart into its outermost values: lines of NDJSON, the items of an array, or
// a whole document. Only one is held at a time.
#ifndef IMPORT_TABULAR_JSON_VALUES_H
#define IMPORT_TABULAR_JSON_VALUES_H

#include "core/stream/window.h"
#include "import/cells/row.h"

enum { DOCUMENT_LIMIT = 256 << 20 };

// Start it as (JsonValues){.input = ...}.
typedef struct {
    Window *input;
    Count lines_read;
    bool in_array, wants_comma;
    bool by_lines; // the first value had a line to itself, so a bad line harms no other
    Count taken;
    Buffer value;
} JsonValues;

// The text has balanced brackets or is one line, but may not be valid. *line is where it starts.
MUST_CHECK ReadResult json_values_next(JsonValues *values, Text *text, Count *line, Error *error);

#endif
