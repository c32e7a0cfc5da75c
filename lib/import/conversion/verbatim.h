// The usual cell needs little to be written: plain text, a whole number, a time in the records'
// own form, or the outcome of a test. Such a cell is checked and then copied. Any other takes the
// long way.
#ifndef IMPORT_CONVERSION_VERBATIM_H
#define IMPORT_CONVERSION_VERBATIM_H

#include "import/conversion/synonyms.h"
#include "import/mapping/mapping.h"

enum { VERBATIM_STRIDE = 32, NAIVE_TIME_LENGTH = 19, MOST_VERBATIM_DIGITS = 9 };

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
    size_t column;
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

// Each sets the field from a cell of a plain row, or declines.
static inline bool verbatim_text(Text cell, Text *into) {
    if (says_nothing(cell, true))
        return false;
    if (into)
        *into = cell;
    return true;
}

static HOT_INLINE bool verbatim_whole(Text cell, const Field *field, void *into) {
    if (cell.length - 1 >= MOST_VERBATIM_DIGITS || (cell.bytes[0] == '0' && cell.length > 1))
        return false;
    int whole = 0;
    for (size_t i = 0; i < cell.length; i++) {
        if (!is_digit(cell.bytes[i]))
            return false;
        whole = 10 * whole + (cell.bytes[i] - '0');
    }
    if (field->kind == FIELD_NUMBER)
        *(double *)into = whole;
    else
        *(Count *)into = whole;
    return whole > 0 || range_holds(field->range, 0);
}

// Puts "true" or "false" in place of the cell.
void verbatim_truth(Verbatim *verbatim, const Binding *binding, Text cell);

// 2024-01-31T08:05:00 and the like, in the years 2000 to 2099.
static inline bool verbatim_zoned(Text cell, Time *into) {
    Error told_later;
    if (cell.length >= NAIVE_TIME_LENGTH && !memcmp(cell.bytes, "20", 2) &&
        time_parse(cell, into, &told_later))
        return true;
    *into = (Time){0};
    return false;
}

// Whether a time would be written as it stands. A leap second and the offset -00:00 are not.
static inline bool is_written_form(Text cell) {
    const size_t rest = cell.length - NAIVE_TIME_LENGTH;
    const char *offset = cell.bytes + NAIVE_TIME_LENGTH;
    return (rest == 0 || (rest == 1 && *offset == 'Z') ||
            (rest == 6 && offset[3] == ':' && memcmp(offset, "-00:00", 6) != 0)) &&
           cell.bytes[16] == ':' && cell.bytes[17] != '6';
}

// Copies of a fixed size are the quickest, and the row's padding allows them.
static inline void verbatim_put(Buffer *out, const Verbatim *verbatim) {
    const Text cell = verbatim->cell;
    const VerbatimKind kind = verbatim->kind;
    char *to = buffer_room(out, cell.length + 2 * (size_t)VERBATIM_STRIDE);
    memcpy(to, verbatim->lead, VERBATIM_STRIDE);
    to += verbatim->lead_length;
    if (kind == VERBATIM_ZONED) {
        to = time_format(to, *(const Time *)verbatim->into);
    } else {
        memcpy(to, cell.bytes, VERBATIM_STRIDE);
        for (size_t at = VERBATIM_STRIDE; at < cell.length; at += VERBATIM_STRIDE)
            memcpy(to + at, cell.bytes + at, VERBATIM_STRIDE);
        if (kind == VERBATIM_TIME)
            to[DATE_LENGTH] = 'T';
        to += cell.length;
    }
    *to = '"';
    buffer_advance(out, to + verbatim->is_quoted);
}

#endif
