// Cuts one row of delimited text into cells: RFC 4180, with any separator and any line end.
#ifndef IMPORT_TABULAR_ROW_CUTTER_H
#define IMPORT_TABULAR_ROW_CUTTER_H

#include "import/cells/row.h"

enum { MEMO_COLUMNS = 64, MEMO_LENGTH = 128 };

// The last short text of a column that had to be re-encoded. Such texts are mostly labels, which
// repeat from row to row.
typedef struct {
    Buffer raw, mended;
    Text text;
    bool is_doubtful;
} MendedText;

// Starts zeroed, but for its separator.
typedef struct {
    char separator;
    ARRAY(Cell) cells; // stops growing once it is past COLUMN_LIMIT
    Indices dittos;    // the columns that hold a lone quote, if those were asked for
    Indices odd_bytes; // where the row has bytes that a JSON string cannot hold as they are
    Buffer unquoted, mended;
    MendedText memos[MEMO_COLUMNS];
} RowCutter;

typedef struct {
    const char *stop; // the row's line end, or the end of the text
    Count inner_lines;
    bool is_unclosed, is_stray; // a quote is not closed at all, or not where a cell ends
    bool is_plain, is_doubtful; // as in a Row
} RowCut;

// The text is a Window's, with its padding. The cells are valid until the next call.
void row_cut(RowCutter *cutter, Text text, RowCut *cut);

// A byte at a time, as row_cut does for unusual rows. With `reads_dittos`, a quote that is alone
// in its cell opens nothing.
RowCut row_cut_general(RowCutter *cutter, Text text, bool reads_dittos);
void row_cutter_free(RowCutter *cutter);

static inline bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

#endif
