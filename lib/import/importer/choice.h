// The rows that --where keeps.
#ifndef IMPORT_IMPORTER_CHOICE_H
#define IMPORT_IMPORTER_CHOICE_H

#include "import/conversion/convert.h"

// Starts zeroed.
typedef struct {
    ARRAY(bool) holds;
    Buffer room;
    const Condition *doubtful; // in the latest row, one that ordered a date as text; or NULL
} RowChoice;

// `across` is the column being unpivoted, or NOT_FOUND.
bool row_is_chosen(RowChoice *choice, const Converter *converter, const Row *row, size_t across);

// Whether a cell is the heading of a column that is tested, as in a second export's heading.
bool row_names_tested_column(const ColumnPlan *plan, const Row *row);

void row_choice_free(RowChoice *choice);

#endif
