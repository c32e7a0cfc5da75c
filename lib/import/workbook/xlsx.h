// Reads an Excel workbook.
#ifndef IMPORT_WORKBOOK_XLSX_H
#define IMPORT_WORKBOOK_XLSX_H

#include "core/stream/window.h"
#include "import/cells/row.h"

MUST_CHECK bool xlsx_read(Window *input, const TableHints *hints, const RowSink *sink,
                          Error *error);

#endif
