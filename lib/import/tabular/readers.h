// The readers of other people's tables.
#ifndef IMPORT_TABULAR_READERS_H
#define IMPORT_TABULAR_READERS_H

#include "core/stream/window.h"
#include "import/cells/row.h"

// Finds the format and the encoding by content, and calls its reader.
MUST_CHECK bool table_read(Window *input, const TableHints *hints, const RowSink *sink,
                           Error *error);

// Their input is UTF-8; `encoding` names what it was. Text that no separator suits goes on to the
// reader of aligned columns.
MUST_CHECK bool delimited_read(Window *input, const TableHints *hints, const char *encoding,
                               const RowSink *sink, Error *error);
MUST_CHECK bool json_table_read(Window *input, const TableHints *hints, const char *encoding,
                                const RowSink *sink, Error *error);

#endif
