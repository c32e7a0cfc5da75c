// Delimited text into rows: RFC 4180, with any separator and any line end.
#ifndef IMPORT_TABULAR_SPLITTER_H
#define IMPORT_TABULAR_SPLITTER_H

#include "core/stream/window.h"
#include "import/cells/row.h"

// Start it as (Splitter){.window = ..., .separator = ...}.
typedef struct {
    Window *window;
    char separator;
    Count lines_read;
    bool after_return;
    ARRAY(Cell) cells;
    Buffer unquoted, mended;
} Splitter;

// The row is valid until the next call. Its line is set on failure too.
MUST_CHECK ReadResult splitter_next(Splitter *splitter, Row *row, Error *error);
void splitter_free(Splitter *splitter);

#endif
