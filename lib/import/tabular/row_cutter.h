// Cuts one row of delimited text into cells: RFC 4180, with any separator and any line end.
#ifndef IMPORT_TABULAR_ROW_CUTTER_H
#define IMPORT_TABULAR_ROW_CUTTER_H

#include "core/json/plain.h"
#include "import/cells/row.h"
#include "import/tabular/cell_bounds.h"

enum { MEMO_COLUMNS = 64, MEMO_LENGTH = 128 };

typedef struct {
    Text text;
    bool is_doubtful, is_plain;
} MendedText;

// The last short text of a column that had to be re-encoded. Such texts are mostly labels, which
// repeat from row to row.
typedef struct {
    Buffer raw, room;
    MendedText mended;
} MendingMemo;

// Starts zeroed, but for its separator.
typedef struct {
    char separator;
    ARRAY(Cell) cells; // stops growing once it is past COLUMN_LIMIT
    Indices dittos;    // the columns that hold a lone quote, if those were asked for
    CellBounds *bounds;
    Buffer unquoted, mended;
    bool is_plain, is_doubtful; // as in a Row, of the cells that have been cut
    MendingMemo memos[MEMO_COLUMNS];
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

// A row as cell_bounds.h has it, whose cells are cut only as they are asked for. It lasts until the
// cutter's next row.
typedef struct {
    RowCutter *cutter;
    const CellBounds *bounds;
    Text raw;
} SimpleRow;

// For the functions below.
void row_cutter_ready(RowCutter *cutter);
void row_cutter_start_mending(RowCutter *cutter, Text raw);
Text row_cutter_trim(Text text);
Text row_cutter_mend(RowCutter *cutter, size_t column, Text text);
bool row_cutter_doubts(RowCutter *cutter, Text raw);

// False if the row that starts there is not simple. A separator = would hide the form ="007".
static HOT_INLINE bool simple_row_find(RowCutter *cutter, const char *start, SimpleRow *row) {
    if (!cutter->bounds)
        row_cutter_ready(cutter);
    CellBounds *bounds = cutter->bounds;
    if (cutter->separator == '=' || !cell_bounds_find(bounds, start, cutter->separator))
        return false;
    *row = (SimpleRow){cutter, bounds, {start, bounds->starts[bounds->count] - 1}};
    cutter->is_plain = !bounds->has_controls;
    cutter->is_doubtful = false;
    if (bounds->has_high)
        row_cutter_start_mending(cutter, row->raw);
    return true;
}

// Most cells are so short that this has no loop to mispredict.
static HOT_INLINE bool may_need_mending(Text cell) {
    const uint32_t stops = plain_stops_in_run(cell.bytes);
    return lowest_bit(stops | UINT64_C(1) << PLAIN_RUN) < cell.length;
}

// In the file's own encoding, which is enough for a cell that has to be ASCII.
static HOT_INLINE Text simple_row_unmended(const SimpleRow *row, size_t column) {
    const uint32_t *starts = &row->bounds->starts[column];
    Text cell = {row->raw.bytes + starts[0], starts[1] - starts[0] - 1};
    if (*cell.bytes == '"')
        cell = (Text){cell.bytes + 1, cell.length - 2};
    if (cell.length &&
        ((unsigned char)cell.bytes[0] <= ' ' || (unsigned char)cell.bytes[cell.length - 1] <= ' '))
        cell = row_cutter_trim(cell);
    return cell;
}

// As in a Cell. Padding follows it. It may move once some cell has been asked for twice.
static HOT_INLINE Text simple_row_cell(const SimpleRow *row, size_t column) {
    const Text cell = simple_row_unmended(row, column);
    return row->bounds->has_high && may_need_mending(cell)
               ? row_cutter_mend(row->cutter, column, cell)
               : cell;
}

// Whether the cells that were asked for need no escapes in JSON, and no cell's encoding is in
// doubt, which takes three bytes past ASCII together.
static inline bool simple_row_is_plain(const SimpleRow *row) {
    return row->cutter->is_plain &&
           !(row->bounds->has_high_run && row_cutter_doubts(row->cutter, row->raw));
}

#endif
