// Tells a subtotal from an outage with a like label ("North Total", "Total loss of supply") by
// whether its figure is the sum of the rows above it.
#ifndef IMPORT_IMPORTER_SUBTOTALS_H
#define IMPORT_IMPORTER_SUBTOTALS_H

#include "core/base/array.h"

#include <stdbool.h>

typedef struct {
    double sum;     // of the table's rows so far
    Doubles breaks; // that sum at each subtotal
} Subtotals;

// Whether the figure sums the rows since the top or since a subtotal. If so, it ends a group.
bool subtotals_accept(Subtotals *subtotals, double figure);

void subtotals_clear(Subtotals *subtotals);

#endif
