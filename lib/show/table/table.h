// Records gathered into tables, one for each type.
#ifndef SHOW_TABLE_TABLE_H
#define SHOW_TABLE_TABLE_H

#include "core/base/names.h"
#include "core/json/object.h"
#include "core/schema/schema.h"
#include "core/stream/spool.h"

typedef struct {
    Text name;
    const Field *field; // NULL unless the type declares it
    bool filled;        // some row has a value
    bool has_text, has_fraction;
    double largest;
} Column;

typedef ARRAY(Column) Columns;

typedef struct {
    double rank;
    char *line;
} RankedRow;

typedef ARRAY(RankedRow) Ranking;

typedef struct {
    Text name, by;          // `by` is given for the part of a breakdown that is by one field
    const RecordType *type; // NULL for a type of the user's
    Names column_names;
    Columns columns;
    Count rows_cut;
    bool synthetic, has_partial_period;

    Spool rows;
    Names groups;
    ARRAY(Ranking) rankings; // by group: the largest rows so far
} Table;

typedef struct {
    TextList types, fields; // empty for all types, and for the usual fields
    bool for_reading;       // breakdowns are split by field and cut, and notes are always shown
    Count top;              // rows kept of each ranked group; 0 for all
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
TableWriter tables_write_text, tables_write_markdown, tables_write_csv;

#endif
