#include "show/html/html_table.h"

#include "show/display/markup.h"
#include "show/display/phrase.h"

enum { LONGEST_UNBROKEN = 25 };

void html_table_text_column(HtmlTable *table, const char *heading) {
    ARRAY_PUSH(&table->columns, (HtmlColumn){heading, NULL, false});
}

void html_table_number_column(HtmlTable *table, const char *heading, const char *unit) {
    ARRAY_PUSH(&table->columns, (HtmlColumn){heading, unit, true});
}

void html_table_cell(HtmlTable *table, const char *text) {
    ARRAY_PUSH(&table->cells, text);
}

void html_table_remark(HtmlTable *table, Arena *words, const char *sentence) {
    table->note = phrase_after(words, table->note, sentence);
}

void html_table_free(HtmlTable *table) {
    ARRAY_FREE(&table->columns);
    ARRAY_FREE(&table->cells);
}

static void write_headings(Buffer *out, const HtmlTable *table) {
    bool has_units = false;
    for (size_t i = 0; i < table->columns.count; i++)
        has_units |= table->columns.items[i].unit != NULL;
    buffer_append(out, TEXT("<thead><tr>"));
    for (size_t i = 0; i < table->columns.count; i++) {
        const HtmlColumn *column = &table->columns.items[i];
        buffer_printf(out, "<th scope=\"col\"%s>", column->is_numeric ? "" : " class=\"word\"");
        markup_text(out, column->heading);
        if (has_units)
            markup_element(out, "small", column->unit ? column->unit : "");
        buffer_append(out, TEXT("</th>"));
    }
    buffer_append(out, TEXT("</tr></thead>\n"));
}

void html_table_write(Buffer *out, const HtmlTable *table) {
    buffer_append(out, TEXT("<table>"));
    write_headings(out, table);
    const size_t width = table->columns.count;
    for (size_t i = 0; width && i < table->cells.count; i++) {
        const char *cell = table->cells.items[i];
        if (i % width == 0)
            buffer_append(out, TEXT("<tr>"));
        markup_element(out,
                       table->columns.items[i % width].is_numeric ? "td"
                       : strlen(cell) > LONGEST_UNBROKEN          ? "td class=\"prose\""
                                                                  : "td class=\"word\"",
                       cell);
        if (i % width == width - 1)
            buffer_append(out, TEXT("</tr>\n"));
    }
    buffer_append(out, TEXT("</table>"));
}
