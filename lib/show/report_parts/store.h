// The records that a report is made from.
#ifndef SHOW_REPORT_PARTS_STORE_H
#define SHOW_REPORT_PARTS_STORE_H

#include "core/schema/schema.h"
#include "history/indices/breakdown.h"

// Records of one type, as its structs. Their texts are NUL-terminated. They, and each list that
// a function here returns, belong to the store.
typedef struct {
    const RecordType *type;
    const void **items;
    size_t count;
} Rows;

typedef struct {
    const RecordType *type;
    ARRAY(const void *) kept;
    Count seen;
    bool is_used; // a section has asked for it
} StoredType;

// Starts zeroed.
typedef struct {
    History history;
    ShareBook shares;
    ARRAY(StoredType) types;
    bool synthetic; // some record says so
    Arena texts;
    ARRAY(void *) blocks;
} RecordStore;

// Counts a record, and keeps a copy unless it has `most` of that type already.
void store_add(RecordStore *store, const RecordType *type, const void *value, size_t most);
Rows store_rows(RecordStore *store, const RecordType *type);

// None yet, with room for that many.
Rows store_empty_rows(RecordStore *store, const RecordType *type, size_t room);

// Every function that takes a field's name looks it up here, even when there are no rows. A name
// that the type lacks ends the program, so any test that reaches the call finds the slip.
const Field *rows_field(Rows rows, Text name);

// Those whose text or choice field has that value; an empty value also picks those without one.
Rows rows_where(RecordStore *store, Rows rows, const char *field, Text value);

// Those that have the field.
Rows rows_given(RecordStore *store, Rows rows, const char *field);

// The largest of a number field first, and those without it last. Ties keep their order.
Rows rows_ranked(RecordStore *store, Rows rows, const char *field);

// The first row with each value of a text or choice field.
Rows rows_distinct(RecordStore *store, Rows rows, const char *field);
Rows rows_first(Rows rows, size_t most);
Rows rows_last(Rows rows, size_t most);

// NaN if it is not given.
double row_number(Rows rows, size_t row, const char *field);

// A text or a choice's name; empty if it is not given.
Text row_text(Rows rows, size_t row, const char *field);

// How many have the field.
size_t rows_with(Rows rows, const char *field);

#endif
