// Stored records as a table of the report.
#ifndef SHOW_REPORT_PARTS_ROWS_TABLE_H
#define SHOW_REPORT_PARTS_ROWS_TABLE_H

#include "show/html/html_table.h"
#include "show/report_parts/store.h"

// The named fields, with spaces between, as rel-table shows them; NULL for those of the type's
// view. A field that no row has is left out.
HtmlTable html_table_of_rows(Arena *words, Rows rows, const char *fields);

#endif
