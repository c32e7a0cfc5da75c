#include "render/sheet.h"

#include "records/encode.h"
#include "render/markup.h"
#include "render/phrase.h"
#include "render/table_cell.h"
#include "stream/window.h"

enum { LONGEST_UNBROKEN = 25 };

void sheet_text_column(Sheet *sheet, const char *heading) {
    ARRAY_PUSH(&sheet->columns, (SheetColumn){heading, NULL, false});
}

void sheet_number_column(Sheet *sheet, const char *heading, const char *unit) {
    ARRAY_PUSH(&sheet->columns, (SheetColumn){heading, unit, true});
}

void sheet_cell(Sheet *sheet, const char *text) {
    ARRAY_PUSH(&sheet->cells, text);
}

void sheet_remark(Sheet *sheet, Arena *words, const char *sentence) {
    sheet->note = phrase_after(words, sheet->note, sentence);
}

void sheet_free(Sheet *sheet) {
    ARRAY_FREE(&sheet->columns);
    ARRAY_FREE(&sheet->cells);
}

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
        if (schema_field(rows.type, name))
            ARRAY_PUSH(&columns, column_of(rows, schema_field(rows.type, name)));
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
static bool add_row(Sheet *sheet, Arena *words, const Columns *columns, Rows rows, size_t row) {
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
        sheet_cell(sheet, cell.length ? take(words, &cell) : NO_FIGURE);
    }
    object_free(&object);
    buffer_free(&cell);
    buffer_free(&line);
    return is_partial;
}

Sheet sheet_of_rows(Arena *words, Rows rows, const char *fields) {
    Sheet sheet = {0};
    Columns columns = filled_columns(rows, fields);
    Buffer heading = {0};
    for (size_t i = 0; i < columns.count; i++) {
        const Column *column = &columns.items[i];
        cell_heading(&heading, &(Table){.type = rows.type}, column);
        ARRAY_PUSH(&sheet.columns, (SheetColumn){take(words, &heading), column->field->unit,
                                                 column_is_numeric(column)});
    }
    bool has_partial = false;
    for (size_t i = 0; i < rows.count; i++)
        has_partial |= add_row(&sheet, words, &columns, rows, i);
    if (has_partial)
        sheet.note = PARTIAL_NOTE;
    buffer_free(&heading);
    ARRAY_FREE(&columns);
    return sheet;
}

static void write_headings(Buffer *out, const Sheet *sheet) {
    bool has_units = false;
    for (size_t i = 0; i < sheet->columns.count; i++)
        has_units |= sheet->columns.items[i].unit != NULL;
    buffer_append(out, TEXT("<thead><tr>"));
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const SheetColumn *column = &sheet->columns.items[i];
        buffer_printf(out, "<th scope=\"col\"%s>", column->is_numeric ? "" : " class=\"word\"");
        markup_text(out, column->heading);
        if (has_units)
            markup_element(out, "small", column->unit ? column->unit : "");
        buffer_append(out, TEXT("</th>"));
    }
    buffer_append(out, TEXT("</tr></thead>\n"));
}

void sheet_write(Buffer *out, const Sheet *sheet) {
    buffer_append(out, TEXT("<table>"));
    write_headings(out, sheet);
    const size_t width = sheet->columns.count;
    for (size_t i = 0; width && i < sheet->cells.count; i++) {
        const char *cell = sheet->cells.items[i];
        if (i % width == 0)
            buffer_append(out, TEXT("<tr>"));
        markup_element(out,
                       sheet->columns.items[i % width].is_numeric ? "td"
                       : strlen(cell) > LONGEST_UNBROKEN          ? "td class=\"prose\""
                                                                  : "td class=\"word\"",
                       cell);
        if (i % width == width - 1)
            buffer_append(out, TEXT("</tr>\n"));
    }
    buffer_append(out, TEXT("</table>"));
}
