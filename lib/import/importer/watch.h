// Looks in the columns that are not read, and in the cause, for words that change what a row means.
#ifndef IMPORT_IMPORTER_WATCH_H
#define IMPORT_IMPORTER_WATCH_H

#include "import/conversion/convert.h"
#include "import/importer/doubts.h"

typedef enum {
    SIGN_NONE,
    SIGN_CANCELLED,
    SIGN_PLANNED,
    SIGN_BAD_QUALITY,
    SIGN_COMMAND,
    SIGN_OTHER_COUNT,
    SIGN_KINDS
} RowSign;

enum { WATCHED_FIRST_ROWS = 2000, REMEMBERED_CELLS = 256 };

typedef struct {
    size_t column;
    unsigned sought;     // a bit for each sign
    RowSign sign_of_yes; // under a heading such as Cancelled
    bool is_suggestive;  // by its heading; any other column is watched only in the first rows
    bool is_quality;
    Count rows[SIGN_KINDS];
    Text first[SIGN_KINDS];
    uint64_t remembered[REMEMBERED_CELLS]; // a cell's hash, with its sign in the low bits
} WatchedColumn;

// Starts zeroed.
typedef struct {
    ARRAY(WatchedColumn) columns;
    size_t customers_column, columns_seen;
    Count rows;
    Arena arena;
} ColumnWatch;

// Takes on the columns that the plan has gained.
void column_watch_extend(ColumnWatch *watch, const Converter *converter);

void column_watch_see(ColumnWatch *watch, const Row *row);

// After the first rows, a row may be shown cell by cell instead, to one of these two.
void column_watch_see_count(ColumnWatch *watch, WatchedColumn *watched, const Cell *cell,
                            Text customers);
void column_watch_see_label(ColumnWatch *watch, WatchedColumn *watched, Text text);

static inline bool is_watched_as_count(const WatchedColumn *watched) {
    return watched->sought == 1U << SIGN_OTHER_COUNT;
}

void column_watch_tell(const ColumnWatch *watch, const ColumnPlan *plan, Doubts *doubts);
void column_watch_clear(ColumnWatch *watch);

#endif
