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

// An average or a count, with nothing but its label where dates belong.
bool is_undated_summary(const ColumnPlan *plan, const Row *row);

// Nothing stands where dates belong, unless it is the row's label.
bool is_undated(const ColumnPlan *plan, const Row *row);

// Just a month's name, as over each part of a report.
bool is_month_row(const Row *row);

// Two or more of its cells hold words, or figures other than zero.
bool has_content(const Row *row);

// For a row above the heading: whether it looks like one of a table, and not like a title.
bool looks_like_data(const Row *row, size_t heading_cells);

size_t filled_cells(const Row *row);

// Most rows start with an id such as S12, or a date. Such a row is no heading, filler or total.
// `read` is the cell of the first binding.
static inline bool cells_start_as_data(const ColumnPlan *plan, Text first, Text read) {
    return first.length > 1 && is_digit(first.bytes[1]) &&
           is_digit(first.bytes[first.length - 1]) &&
           !text_equal(first, plan->headings.items[0].text) && read.length &&
           is_digit(read.bytes[read.length - 1]);
}

#endif
