// Tables aligned for a terminal, and as Markdown.
#include "core/base/wrap.h"
#include "show/display/width.h"
#include "show/table/cell.h"

enum { GAP = 2, CELL_WIDTH = 44, PAGE_WIDTH = 100, LEAST_WRAPPED_WIDTH = 50 };

typedef struct {
    Table *table;
    const TableRules *rules;
    TableOutput output;
    Columns columns;
    Indices widths;
    Buffer cell;
} TextLayout;

typedef void CellSource(TextLayout *layout, const Column *column, const Object *row);

static void heading_of(TextLayout *layout, const Column *column, const Object *row) {
    (void)row;
    cell_heading(&layout->cell, layout->table, column);
}

static void unit_of(TextLayout *layout, const Column *column, const Object *row) {
    (void)row;
    buffer_append(&layout->cell, column_unit(column));
}

static void value_of(TextLayout *layout, const Column *column, const Object *row) {
    cell_value(&layout->cell, column, row);
}

static Text fetch(TextLayout *layout, CellSource *source, size_t column, const Object *row) {
    layout->cell.length = 0;
    source(layout, &layout->columns.items[column], row);
    return buffer_text(&layout->cell);
}

static void widen_for(TextLayout *layout, CellSource *source, const Object *row) {
    for (size_t i = 0; i < layout->columns.count; i++) {
        const size_t width = text_width(fetch(layout, source, i, row));
        if (width > layout->widths.items[i])
            layout->widths.items[i] = width;
    }
}

static void measure_row(void *layout, const Object *row) {
    widen_for(layout, value_of, row);
}

// Text is cut short, but in the last column, where it runs on over further lines.
static void limit_widths(TextLayout *layout) {
    size_t used = 0;
    for (size_t i = 0; i < layout->columns.count; i++) {
        size_t limit = CELL_WIDTH;
        if (i + 1 == layout->columns.count)
            limit =
                used + LEAST_WRAPPED_WIDTH < PAGE_WIDTH ? PAGE_WIDTH - used : LEAST_WRAPPED_WIDTH;
        if (layout->widths.items[i] > limit)
            layout->widths.items[i] = limit;
        used += layout->widths.items[i] + GAP;
    }
}

static void end_line(TextLayout *layout) {
    Buffer *out = layout->output.buffer;
    while (out->length && out->bytes[out->length - 1] == ' ')
        out->length--;
    buffer_push(out, '\n');
    layout->output.wrote(layout->output.context);
}

static void write_padded(Buffer *out, Text cell, size_t width, bool to_the_right) {
    const bool cut = text_width(cell) > width;
    const Text shown = cut ? text_within_width(cell, width - 3) : cell;
    const size_t padding = width - text_width(shown) - (cut ? 3 : 0);
    buffer_repeat(out, ' ', to_the_right ? padding : 0);
    buffer_append(out, shown);
    buffer_repeat(out, '.', cut ? 3 : 0);
    buffer_repeat(out, ' ', GAP + (to_the_right ? 0 : padding));
}

static void write_wrapped(Buffer *out, Text cell, size_t width, size_t indent) {
    bool first = true;
    for (Text line; wrap_line(&cell, width, &line); first = false)
        buffer_printf(out, "%s%*s%.*s", first ? "" : "\n", first ? 0 : (int)indent, "",
                      TEXT_ARGS(line));
}

static void write_line(TextLayout *layout, CellSource *source, const Object *row) {
    size_t indent = 0;
    for (size_t i = 0; i < layout->columns.count; i++) {
        const Text cell = fetch(layout, source, i, row);
        const size_t width = layout->widths.items[i];
        if (i + 1 == layout->columns.count && text_width(cell) > width)
            write_wrapped(layout->output.buffer, cell, width, indent);
        else
            write_padded(layout->output.buffer, cell, width,
                         column_is_numeric(&layout->columns.items[i]));
        indent += width + GAP;
    }
    end_line(layout);
}

static void write_text_row(void *layout, const Object *row) {
    write_line(layout, value_of, row);
}

static bool write_text(TextLayout *layout, Error *error) {
    Buffer *out = layout->output.buffer;
    layout->widths.count = 0;
    ARRAY_EXTEND(&layout->widths, layout->columns.count);
    widen_for(layout, heading_of, NULL);
    widen_for(layout, unit_of, NULL);
    if (!table_visit(layout->table, measure_row, layout, error))
        return false;
    limit_widths(layout);

    cell_title(out, layout->table);
    end_line(layout);
    write_line(layout, heading_of, NULL);
    bool has_units = false;
    for (size_t i = 0; i < layout->columns.count; i++)
        has_units |= column_unit(&layout->columns.items[i]).length > 0;
    if (has_units)
        write_line(layout, unit_of, NULL);
    for (size_t i = 0; i < layout->columns.count; i++) {
        buffer_repeat(out, '-', layout->widths.items[i]);
        buffer_repeat(out, ' ', GAP);
    }
    end_line(layout);
    if (!table_visit(layout->table, write_text_row, layout, error))
        return false;
    cell_footnotes(out, layout->table, layout->rules);
    return true;
}

static void append_markdown(Buffer *out, Text text) {
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.bytes[i];
        if (c == '<' || c == '>' || c == '&')
            buffer_append(out, c == '<' ? TEXT("&lt;") : c == '>' ? TEXT("&gt;") : TEXT("&amp;"));
        else
            buffer_printf(out, "%s%c", strchr("\\`*_[]|~$", c) ? "\\" : "", c);
    }
}

static void heading_with_unit(TextLayout *layout, const Column *column, const Object *row) {
    heading_of(layout, column, row);
    if (column_unit(column).length)
        buffer_printf(&layout->cell, " (%s)", column_unit(column).bytes);
}

static void alignment_of(TextLayout *layout, const Column *column, const Object *row) {
    (void)row;
    buffer_append(&layout->cell, column_is_numeric(column) ? TEXT("---:") : TEXT("---"));
}

static void write_markdown_line(TextLayout *layout, CellSource *source, const Object *row) {
    Buffer *out = layout->output.buffer;
    for (size_t i = 0; i < layout->columns.count; i++) {
        buffer_append(out, i ? TEXT(" ") : TEXT("| "));
        append_markdown(out, fetch(layout, source, i, row));
        buffer_append(out, TEXT(" |"));
    }
    end_line(layout);
}

static void write_markdown_row(void *layout, const Object *row) {
    write_markdown_line(layout, value_of, row);
}

static bool write_markdown(TextLayout *layout, Error *error) {
    Buffer *out = layout->output.buffer;
    layout->cell.length = 0;
    cell_title(&layout->cell, layout->table);
    buffer_append(out, TEXT("## "));
    append_markdown(out, buffer_text(&layout->cell));
    buffer_append(out, TEXT("\n\n"));
    write_markdown_line(layout, heading_with_unit, NULL);
    write_markdown_line(layout, alignment_of, NULL);
    if (!table_visit(layout->table, write_markdown_row, layout, error))
        return false;
    layout->cell.length = 0;
    cell_footnotes(&layout->cell, layout->table, layout->rules);
    buffer_append(out, layout->cell.length ? TEXT("\n") : NO_TEXT);
    append_markdown(out, buffer_text(&layout->cell));
    return true;
}

static bool write_each(Tables *tables, TableOutput output, bool (*write)(TextLayout *, Error *),
                       Error *error) {
    TextLayout layout = {.rules = &tables->rules, .output = output};
    bool done = true;
    for (size_t i = 0; done && i < tables->tables.count; i++) {
        layout.table = &tables->tables.items[i];
        table_columns(layout.table, &tables->rules, &layout.columns);
        buffer_append(output.buffer, i ? TEXT("\n") : NO_TEXT);
        done = write(&layout, error);
    }
    ARRAY_FREE(&layout.columns);
    ARRAY_FREE(&layout.widths);
    buffer_free(&layout.cell);
    return done;
}

bool tables_write_text(Tables *tables, TableOutput output, Error *error) {
    return write_each(tables, output, write_text, error);
}

bool tables_write_markdown(Tables *tables, TableOutput output, Error *error) {
    return write_each(tables, output, write_markdown, error);
}
