// The cells of an .xls sheet.
#ifndef IMPORT_WORKBOOK_XLS_SHEET_H
#define IMPORT_WORKBOOK_XLS_SHEET_H

#include "import/workbook/sheet_rows.h"

// `records` starts at the sheet's BOF record.
MUST_CHECK bool xls_sheet_scan(const Workbook *workbook, Text records, SheetRows *rows,
                               Error *error);

#endif
