// The rows of a table that are not data.
#ifndef IMPORT_IMPORTER_NON_DATA_H
#define IMPORT_IMPORTER_NON_DATA_H

#include "import/mapping/mapping.h"

bool is_blank_row(const Row *row);

// Nothing but blanks and rules such as ---- in the columns that are read.
bool is_filler_row(const ColumnPlan *plan, const Row *row);

bool repeats_heading(const ColumnPlan *plan, const Row *row);
bool is_units_row(const ColumnPlan *plan, const Row *row);

// Its first word is Total or the like.
bool is_totals_row(const Row *row);

// That word is all of its first cell.
bool is_just_total(const Row *row);

// One cell of words in a wider table, such as a footnote or a page title.
bool is_remark_row(const ColumnPlan *plan, const Row *row);

// A subtotal as spreadsheets label it: "North Total".
bool ends_in_total(const Row *row);

// Its first cell has several words, and starts or ends with Total or the like.
bool mentions_total(const Row *row);

// A subtotal or an average, with nothing but its label where dates belong.
bool is_undated_summary(const ColumnPlan *plan, const Row *row);

#endif
