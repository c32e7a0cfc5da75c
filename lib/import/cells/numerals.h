// Numbers as people write them: 1,250.5 and 1.250,5 and 1 250,5.
//
// The decimal mark is decided for a column and never for a cell. A cell such as 1,250 is
// undecided until another in its column shows the mark.
#ifndef IMPORT_CELLS_NUMERALS_H
#define IMPORT_CELLS_NUMERALS_H

#include "import/cells/row.h"

typedef enum { DECIMAL_POINT = 1, DECIMAL_COMMA } DecimalMark;

// Starts zeroed, or with the mark that the user gave.
typedef struct {
    DecimalMark mark;
    bool is_given;
    char doubted;  // the mark in the first undecided cell
    bool has_bare; // some cell has no mark, so the column has no fixed decimals
} NumberStyle;

// In a column of whole numbers, 1,250 and 1.250 can only be 1250.
MUST_CHECK Parse numeral_parse(const Cell *cell, bool is_whole, NumberStyle *style, double *number,
                               Error *error);

// At the end of the table, for a column that is still undecided: takes the mark of the other
// columns (0 if they show none, or disagree), or what the separator implies. False if in doubt.
bool number_style_conclude(NumberStyle *style, bool is_whole, DecimalMark others, char separator);

// Whether it could be a number under either mark.
bool is_numeral(const Cell *cell);

#endif
