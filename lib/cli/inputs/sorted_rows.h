// Records in the order of one field, of which only the first few may be wanted.
#ifndef CLI_INPUTS_SORTED_ROWS_H
#define CLI_INPUTS_SORTED_ROWS_H

#include "core/base/quantity.h"
#include "core/json/object.h"

// Whichever way they are sorted, numbers come first, then times, then other text, and last the
// rows without a value. Equal rows keep their order.
typedef enum { SORT_NUMBER, SORT_TIME, SORT_TEXT, SORT_MISSING } SortClass;

// What the caller wants back with a row that is dropped or kept.
typedef struct {
    double ci, cmi;
} RowSums;

typedef struct {
    SortClass class;
    int direction; // 1 for ascending, -1 for descending
    double number;
    Text text, line;
    char *storage; // of those two
    Count arrival;
    RowSums sums;
} SortedRow;

// Starts zeroed but for the first four members.
typedef struct {
    bool ascending;
    Count top; // NO_COUNT for all
    void (*drop)(void *context, RowSums sums);
    void *context;
    ARRAY(SortedRow) rows; // never more than twice `top`
    Count arrivals;
    bool is_cut; // the first `top` rows are in order, and rows have been dropped
} SortedRows;

// `key` is NULL if the row has no value. The line is copied.
void sorted_rows_add(SortedRows *sorted, Text line, const Value *key, RowSums sums);

// Leaves the wanted rows in order.
void sorted_rows_close(SortedRows *sorted);

#endif
