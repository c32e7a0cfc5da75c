// What a workbook says about its sheets: where they are, its shared texts, and which cell
// styles show a date or a time.
#ifndef IMPORT_WORKBOOK_WORKBOOK_H
#define IMPORT_WORKBOOK_WORKBOOK_H

#include "core/base/buffer.h"
#include "core/base/names.h"
#include "import/workbook/package.h"

typedef struct {
    Text name, relation, part;
    bool is_hidden;
} Sheet;

// Starts zeroed.
typedef struct {
    ARRAY(Sheet) sheets;
    bool epoch_1904;
    Buffer texts;
    ARRAY(uint32_t) text_ends;
    ARRAY(bool) style_shows_time;
    Arena arena;
} Workbook;

MUST_CHECK bool workbook_read(Workbook *workbook, Package *package, Error *error);
void workbook_free(Workbook *workbook);

// Not given if there is no such text.
Text workbook_text(const Workbook *workbook, size_t number);

// Appends a <t> element's text, with escapes such as _x000D_ undone.
void workbook_unescape(Buffer *out, Text text);

#endif
