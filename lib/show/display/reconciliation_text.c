// A Reconciliation as aligned text. In Markdown the same text is a code block, so that nothing in
// a file's name or a command can be taken for markup.
#include "core/base/utf8.h"
#include "show/display/numbers.h"
#include "show/display/reconciliation.h"
#include "show/display/width.h"

enum { FIGURES = 3, GAP = 2, PART_INDENT = 2, LABEL_WIDTH_MAX = 48 };

typedef struct {
    Buffer *out;
    const char *margin;
    size_t label_width, widths[FIGURES];
    Buffer cell;
} LineLayout;

static const char *const headings[FIGURES] = {"Rows", "Customers", "Customer-minutes"};

static Text label_cell(LineLayout *layout, const ReconciledLine *line) {
    layout->cell.length = 0;
    buffer_repeat(&layout->cell, ' ', line->is_part ? PART_INDENT : 0);
    utf8_append_printable(&layout->cell, text_of(line->label));
    return buffer_text(&layout->cell);
}

static Text figure_cell(LineLayout *layout, const ReconciledLine *line, size_t column) {
    const double figures[FIGURES] = {line->rows, line->ci, line->cmi};
    layout->cell.length = 0;
    if (known(figures[column]))
        figure_append(&layout->cell, figures[column], 0);
    return buffer_text(&layout->cell);
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

static void measure(LineLayout *layout, const Reconciliation *reconciliation) {
    for (size_t i = 0; i < reconciliation->lines.count; i++) {
        const ReconciledLine *line = &reconciliation->lines.items[i];
        const size_t width = text_width(label_cell(layout, line));
        if (width <= LABEL_WIDTH_MAX)
            layout->label_width = larger(layout->label_width, width);
        for (size_t column = 0; column < FIGURES; column++) {
            const size_t length = figure_cell(layout, line, column).length;
            if (length) // a column with no figure is left out
                layout->widths[column] =
                    larger(layout->widths[column], larger(length, strlen(headings[column])));
        }
    }
}

static void put_right(LineLayout *layout, size_t column, Text text) {
    if (!layout->widths[column])
        return;
    buffer_repeat(layout->out, ' ', GAP + layout->widths[column] - text.length);
    buffer_append(layout->out, text);
}

static void end_line(Buffer *out) {
    while (out->bytes[out->length - 1] == ' ')
        out->length--;
    buffer_push(out, '\n');
}

// A label that is too long for its column has its figures on the next line.
static void put_line(LineLayout *layout, const ReconciledLine *line) {
    const Text label = label_cell(layout, line);
    size_t width = text_width(label);
    buffer_printf(layout->out, "%s%.*s", layout->margin, TEXT_ARGS(label));
    if (width > layout->label_width) {
        buffer_printf(layout->out, "\n%s", layout->margin);
        width = 0;
    }
    buffer_repeat(layout->out, ' ', layout->label_width - width);
    for (size_t column = 0; column < FIGURES; column++)
        put_right(layout, column, figure_cell(layout, line, column));
    end_line(layout->out);
}

static void put_lines(LineLayout *layout, const Reconciliation *reconciliation) {
    measure(layout, reconciliation);
    buffer_printf(layout->out, "%s%*s", layout->margin, (int)layout->label_width, "");
    for (size_t column = 0; column < FIGURES; column++)
        put_right(layout, column, text_of(headings[column]));
    end_line(layout->out);
    for (size_t i = 0; i < reconciliation->lines.count; i++)
        put_line(layout, &reconciliation->lines.items[i]);
}

static void put_file(const LineLayout *layout, const ReconciledFile *file) {
    Buffer *out = layout->out;
    buffer_printf(out, "%s    ", layout->margin);
    utf8_append_printable(out,
                          text_of(strcmp(file->name, "-") != 0 ? file->name : "standard input"));
    if (known(file->bytes)) {
        buffer_append(out, TEXT(", "));
        figure_append(out, file->bytes, 0);
        buffer_append(out, TEXT(" bytes"));
    }
    buffer_printf(out, "\n%s    SHA-256 ", layout->margin);
    utf8_append_printable(out, text_of(file->sha256 ? file->sha256 : "not known"));
    buffer_push(out, '\n');
}

// The release is named with the first command, and again wherever it changes.
static void put_commands(const LineLayout *layout, const Reconciliation *reconciliation) {
    Text release = NO_TEXT;
    for (size_t i = 0; i < reconciliation->steps.count; i++) {
        const ReconciledStep *step = &reconciliation->steps.items[i];
        if (!text_equal(release, text_of(step->version))) {
            release = text_of(step->version);
            buffer_printf(layout->out, "%s# gridrel ", layout->margin);
            utf8_append_printable(layout->out, release);
            buffer_push(layout->out, '\n');
        }
        buffer_append(layout->out, text_of(layout->margin));
        utf8_append_printable(layout->out, text_of(step->command));
        buffer_append(layout->out,
                      step->was_stopped ? TEXT(" # stopped by a signal\n") : TEXT("\n"));
        for (size_t j = 0; j < step->files.count; j++)
            put_file(layout, &step->files.items[j]);
    }
}

void reconciliation_write_text(const Reconciliation *reconciliation, bool is_markdown, bool follows,
                               Buffer *out) {
    if (!reconciliation->steps.count)
        return;
    LineLayout layout = {out, is_markdown ? "    " : ""};
    if (reconciliation->lines.count) {
        buffer_printf(out, is_markdown ? "%s## %s\n\n" : "%s%s\n", follows ? "\n" : "",
                      "Reconciliation");
        put_lines(&layout, reconciliation);
        if (reconciliation->verdict)
            buffer_printf(out, "%s%s\n", is_markdown ? "\n" : "", reconciliation->verdict);
        follows = true;
    }
    buffer_printf(out, is_markdown ? "%s## %s\n\n" : "%s%s\n", follows ? "\n" : "", "Commands");
    put_commands(&layout, reconciliation);
    buffer_free(&layout.cell);
}
