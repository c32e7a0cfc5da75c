// Chooses among the sheets of a workbook of any format, reads those, and names the rest.
#ifndef IMPORT_WORKBOOK_SHEETS_H
#define IMPORT_WORKBOOK_SHEETS_H

#include "import/workbook/sheet_rows.h"

typedef struct {
    const Workbook *workbook;
    void *self;
    // Puts the sheet's merged ranges and cells. False if it failed, or the rows' sink stopped it.
    bool (*scan)(void *self, const Sheet *sheet, SheetRows *rows, Error *error);
} SheetSource;

// `asked` is a sheet's name or number, "all", or NULL.
MUST_CHECK bool sheets_read(const SheetSource *source, const char *asked, const RowSink *sink,
                            Error *error);

#endif
