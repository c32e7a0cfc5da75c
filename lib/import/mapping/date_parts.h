// A date that is spread over the columns Year, Month and Day, or over Year and Month.
#ifndef IMPORT_MAPPING_DATE_PARTS_H
#define IMPORT_MAPPING_DATE_PARTS_H

#include "core/base/buffer.h"
#include "import/cells/row.h"

typedef struct {
    bool found;
    size_t year, month, day; // columns; without a day, which is then NOT_FOUND, it is the 1st
    size_t whole;            // the one that is given the whole date: the day's, or the year's
} DateParts;

// Starts zeroed.
typedef struct {
    Row row;
    ARRAY(Cell) cells;
    Buffer date;
} JoinedRow;

DateParts date_parts_find(const Row *heading);

// The row with the whole date in it; or as it was, if the cells are not its parts.
const Row *date_parts_join(DateParts parts, const Row *row, JoinedRow *joined);
void joined_row_free(JoinedRow *joined);

#endif
