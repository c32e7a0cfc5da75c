#include "show/html/plain.h"

#include "core/base/utf8.h"
#include "core/base/wrap.h"
#include "show/display/width.h"

enum { SCREEN_WIDTH = 80 };

void plain_paragraph(Buffer *out, const char *lead, const char *text) {
    Buffer printable = {0};
    utf8_append_printable(&printable, text_of(text));
    const size_t indent = strlen(lead);
    Text rest = buffer_text(&printable);
    for (Text line; wrap_line(&rest, SCREEN_WIDTH - indent, &line); lead = "")
        buffer_printf(out, "%-*s%.*s\n", (int)indent, lead, TEXT_ARGS(line));
    buffer_free(&printable);
}

// Row 0 is the headings.
static Text cell_of(const HtmlTable *table, size_t row, size_t column, Buffer *room) {
    room->length = 0;
    utf8_append_printable(
        room, text_of(row ? table->cells.items[(row - 1) * table->columns.count + column]
                          : table->columns.items[column].heading));
    return buffer_text(room);
}

void plain_table(Buffer *out, const HtmlTable *table) {
    const size_t columns = table->columns.count, rows = table->cells.count / columns + 1;
    Indices widths = {0};
    Buffer room = {0};
    ARRAY_EXTEND(&widths, columns);
    for (size_t i = 0; i < rows * columns; i++) {
        const size_t width = text_width(cell_of(table, i / columns, i % columns, &room));
        if (width > widths.items[i % columns])
            widths.items[i % columns] = width;
    }
    for (size_t i = 0; i < rows * columns; i++) {
        const size_t column = i % columns;
        const Text cell = cell_of(table, i / columns, column, &room);
        const size_t spare = widths.items[column] - text_width(cell);
        const bool is_numeric = table->columns.items[column].is_numeric;
        buffer_repeat(out, ' ', is_numeric ? spare : 0);
        buffer_append(out, cell);
        if (column + 1 < columns)
            buffer_repeat(out, ' ', is_numeric ? 2 : spare + 2);
        else
            buffer_push(out, '\n');
    }
    if (table->note)
        plain_paragraph(out, "", table->note);
    ARRAY_FREE(&widths);
    buffer_free(&room);
}
