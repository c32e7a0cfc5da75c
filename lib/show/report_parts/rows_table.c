#include "show/report_parts/rows_table.h"

#include "core/schema/encode.h"
#include "core/stream/window.h"
#include "show/display/phrase.h"
#include "show/table/cell.h"

static Column column_of(Rows rows, const Field *field) {
    Column column = {.name = field->name, .field = field};
    for (size_t i = 0; i < rows.count; i++) {
        if (!field_given(field, rows.items[i]))
            continue;
        column.filled = true;
        if (!column_is_numeric(&column))
            continue;
        const double number = row_number(rows, i, field->name.bytes);
        column.has_fraction |= number != rint(number);
        column.largest = fmax(column.largest, fabs(number));
    }
    return column;
}

static Columns filled_columns(Rows rows, const char *fields) {
    Columns columns = {0};
    Text names = text_of(fields ? fields : rows.type->view.columns);
    for (size_t i = 0; !names.length && i < rows.type->field_count; i++)
        ARRAY_PUSH(&columns, column_of(rows, &rows.type->fields[i]));
    for (Text name; names.length && text_split(&names, ' ', &name);)
        if (name.length)
            ARRAY_PUSH(&columns, column_of(rows, rows_field(rows, name)));
    size_t kept = 0;
    for (size_t i = 0; i < columns.count; i++)
        if (columns.items[i].filled)
            columns.items[kept++] = columns.items[i];
    columns.count = kept;
    return columns;
}

static const char *take(Arena *words, Buffer *text) {
    const char *taken = arena_keep(words, buffer_text(text)).bytes;
    text->length = 0;
    return taken;
}

// Returns whether the row is of a period that is only partly covered.
static bool add_row(HtmlTable *table, Arena *words, const Columns *columns, Rows rows, size_t row) {
    Buffer line = {0};
    Buffer cell = {0};
    Object object = {0};
    Error error;
    encode_record(&line, rows.type, rows.items[row]);
    const size_t length = line.length - 1;
    buffer_repeat(&line, '\0', PADDING);
    const bool is_read = object_read(&object, (Text){line.bytes, length}, &error);
    bool is_partial = false;
    for (size_t i = 0; i < columns->count; i++) {
        const Column *column = &columns->items[i];
        if (is_read && object_value(&object, column->name))
            cell_value(&cell, column, &object);
        if (column->field->kind == FIELD_TIME && cell.length > DATE_LENGTH)
            cell.bytes[DATE_LENGTH] = ' ';
        is_partial |= text_is(column->name, "period") &&
                      text_is(object_text(&object, TEXT("complete")), "false");
        html_table_cell(table, cell.length ? take(words, &cell) : NO_FIGURE);
    }
    object_free(&object);
    buffer_free(&cell);
    buffer_free(&line);
    return is_partial;
}

HtmlTable html_table_of_rows(Arena *words, Rows rows, const char *fields) {
    HtmlTable table = {0};
    Columns columns = filled_columns(rows, fields);
    Buffer heading = {0};
    for (size_t i = 0; i < columns.count; i++) {
        const Column *column = &columns.items[i];
        cell_heading(&heading, &(Table){.type = rows.type}, column);
        ARRAY_PUSH(&table.columns, (HtmlColumn){take(words, &heading), column->field->unit,
                                                column_is_numeric(column)});
    }
    bool has_partial = false;
    for (size_t i = 0; i < rows.count; i++)
        has_partial |= add_row(&table, words, &columns, rows, i);
    if (has_partial)
        table.note = PARTIAL_NOTE;
    buffer_free(&heading);
    ARRAY_FREE(&columns);
    return table;
}
