// A first look at a sheet or an archive's member, to choose whether to read it; and the list of
// those that were not read.
#ifndef IMPORT_CELLS_ROW_SURVEY_H
#define IMPORT_CELLS_ROW_SURVEY_H

#include "core/base/arena.h"
#include "import/cells/row.h"

typedef struct {
    Fitness heading;       // the best of its first rows
    bool fits_in_two_rows; // two of them fit when they are joined
    bool has_sheets;       // it is a workbook, or JSON with its rows at a path
    Count rows;            // that are not blank
    size_t width;          // the most filled cells in a row that has a number or a time
} TableSurvey;

typedef struct {
    RowSink sink;
    const RowSink *judge;
    bool stops_at_fit, is_keyed;
    TableSurvey survey;
    Count rows_in_table;
    Arena arena;
    ARRAY(Cell) above;
} RowSurveyor;

// A sink that takes rows in place of `judge`. With `stops_at_fit`, it refuses the first row of
// figures under a heading that fits, with an error of the kind ERROR_NONE.
const RowSink *surveyor_start(RowSurveyor *surveyor, const RowSink *judge, bool stops_at_fit);
TableSurvey surveyor_finish(RowSurveyor *surveyor);

bool survey_exceeds(const TableSurvey *a, const TableSurvey *b);

// Why a table that was not chosen is not read.
const char *survey_reason(const TableSurvey *survey);

// Start it with its first three members.
typedef struct {
    const RowSink *sink;
    const char *noun; // such as "sheet"
    bool is_quiet;    // the user chose what to read
    bool reads_pairs; // a table that was read has only two columns
    Count tables, rows, left_out;
    const char *reason;
    Buffer names;
} UnreadList;

// All the tables that were read come before those that were not.
void unread_list_note_read(UnreadList *list, const TableSurvey *survey);
void unread_list_add(UnreadList *list, Text name, const TableSurvey *survey, const char *reason);

// For a table that is known to be data. Its count of rows may be 0, for unknown.
void unread_list_add_data(UnreadList *list, Text name, Count rows, const char *reason);

// Raises one doubt for them all, and frees the list. The reasons must last until then.
void unread_list_finish(UnreadList *list);

#endif
