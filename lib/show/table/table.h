// Records gathered into tables, one for each type.
#ifndef SHOW_TABLE_TABLE_H
#define SHOW_TABLE_TABLE_H

#include "core/base/names.h"
#include "core/json/object.h"
#include "core/schema/schema.h"
#include "core/stream/spool.h"
#include "show/table/ranking.h"

typedef struct {
    Text name;
    const Field *field; // NULL unless the type declares it
    bool filled;        // some row has a value
    bool has_text, has_fraction;
    bool is_of_index; // its figures are of the index that each row names
    double largest;
    size_t longest; // in bytes
} Column;

typedef ARRAY(Column) Columns;

typedef struct {
    Text name, by;          // `by` is given for the part of a breakdown that is by one field
    const RecordType *type; // NULL for a type of the user's
    Names column_names;
    Columns columns;
    Count row_count, rows_cut;
    Count leaders; // rows that are shown although they are not among the largest
    bool synthetic, has_partial_period;

    Spool rows;
    Ranking ranking; // its view is NULL unless the table is cut
} Table;

typedef enum {
    TABLE_FOR_READING, // the usual columns; breakdowns are split by field and cut
    TABLE_AS_SHEETS,   // every row, and every column that holds something
    TABLE_AS_DATA,     // every row and column, and no notes unless they are asked for
} TableForm;

typedef ARRAY(Text) TableNames;

typedef struct {
    TableNames types;  // empty for all
    TableNames fields; // empty for the usual ones; tables_close spells them as the records do
    TableForm form;
    Count top;          // rows kept of each ranked group, for reading; 0 for all
    bool keeps_leaders; // of a table by cause or the like: see Ranking
} TableRules;

// Start it as (Tables){.rules = ...}.
typedef struct {
    TableRules rules;
    Names keys;
    ARRAY(Table) tables;
    Count notes_left_out;
    Buffer key;
} Tables;

MUST_CHECK bool tables_add(Tables *tables, const Object *record, Error *error);

// After the last record. Leaves the tables that are to be shown, in order, and fails if a field
// or type that was asked for does not exist.
MUST_CHECK bool tables_close(Tables *tables, Error *error);

// A table that has more rows than `top`, and that `top` would be expected to cut but does not.
const Table *tables_uncut(const Tables *tables);

// Replaces `shown` by the columns that the rules ask of the table.
void table_columns(const Table *table, const TableRules *rules, Columns *shown);

typedef void RowVisitor(void *context, const Object *row);
MUST_CHECK bool table_visit(Table *table, RowVisitor *visit, void *context, Error *error);

// Where a table is written: append to `buffer`, and call `wrote` after each line.
typedef struct {
    Buffer *buffer;
    void (*wrote)(void *context);
    void *context;
} TableOutput;

typedef bool TableWriter(Tables *tables, TableOutput output, Error *error);
TableWriter tables_write_text, tables_write_markdown, tables_write_csv, tables_write_xlsx;

#endif
