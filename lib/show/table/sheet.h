// One table as a worksheet of libxlsxwriter.
#ifndef SHOW_TABLE_SHEET_H
#define SHOW_TABLE_SHEET_H

#include <xlsxwriter.h>

#include "show/table/table.h"

// A workbook and the formats that its sheets share. Starts zeroed but for `workbook`.
typedef struct {
    lxw_workbook *workbook;
    lxw_format *heading;
    Names format_codes;
    ARRAY(lxw_format *) formats;
} StyledWorkbook;

// Fails if the table has more rows or columns, or a longer text, than a sheet holds.
MUST_CHECK bool sheet_write(StyledWorkbook *book, lxw_worksheet *worksheet, Table *table,
                            const TableRules *rules, Error *error);

#endif
