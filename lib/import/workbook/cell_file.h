// Rows of cells in a temporary file. All the sheets of an OpenDocument file are in one part, which
// is parsed once into this, so that each sheet can then be read on its own.
#ifndef IMPORT_WORKBOOK_CELL_FILE_H
#define IMPORT_WORKBOOK_CELL_FILE_H

#include <stdio.h>

#include "import/workbook/sheet_rows.h"

typedef struct {
    FILE *file;
    uint64_t size;
    Buffer row; // the cells of the row so far
} CellFile;

// A cell, and where it stands.
typedef struct {
    StoredCell cell;
    uint32_t column, repeats, rows_spanned;
} PlacedCell;

MUST_CHECK bool cell_file_open(CellFile *file, Error *error);
MUST_CHECK bool cell_file_add(CellFile *file, const PlacedCell *placed, Error *error);

// The row stands `repeats` times, from that line on.
MUST_CHECK bool cell_file_end_row(CellFile *file, uint32_t line, uint32_t repeats, Error *error);

// Puts the rows that were written between two of the file's sizes.
MUST_CHECK bool cell_file_scan(CellFile *file, uint64_t from, uint64_t to, SheetRows *rows,
                               Error *error);
void cell_file_close(CellFile *file);

#endif
