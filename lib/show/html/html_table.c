#include "show/html/html_table.h"

#include "show/display/markup.h"
#include "show/display/phrase.h"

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
