// What a workbook of any format says about its sheets: their names, the texts that they share,
// and which cell styles show a date or a time.
#ifndef IMPORT_WORKBOOK_WORKBOOK_H
#define IMPORT_WORKBOOK_WORKBOOK_H

#include "core/base/names.h"
#include "import/cells/row.h"

typedef struct {
    Text name;
    bool is_hidden, is_chart;
    Text relation, part; // xlsx
    uint64_t from, to;   // xls and ods: where its cells are
} Sheet;

// Whether the file says that the values of its formulas were calculated.
typedef enum { FORMULAS_UNKNOWN, FORMULAS_CALCULATED, FORMULAS_PENDING } FormulaState;

// Starts zeroed, but for its format.
typedef struct {
    TableFormat format;
    ARRAY(Sheet) sheets;
    bool epoch_1904;
    FormulaState formulas;
    Buffer texts;
    ARRAY(uint32_t) text_ends;
    Names format_ids;
    ARRAY(TimeDisplay) formats, styles;
    Arena arena;
} Workbook;

// Each fails at its limit. The sheet's name is copied.
MUST_CHECK bool workbook_note_sheet(Workbook *workbook, Sheet sheet, Error *error);
MUST_CHECK bool workbook_note_format(Workbook *workbook, long id, const char *code, Error *error);
MUST_CHECK bool workbook_note_style(Workbook *workbook, long format_id, Error *error);

// To be called after each addition to `texts`; `is_whole` ends the text.
MUST_CHECK bool workbook_took_text(Workbook *workbook, bool is_whole, Error *error);

// Not given if there is no such text.
Text workbook_text(const Workbook *workbook, size_t number);
TimeDisplay workbook_display(const Workbook *workbook, size_t style);
void workbook_free(Workbook *workbook);

// Each sets the error, and returns false.
bool workbook_encrypted(Error *error);
bool workbook_damaged(Error *error);

#endif
