// Cells that are merged downwards. A file has the value in the top cell only, and it is repeated
// in the rows below, unless those rows are a heading, a total, or more lines of the same record.
#ifndef IMPORT_WORKBOOK_MERGES_H
#define IMPORT_WORKBOOK_MERGES_H

#include "import/cells/row.h"

typedef struct {
    uint32_t first_line, last_line, column;
} MergedRange;

typedef struct {
    Count last_line;
    Cell cell;
    Buffer text; // of the cell
    bool is_from_data;
} MergedCell;

typedef ARRAY(Cell) SheetCells;

// Starts zeroed.
typedef struct {
    ARRAY(MergedRange) ranges;
    size_t next;
    bool is_sorted;
    ARRAY(MergedCell) columns;
    Count last_line;
    size_t bytes;
} Merges;

// In any order, but before the range's first row.
MUST_CHECK bool merges_add(Merges *merges, MergedRange range, Error *error);

// Fills a row's cells. Their texts are valid until the next call.
MUST_CHECK bool merges_fill(Merges *merges, SheetCells *cells, Count line, const RowSink *sink,
                            Error *error);
void merges_free(Merges *merges);

#endif
