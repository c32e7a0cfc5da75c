// Where the cells of a simple row lie. Such a row is on one line, and each of its cells has no
// quotes or one at each end.
#ifndef IMPORT_TABULAR_CELL_BOUNDS_H
#define IMPORT_TABULAR_CELL_BOUNDS_H

#include "core/base/text.h"
#include "import/tabular/stops.h"

enum { SIMPLE_ROW_LIMIT = 1 << 14, CELL_FINDERS_MAX = 4 };

typedef struct CellBounds CellBounds;
typedef bool BoundsFinder(CellBounds *bounds, const char *row, char separator);

typedef struct {
    BoundsFinder *bare; // for rows of ASCII without quotes, controls or backslashes
    BoundsFinder *any;
} CellFinders;

// Those that this processor runs, from the portable ones to the quickest. Returns how many.
size_t cell_finders_list(CellFinders finders[CELL_FINDERS_MAX]);

struct CellBounds {
    CellFinders find;
    bool was_bare; // if the row before was not, find.bare is not tried

    size_t count;
    bool has_controls; // or backslashes
    bool has_high;     // bytes past ASCII
    bool has_high_run; // three of them together, or perhaps two

    // Cell i runs from starts[i] to before starts[i + 1] - 1, which is a separator or the line end.
    uint32_t starts[1 + SIMPLE_ROW_LIMIT + STOP_BLOCK];
};

// It has the quickest finders that this processor runs. The caller frees it.
CellBounds *cell_bounds_new(void);

// False if the row is not simple, or is longer than the limit. The row is in a Window's text, with
// its padding. The separator is ASCII, and no quote or line end.
static inline bool cell_bounds_find(CellBounds *bounds, const char *row, char separator) {
    return (bounds->was_bare && bounds->find.bare(bounds, row, separator)) ||
           bounds->find.any(bounds, row, separator);
}

static inline bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

#endif
