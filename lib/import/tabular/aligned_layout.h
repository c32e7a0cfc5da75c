// Where the columns of aligned text are, and how a line is cut into them. Positions count
// characters, with a tab stop at every eighth.
#ifndef IMPORT_TABULAR_ALIGNED_LAYOUT_H
#define IMPORT_TABULAR_ALIGNED_LAYOUT_H

#include "import/cells/row.h"

enum { ALIGNED_WIDTH_LIMIT = 1 << 14 };

// Starts zeroed.
typedef struct {
    Buffer text;     // UTF-8
    Buffer shape;    // a byte for each position: the character if it is ASCII, and else x
    Indices offsets; // into the text, of each position and of the end
    bool is_doubtful;
    ARRAY(Cell) cells;
} AlignedLine;

// The space between two headings, and the position in it that the rows leave blank.
typedef struct {
    size_t from, to, cut;
} ColumnGap;

typedef ARRAY(ColumnGap) ColumnGaps;

// Takes a line off the text, with its end: LF, CR or both. False once nothing is left.
bool aligned_take_line(Text *rest, Text *raw);

// False if the line is wider than the limit.
bool aligned_line_set(AlignedLine *line, Text raw);
void aligned_line_free(AlignedLine *line);

// Sets the line's cells to its pieces, between runs of at least so many spaces.
void aligned_line_split(AlignedLine *line, size_t spaces);

// Sets the line's cells by the gaps. False if it does not keep to them; its cells are then its
// pieces between double spaces.
bool aligned_line_cut(AlignedLine *line, const ColumnGaps *gaps);

// By the heading and the first of the lines below it.
void aligned_find_gaps(const AlignedLine *heading, Text below, ColumnGaps *gaps);

#endif
