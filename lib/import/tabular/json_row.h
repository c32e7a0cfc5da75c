// JSON objects as rows. The members of nested objects are columns with dotted names.
#ifndef IMPORT_TABULAR_JSON_ROW_H
#define IMPORT_TABULAR_JSON_ROW_H

#include "core/base/names.h"
#include "import/cells/row.h"

typedef struct {
    size_t column, at, length;
    CellKind kind;
} JsonCell;

// Starts zeroed. Columns keep their numbers from row to row. Members are stacked, so that those
// of an enclosing object can stay for all the rows inside it.
typedef struct {
    Names columns;
    ARRAY(JsonCell) stack;
    Buffer texts, path;
    ARRAY(Cell) cells;
    Object objects[NESTING_LIMIT + 1];
    Buffer lines[NESTING_LIMIT + 1];
} JsonRow;

// Parses an object that may span lines. It is valid until the next is parsed; NULL on failure.
const Object *json_row_parse(JsonRow *row, Text text, Error *error);

// Stacks the object's members, their names after `prefix` and a dot.
MUST_CHECK bool json_row_push(JsonRow *row, const Object *object, Text prefix, Error *error);
void json_row_pop(JsonRow *row, size_t depth);

// Each is valid until the next call of any of them.
Row json_row_values(JsonRow *row);
Row json_row_stacked_keys(JsonRow *row);
Row json_row_all_keys(JsonRow *row);

void json_row_free(JsonRow *row);

#endif
