// Puts the cells of a sheet, of any format, together as rows, and hands those to a sink.
#ifndef IMPORT_WORKBOOK_SHEET_ROWS_H
#define IMPORT_WORKBOOK_SHEET_ROWS_H

#include "import/workbook/merges.h"
#include "import/workbook/workbook.h"

// A cell as the file stores it.
typedef struct {
    Text text; // not given for a number
    double number;
    TimeDisplay display;
    bool has_formula;
    bool lacks_value; // a formula that was saved without one
} StoredCell;

typedef struct {
    size_t at;
    bool is_placeholder, lacks_value;
} CellSource;

// Start it as (SheetRows){.sink = ..., .wants_merges = ...}.
typedef struct {
    const RowSink *sink;
    bool wants_merges;
    Merges merges;

    // The row so far.
    SheetCells cells;
    ARRAY(CellSource) origins;
    Buffer texts;

    // Formulas in the columns that are read, which give 0 or nothing; and those without a value.
    Count placeholders, valueless, first_doubted_line;
    bool has_calculated; // some formula gives more than that
    Count last_filled_line;
} SheetRows;

// The cells of a row may come in any order. A later one replaces an earlier in its column.
MUST_CHECK bool sheet_rows_put(SheetRows *rows, size_t column, const StoredCell *cell,
                               Error *error);
MUST_CHECK bool sheet_rows_end_row(SheetRows *rows, Count line, Error *error);

// After the last row.
void sheet_rows_raise_doubts(const SheetRows *rows, const Workbook *workbook, Text sheet);
void sheet_rows_free(SheetRows *rows);

#endif
