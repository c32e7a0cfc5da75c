// A stream of delimited text into rows.
#ifndef IMPORT_TABULAR_SPLITTER_H
#define IMPORT_TABULAR_SPLITTER_H

#include "core/base/arena.h"
#include "core/stream/window.h"
#include "import/tabular/row_cutter.h"

typedef enum {
    QUIRK_NONE,
    QUIRK_DITTO,          // cells with a lone quote were given the text above them
    QUIRK_ROWS_IN_QUOTES, // a quoted cell holds lines that look like rows
} RowQuirk;

// Start it as (Splitter){.window = ..., .cutter.separator = ...}.
typedef struct Splitter {
    Window *window;
    RowCutter cutter;
    Count lines_read;
    bool after_return;
    RowQuirk quirk; // of the latest row

    // The last row that had several cells: its text, or else its cells if it had ditto marks.
    size_t width;
    Text above;
    Buffer kept;
    ARRAY(Cell) resolved;
    Arena arena;
} Splitter;

// The row is valid until the next call. Its line is set on failure too.
MUST_CHECK ReadResult splitter_next(Splitter *splitter, Row *row, Error *error);
void splitter_free(Splitter *splitter);

// The next row, if it is simple, all in the window, and as wide as the last one. It is not taken.
static HOT_INLINE bool splitter_peek(Splitter *splitter, SimpleRow *row) {
    const Window *window = splitter->window;
    const char *start = window->buffer.bytes + window->taken;
    const char *end = window->buffer.bytes + window->buffer.length;
    start += splitter->after_return && *start == '\n';
    return start < end && simple_row_find(&splitter->cutter, start, row) &&
           start + row->raw.length < end && row->bounds->count == splitter->width;
}

static inline void splitter_take(Splitter *splitter, const SimpleRow *row) {
    const char *line_end = row->raw.bytes + row->raw.length;
    splitter->above = row->raw;
    splitter->after_return = *line_end == '\r';
    splitter->lines_read++;
    splitter->window->taken = (size_t)(line_end + 1 - splitter->window->buffer.bytes);
}

#endif
