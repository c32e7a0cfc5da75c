// The words and figures in a table that is for reading. All of it is safe on a terminal.
#ifndef SHOW_TABLE_CELL_H
#define SHOW_TABLE_CELL_H

#include "show/table/table.h"

void cell_title(Buffer *out, const Table *table);
void cell_heading(Buffer *out, const Table *table, const Column *column);
void cell_value(Buffer *out, const Column *column, const Object *row);

// Sentences on what the table leaves out or marks, each on a line of its own.
void cell_footnotes(Buffer *out, const Table *table, const TableRules *rules);

// Empty if it has none.
Text column_unit(const Column *column);
bool column_is_numeric(const Column *column);

// Its numbers name something, and take no commas.
bool column_is_label(const Column *column);

// How many to show of a number in the column. `row` may be NULL.
int cell_decimals(const Column *column, const Object *row);

#endif
