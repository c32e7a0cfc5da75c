// Reads an Excel workbook in the format of ECMA-376, transitional or strict.
#ifndef IMPORT_WORKBOOK_XLSX_H
#define IMPORT_WORKBOOK_XLSX_H

#include "import/cells/row.h"
#include "import/workbook/archive.h"

// Whether the archive is an Office document of any kind, and not a folder of files.
bool xlsx_is_package(const Archive *archive);

MUST_CHECK bool xlsx_read(Archive *archive, const TableHints *hints, const RowSink *sink,
                          Error *error);

#endif
