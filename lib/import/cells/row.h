// The rows of somebody's table, whatever its format. A reader pushes them into a RowSink.
#ifndef IMPORT_CELLS_ROW_H
#define IMPORT_CELLS_ROW_H

#include "core/base/array.h"
#include "core/base/buffer.h"
#include "core/base/error.h"
#include "core/base/quantity.h"
#include "core/json/object.h"
#include "core/schema/findings.h"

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

// How a spreadsheet shows a number of days.
typedef enum {
    SHOWN_PLAIN,   // not as a time at all
    SHOWN_ELAPSED, // as a length of time: [h]:mm, or d hh:mm
    SHOWN_CLOCK,   // as a time of day, which hides whole days
    SHOWN_DATE,    // with a month or a year
} TimeDisplay;

// UTF-8, without the space around it.
typedef struct {
    Text text;
    CellKind kind;
    TimeDisplay display; // of CELL_DAYS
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

typedef enum {
    FORMAT_DELIMITED,
    FORMAT_XLSX,
    FORMAT_JSON,
    FORMAT_XLS,
    FORMAT_ODS,
    FORMAT_ALIGNED
} TableFormat;

// What a reader found out about the table that follows. Its texts last until the table's end.
typedef struct {
    TableFormat format;
    const char *encoding;
    char separator;
    Text sheet; // or the path to the rows of a JSON document
    bool epoch_1904;
    Text member; // of a zip archive
} TableFacts;

// A sheet, a member of an archive or an array of JSON that has rows and is not read.
typedef struct {
    Text name;
    Count rows; // that are not blank, headings included
    const char *reason;
    bool is_data; // else it is shown to be none, as a page of notes is
} UnreadTable;

// Something that a reader had to assume, or could not read. It becomes a warning and a finding.
typedef struct {
    FindingKind kind;
    Count line;  // of one case, to be tallied; or 0 if it is of the whole file, to be told now
    Count count; // of the cases, if it is of the whole file
    const char *message;
} ReaderDoubt;

typedef enum {
    COLUMN_UNUSED,
    COLUMN_READ,
    COLUMN_SUMMED, // its cells add up over rows, as customers do
} ColumnUse;

// The weakest evidence for any of the columns that are needed.
typedef enum {
    FITS_BY_NAME,
    FITS_BY_NUMBER, // as under --map start=#2, which any table has
    FITS_LOOSELY,   // by a heading's words, or by other columns that stand in
} FitGrounds;

// How well a row would do as the heading.
typedef struct {
    bool fits;          // it has every column that is needed
    size_t known;       // its cells that name a field
    size_t words;       // its cells that are neither empty nor a value
    FitGrounds grounds; // if it fits
} Fitness;

struct Splitter;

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

    // Each of the rest may be NULL.
    void (*doubt)(void *context, const ReaderDoubt *doubt);

    // For the accounts only: the reader raises the doubt, once for all such tables of a file.
    void (*unread)(void *context, const UnreadTable *table);

    // What becomes of a column of the next row. None is used until the heading is found.
    ColumnUse (*column_use)(void *context, size_t column);

    // Between rows of delimited text, the sink may take some from the splitter by itself.
    void (*take_usual)(void *context, struct Splitter *splitter);

    Text member; // set by the reader of a zip archive, for the readers of its members
} RowSink;

// What the user says about a file; each is NULL or 0 to have it found.
typedef struct {
    const char *encoding, *sheet;
    char separator;
} TableHints;

typedef enum { PARSE_FAILED, PARSE_UNDECIDED, PARSE_DONE } Parse;

// Appends the table's place within its file: "May", "may.csv" or "2024.xlsx/May". That of plain
// text or JSON is empty.
void table_append_place(Buffer *out, const TableFacts *facts);

// Appends the format in words, as in: a workbook, sheet "May".
void table_append_format(Buffer *out, const TableFacts *facts);

// The row as the file has it; or for a workbook, as a line of CSV, which is made in `room`.
Text row_as_text(const Row *row, const TableFacts *facts, Buffer *room);

// Without the white space, control characters, no-break spaces and byte order marks around it.
Text cell_trim(Text text);

// Quick guesses from the first characters, for telling data from headings and notes.
bool cell_looks_like_value(const Cell *cell);
bool cell_looks_like_time(const Cell *cell);

// Each names the sink's member, if it has one.
void sink_begin(const RowSink *sink, TableFacts facts);
void sink_unread(const RowSink *sink, UnreadTable table);

// Line 0 stands for the whole file.
void sink_doubt(const RowSink *sink, FindingKind kind, Count line, Count count, const char *format,
                ...) PRINTF_LIKE(5, 6);

static inline ColumnUse sink_column_use(const RowSink *sink, size_t column) {
    return sink->column_use ? sink->column_use(sink->context, column) : COLUMN_READ;
}

static inline bool table_is_workbook(const TableFacts *facts) {
    return facts->format == FORMAT_XLSX || facts->format == FORMAT_XLS ||
           facts->format == FORMAT_ODS;
}

// Empty past the row's end.
static inline const Cell *row_cell(const Row *row, size_t column) {
    static const Cell empty = {{"", 0}, CELL_TEXT};
    return column < row->count ? &row->cells[column] : &empty;
}

static inline bool fitness_exceeds(Fitness a, Fitness b) {
    return a.fits != b.fits ? a.fits : a.known != b.known ? a.known > b.known : a.words > b.words;
}

// Between tables: one that fits on firmer grounds is the better, however few its known columns.
static inline bool table_fits_better(Fitness a, Fitness b) {
    return a.fits && b.fits && a.grounds != b.grounds ? a.grounds < b.grounds
                                                      : fitness_exceeds(a, b);
}

// Whether the user must choose between a table and the best one.
static inline bool table_is_rival(Fitness table, Fitness best) {
    return table.fits && table.grounds == best.grounds && best.grounds != FITS_BY_NUMBER;
}

#endif
