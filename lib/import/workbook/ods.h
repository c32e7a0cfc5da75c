// Reads an OpenDocument spreadsheet, as LibreOffice saves it.
#ifndef IMPORT_WORKBOOK_ODS_H
#define IMPORT_WORKBOOK_ODS_H

#include "import/cells/row.h"
#include "import/workbook/archive.h"

// Whether the archive is an OpenDocument file of any kind.
bool ods_is_package(const Archive *archive);

MUST_CHECK bool ods_read(Archive *archive, const TableHints *hints, const RowSink *sink,
                         Error *error);

#endif
