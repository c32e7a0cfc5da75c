// Tells a subtotal from an outage with a like label ("North Total", "Total loss of supply") by
// whether its figure is the sum of the rows above it.
#ifndef IMPORT_IMPORTER_SUBTOTALS_H
#define IMPORT_IMPORTER_SUBTOTALS_H

#include "core/base/array.h"

#include <stdbool.h>

typedef struct {
    double sum;     // of the table's rows so far
    Doubles breaks; // that sum at each subtotal

    // In a table without dates, the sum of each binding's figures: in all, and since a subtotal.
    Doubles totals, recent;
} Subtotals;

// Whether the figure sums the rows since the top or since a subtotal. If so, it ends a group.
bool subtotals_accept(Subtotals *subtotals, double figure);

// For a table without dates: adds a figure; says whether one is such a sum, to the 0.5% that
// rounding may cost; and starts a new group.
void subtotals_add_figure(Subtotals *subtotals, size_t binding, double figure);
bool subtotals_has_sum(const Subtotals *subtotals, size_t binding, double figure);
void subtotals_end_group(Subtotals *subtotals);

void subtotals_clear(Subtotals *subtotals);

#endif
