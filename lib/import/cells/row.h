// The rows of somebody's table, whatever its format. A reader pushes them into a RowSink.
#ifndef IMPORT_CELLS_ROW_H
#define IMPORT_CELLS_ROW_H

#include "core/base/array.h"
#include "core/base/error.h"
#include "core/base/quantity.h"
#include "core/json/object.h"

// Those of a spreadsheet.
enum { COLUMN_LIMIT = 16384 };

// How far down a heading is looked for.
enum { HEADING_ROWS = 100 };

typedef enum {
    CELL_TEXT,
    CELL_NUMBER, // the format says so, and it is in JSON's notation
    CELL_DAYS,   // likewise, and a spreadsheet shows it as a date or a time
    CELL_JSON,   // true, false or an array, as written
} CellKind;

// UTF-8, without the space around it.
typedef struct {
    Text text;
    CellKind kind;
} Cell;

typedef struct {
    const Cell *cells;
    size_t count;
    Count line;
    Text raw;         // as the file has it, if the file is text
    bool is_unended;  // the file stops on it, with no line end
    bool is_doubtful; // some of it is neither UTF-8 nor likely to be Windows-1252
    bool is_plain;    // its cells need no escapes in JSON, and PADDING bytes follow its text
} Row;

typedef enum { FORMAT_DELIMITED, FORMAT_XLSX, FORMAT_JSON } TableFormat;

// What a reader found out about the table that follows.
typedef struct {
    TableFormat format;
    const char *encoding;
    char separator;
    Text sheet; // or the path to the rows of a JSON document
    bool epoch_1904;
} TableFacts;

// How well a row would do as the heading.
typedef struct {
    bool fits;    // it has every column that is needed
    size_t known; // its cells that name a field
    size_t words; // its cells that are neither empty nor a value
} Fitness;

typedef struct {
    void *context;
    Fitness (*judge)(void *context, const Row *row);
    void (*begin)(void *context, const TableFacts *facts);
    bool (*row)(void *context, const Row *row, Error *error);
    bool (*end)(void *context, Error *error);

    // JSON has no heading row: this gives the keys so far, whenever there are more.
    void (*keys)(void *context, const Row *keys);

    // Offers a line of JSON before it is made a row; sets *taken if that is the end of it.
    bool (*record)(void *context, const Object *object, const Row *keys, bool *taken, Error *error);

    // Notes where reading has got to. With an error, true if the row may be left out.
    void (*at_line)(void *context, Count line);
    bool (*skip)(void *context, Text raw, Error *error);
} RowSink;

// What the user says about a file; each is NULL or 0 to have it found.
typedef struct {
    const char *encoding, *sheet;
    char separator;
} TableHints;

typedef enum { PARSE_FAILED, PARSE_UNDECIDED, PARSE_DONE } Parse;

// Empty past the row's end.
static inline const Cell *row_cell(const Row *row, size_t column) {
    static const Cell empty = {{"", 0}, CELL_TEXT};
    return column < row->count ? &row->cells[column] : &empty;
}

static inline bool fitness_exceeds(Fitness a, Fitness b) {
    return a.fits != b.fits ? a.fits : a.known != b.known ? a.known > b.known : a.words > b.words;
}

#endif
