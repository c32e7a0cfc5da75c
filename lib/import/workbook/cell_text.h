// The notations in which workbooks store a cell's text.
#ifndef IMPORT_WORKBOOK_CELL_TEXT_H
#define IMPORT_WORKBOOK_CELL_TEXT_H

#include <stdint.h>

#include "core/base/buffer.h"

// Appends a unit of UTF-16 as UTF-8. Half a surrogate pair is U+FFFD until its other half comes.
// *high starts at 0, and carries the first half from one call to the next.
void append_utf16_unit(Buffer *out, uint32_t unit, uint32_t *high);

// Appends the text of an xlsx element, with escapes such as _x000D_ undone.
void append_unescaped(Buffer *out, Text text);

// Appends an ISO 8601 time, with or without its date, rounded to the millisecond. Spreadsheets
// write 16:00 as 15:59:59.9999998.
void append_rounded_time(Buffer *out, Text text);

#endif
