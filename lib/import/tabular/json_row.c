#include "import/tabular/json_row.h"

#include "core/stream/encoding.h"
#include "core/stream/window.h"

static const Object *parse_at(JsonRow *row, size_t level, Text text, Error *error) {
    Buffer *line = &row->lines[level];
    line->length = 0;
    encoding_mend(line, text);
    memset(buffer_room(line, PADDING), '\n', PADDING);
    return object_read(&row->objects[level], buffer_text(line), error) ? &row->objects[level]
                                                                       : NULL;
}

const Object *json_row_parse(JsonRow *row, Text text, Error *error) {
    return parse_at(row, 0, text, error);
}

static bool push_value(JsonRow *row, const Value *value, Error *error) {
    const size_t column = names_add(&row->columns, buffer_text(&row->path));
    const CellKind kind = value->kind == VALUE_NUMBER                                ? CELL_NUMBER
                          : value->kind == VALUE_STRING || value->kind == VALUE_NULL ? CELL_TEXT
                                                                                     : CELL_JSON;
    const Text text = value->kind == VALUE_NULL ? NO_TEXT : text_trim(value->text);
    ARRAY_PUSH(&row->stack, (JsonCell){column, row->texts.length, text.length, kind});
    buffer_append(&row->texts, text);
    return column < COLUMN_LIMIT ||
           FAIL(error, ERROR_DATA, "the objects have more than the limit of %d different keys",
                COLUMN_LIMIT);
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_LIMIT
static bool push_members(JsonRow *row, const Object *object, size_t level, Error *error) {
    const size_t prefix = row->path.length;
    for (size_t i = 0; i < object->members.count; i++) {
        const Member *member = &object->members.items[i];
        row->path.length = prefix;
        buffer_append(&row->path, prefix ? TEXT(".") : NO_TEXT);
        buffer_append(&row->path, member->key);
        if (member->value.kind != VALUE_OBJECT) {
            if (!push_value(row, &member->value, error))
                return false;
            continue;
        }
        const Object *inner = parse_at(row, level + 1, member->json, error);
        if (!inner || !push_members(row, inner, level + 1, error))
            return false;
    }
    return true;
}

bool json_row_push(JsonRow *row, const Object *object, Text prefix, Error *error) {
    row->path.length = 0;
    buffer_append(&row->path, prefix);
    return push_members(row, object, 0, error);
}

void json_row_pop(JsonRow *row, size_t depth) {
    if (depth < row->stack.count)
        row->texts.length = row->stack.items[depth].at;
    row->stack.count = depth;
}

static Row cells_as_row(const JsonRow *row) {
    return (Row){.cells = row->cells.items, .count = row->cells.count};
}

Row json_row_values(JsonRow *row) {
    row->cells.count = 0;
    for (size_t i = 0; i < names_count(&row->columns); i++)
        ARRAY_PUSH(&row->cells, (Cell){TEXT(""), CELL_TEXT});
    for (size_t i = 0; i < row->stack.count; i++) {
        const JsonCell *cell = &row->stack.items[i];
        row->cells.items[cell->column] =
            (Cell){{buffer_text(&row->texts).bytes + cell->at, cell->length}, cell->kind};
    }
    return cells_as_row(row);
}

Row json_row_stacked_keys(JsonRow *row) {
    row->cells.count = 0;
    for (size_t i = 0; i < row->stack.count; i++)
        ARRAY_PUSH(&row->cells,
                   (Cell){names_key(&row->columns, row->stack.items[i].column), CELL_TEXT});
    return cells_as_row(row);
}

Row json_row_all_keys(JsonRow *row) {
    row->cells.count = 0;
    for (size_t i = 0; i < names_count(&row->columns); i++)
        ARRAY_PUSH(&row->cells, (Cell){names_key(&row->columns, i), CELL_TEXT});
    return cells_as_row(row);
}

void json_row_free(JsonRow *row) {
    names_free(&row->columns);
    ARRAY_FREE(&row->stack);
    ARRAY_FREE(&row->cells);
    buffer_free(&row->texts);
    buffer_free(&row->path);
    for (size_t i = 0; i <= NESTING_LIMIT; i++) {
        object_free(&row->objects[i]);
        buffer_free(&row->lines[i]);
    }
}
