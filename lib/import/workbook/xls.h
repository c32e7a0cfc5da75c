// Reads a workbook of Excel 97 to 2003. The file is held in memory.
#ifndef IMPORT_WORKBOOK_XLS_H
#define IMPORT_WORKBOOK_XLS_H

#include "core/stream/bytes.h"
#include "import/cells/row.h"

// The bytes are a compound file, or the bare stream of records that one holds.
MUST_CHECK bool xls_read(ByteStream bytes, const TableHints *hints, const RowSink *sink,
                         Error *error);

#endif
