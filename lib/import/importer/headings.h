// Headings that take two rows.
#ifndef IMPORT_IMPORTER_HEADINGS_H
#define IMPORT_IMPORTER_HEADINGS_H

#include "import/mapping/mapping.h"

// A heading made of two rows. Starts zeroed.
typedef struct {
    ARRAY(Cell) cells;
    Arena arena;
    size_t doubted; // a column that the cell above and to its left would change; or NOT_FOUND
    Text doubted_reading;
} JoinedHeading;

// "Customers" over "Affected" is one heading, and a merged cell heads all those under it. For a
// lower row that is no heading alone; false if the two are none either.
bool heading_join(JoinedHeading *joined, const ImportRules *rules, const Row *upper,
                  const Row *lower);

// For a lower row that would do alone: only a column whose field the upper row changes is joined,
// as "Minutes" is under "Customer". False if there is none.
bool heading_refine(JoinedHeading *joined, const ImportRules *rules, const Row *upper,
                    const Row *lower);

// Whether the row under a heading is the rest of it: all words, and nothing where times belong.
bool may_continue_heading(const ColumnPlan *plan, const Row *row);

// "Duration" over "min" is "Duration (min)". "Start" over both "Date" and "Time" heads the two.
void heading_merge_units(ColumnPlan *plan, const ImportRules *rules, const Row *units);

static inline Row joined_heading_row(const JoinedHeading *joined, const Row *lower) {
    Row row = *lower;
    row.cells = joined->cells.items;
    row.count = joined->cells.count;
    return row;
}

void joined_heading_free(JoinedHeading *joined);

#endif
