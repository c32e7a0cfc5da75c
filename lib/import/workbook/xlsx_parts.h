// The parts of an xlsx workbook other than its sheets: relationships, styles and shared texts.
#ifndef IMPORT_WORKBOOK_XLSX_PARTS_H
#define IMPORT_WORKBOOK_XLSX_PARTS_H

#include "import/workbook/archive.h"
#include "import/workbook/workbook.h"

MUST_CHECK bool xlsx_parts_read(Workbook *workbook, Archive *archive, const RowSink *sink,
                                Error *error);

#endif
