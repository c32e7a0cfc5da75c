// The usual cell needs little to be written: plain text, a whole number, a time in the records'
// own form, or the outcome of a test. Such a cell is checked and then copied. Any other takes the
// long way.
#ifndef IMPORT_CONVERSION_VERBATIM_H
#define IMPORT_CONVERSION_VERBATIM_H

#include "core/calendar/digits.h"
#include "import/conversion/synonyms.h"
#include "import/mapping/mapping.h"

enum { VERBATIM_STRIDE = 32, NAIVE_TIME_LENGTH = 19 };

typedef enum {
    VERBATIM_NEVER,
    VERBATIM_TEXT,
    VERBATIM_WHOLE,
    VERBATIM_TRUTH,
    VERBATIM_TIME,
    VERBATIM_ZONED, // read as a time is, but written as --tz has placed it
} VerbatimKind;

// One for each binding.
typedef struct {
    VerbatimKind kind;
    bool is_quoted;
    const Binding *binding;
    size_t column;              // 0 for VERBATIM_NEVER
    void *into;                 // its member of the record's struct; NULL for a name of the user's
    char lead[VERBATIM_STRIDE]; // ,"name": and any opening quote
    size_t lead_length;
    Text cell; // of the latest row, if that is to be copied

    // The first labels that a regular expression was tried on, and whether each passed.
    Names tested;
    ARRAY(bool) passed;
} Verbatim;

// `value` is the struct that rows are read into.
Verbatim verbatim_for(const Binding *binding, const ImportRules *rules, void *value);
void verbatim_free(Verbatim *verbatim);

// Each of these four sets the field from a cell of a plain row. The first three may decline.

static inline bool verbatim_text(const Verbatim *verbatim, Text cell) {
    if (says_nothing(cell, true))
        return !cell.length && (!verbatim->into || verbatim->binding->field->presence != REQUIRED);
    if (verbatim->into)
        *(Text *)verbatim->into = cell;
    return true;
}

static HOT_INLINE bool verbatim_whole(const Verbatim *verbatim, Text cell) {
    const Field *field = verbatim->binding->field;
    uint32_t whole;
    if (!cell.length || read_count(cell.bytes, &whole) != cell.length ||
        (whole == 0 && !range_holds(field->range, 0)))
        return false;
    if (field->kind == FIELD_NUMBER)
        *(double *)verbatim->into = whole;
    else
        *(Count *)verbatim->into = whole;
    return true;
}

// 2024-01-31T08:05:00 and the like, in the years 2000 to 2099.
static HOT_INLINE bool verbatim_time(const Verbatim *verbatim, Text cell) {
    Time *time = verbatim->into;
    Error told_later;
    if (cell.length < NAIVE_TIME_LENGTH || memcmp(cell.bytes, "20", 2) != 0 ||
        !time_parse(cell, time, &told_later)) {
        *time = (Time){0};
        return false;
    }
    if (time->kind == TIME_NAIVE && verbatim->binding->says_utc)
        time->kind = TIME_ZULU;
    return true;
}

// Gives "true" or "false", to be put in place of the cell.
Text verbatim_truth(Verbatim *verbatim, Text cell);

// Whether a time would be written as it stands. A leap second and the offset -00:00 are not.
static inline bool verbatim_copies_time(const Verbatim *verbatim, Text cell) {
    const size_t rest = cell.length - NAIVE_TIME_LENGTH;
    const char *offset = cell.bytes + NAIVE_TIME_LENGTH;
    return verbatim->kind == VERBATIM_TIME &&
           (rest == 0 || (rest == 1 && *offset == 'Z') ||
            (rest == 6 && offset[3] == ':' && memcmp(offset, "-00:00", 6) != 0)) &&
           cell.bytes[16] == ':' && cell.bytes[17] != '6';
}

// The room that a member needs, for a cell of that length.
static inline size_t verbatim_room(size_t length) {
    return length + 2 * (size_t)VERBATIM_STRIDE;
}

// Each of the rest writes a member and returns its end. Copies of a fixed size are the quickest,
// and the row's padding allows them.

static HOT_INLINE char *verbatim_put_cell(char *to, const Verbatim *verbatim, Text cell) {
    const size_t quote = verbatim->is_quoted;
    char *const value = to + verbatim->lead_length;
    memcpy(to, verbatim->lead, VERBATIM_STRIDE);
    memcpy(value, cell.bytes, VERBATIM_STRIDE);
    for (size_t at = VERBATIM_STRIDE; at < cell.length; at += VERBATIM_STRIDE)
        memcpy(value + at, cell.bytes + at, VERBATIM_STRIDE);
    value[cell.length] = '"';
    return value + cell.length + quote;
}

// The cell if it can be copied, or else the time that is in the struct.
static HOT_INLINE char *verbatim_put_time(char *to, const Verbatim *verbatim, Text cell) {
    if (verbatim_copies_time(verbatim, cell)) {
        char *const end = verbatim_put_cell(to, verbatim, cell);
        to[verbatim->lead_length + DATE_LENGTH] = 'T';
        return end;
    }
    memcpy(to, verbatim->lead, VERBATIM_STRIDE);
    to = time_format(to + verbatim->lead_length, *(const Time *)verbatim->into);
    *to = '"';
    return to + 1;
}

#endif
