// A record type is declared once, as a table of fields over one of the domain's structs.
// Reading, writing, importing, rel-table and gridrel-records(5) all follow that table.
#ifndef CORE_SCHEMA_SCHEMA_H
#define CORE_SCHEMA_SCHEMA_H

#include "core/base/quantity.h"
#include "core/calendar/time.h"

typedef enum {
    FIELD_TEXT,
    FIELD_NUMBER,
    FIELD_COUNT,
    FIELD_FLAG,   // yes, no or not given
    FIELD_BOOL,   // false when not given; an optional one is written only when true
    FIELD_CHOICE, // an enum whose values 1, 2, ... are named by `choices`
    FIELD_DATE,
    FIELD_TIME,
    FIELD_NUMBERS,
    FIELD_TEXTS,
} FieldKind;

typedef enum {
    OPTIONAL, // left out when not given
    REQUIRED,
    NULLABLE, // written as null when not given
    APPENDED, // left out, but null from the filter that adds it to a record
} Presence;

typedef struct {
    Text name;
    FieldKind kind;
    size_t offset;
    const char *about; // for the manual: a phrase without a full stop
    Presence presence;
    Range range;
    const char *const *choices; // NULL-terminated
    const char *unit;
    const char *label;     // a table's heading, if not the name
    int decimals;          // in a table; 0 leaves it to the size of the column's numbers
    const char *spellings; // other headings that rel-import takes for it, with commas between
} Field;

// How rel-table shows a type. Each list is of field names, with spaces between.
typedef struct {
    const char *title;
    const char *columns; // one that no record fills is left out
    const char *groups;  // rows that agree in these are ranked together...
    const char *rank;    // ...by this field, and all but the largest are cut
} View;

typedef struct {
    Text name;
    const char *about; // for the manual: whole sentences
    size_t size;
    const Field *fields;
    size_t field_count;

    // Checks what spans fields, and may fill in what follows from them. May be NULL.
    bool (*check)(void *value, Error *error);
    bool takes_any_column; // rel-import keeps the columns that are not fields too
    View view;
} RecordType;

// clang-format off
#define FIELD_KIND_OF(member) _Generic((member),                                                   \
    Text: FIELD_TEXT, double: FIELD_NUMBER, Count: FIELD_COUNT, Flag: FIELD_FLAG,                  \
    bool: FIELD_BOOL, unsigned: FIELD_CHOICE, Date: FIELD_DATE, Time: FIELD_TIME,                  \
    NumberList: FIELD_NUMBERS, TextList: FIELD_TEXTS)
// clang-format on

// Opens a Field: {FIELD(Outage, customers), "customers interrupted", .presence = REQUIRED}.
// Its kind follows from the member's type.
#define FIELD_NAMED(name, Struct, member)                                                          \
    TEXT_INIT(name), FIELD_KIND_OF(((Struct *)0)->member), .offset = offsetof(Struct, member)
#define FIELD(Struct, member) FIELD_NAMED(#member, Struct, member)

// Opens a RecordType: {RECORD("outage", Outage, outage_fields), .about = ...}.
#define RECORD(type_name, Struct, table)                                                           \
    .name = TEXT_INIT(type_name), .size = sizeof(Struct), .fields = (table),                       \
    .field_count = COUNT_OF(table)

// NULL if the type has no such field.
const Field *schema_field(const RecordType *type, Text name);

// Sets every field of the struct to "not given", and the rest of it to zero. Returns `value`.
void *schema_blank(const RecordType *type, void *value);

// Such a struct as a value: BLANK(Day, day_type).
#define BLANK(Struct, type) (*(Struct *)schema_blank(&(type), &(Struct){0}))

// Appends "a, b or c".
void schema_name_choices(const char *const *choices, Error *error);

static inline void *field_in(const Field *field, void *value) {
    return (char *)value + field->offset;
}

static inline const void *field_of(const Field *field, const void *value) {
    return (const char *)value + field->offset;
}

static HOT_INLINE bool field_given(const Field *field, const void *value) {
    const void *at = field_of(field, value);
    switch (field->kind) {
    case FIELD_TEXT:
        return text_given(*(const Text *)at);
    case FIELD_NUMBER:
        return known(*(const double *)at);
    case FIELD_COUNT:
        return *(const Count *)at != NO_COUNT;
    case FIELD_FLAG:
        return *(const Flag *)at != FLAG_UNKNOWN;
    case FIELD_BOOL:
        return *(const bool *)at || field->presence != OPTIONAL;
    case FIELD_CHOICE:
        return *(const unsigned *)at != 0;
    case FIELD_DATE:
        return *(const Date *)at != NO_DATE;
    case FIELD_TIME:
        return time_given(*(const Time *)at);
    case FIELD_NUMBERS:
        return ((const NumberList *)at)->items || field->presence == REQUIRED;
    case FIELD_TEXTS:
        return ((const TextList *)at)->items || field->presence == REQUIRED;
    }
    return false;
}

// Stores a number in a number or count field, if it is in the field's range.
MUST_CHECK static HOT_INLINE bool field_set_number(const Field *field, void *value, double number,
                                                   Error *error) {
    if (!range_holds(field->range, number))
        return FAIL(error, ERROR_ROW, "must be %s", range_describe(field->range));
    if (field->kind == FIELD_NUMBER)
        *(double *)field_in(field, value) = number;
    else if (is_integer(number))
        *(Count *)field_in(field, value) = (Count)number;
    else
        return FAIL(error, ERROR_ROW, "must be %s", range_describe(RANGE_INTEGER));
    return true;
}

#endif
