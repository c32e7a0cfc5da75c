// The usual cell needs no conversion to be written: plain text, a whole number, or a time in the
// records' own form. Such a cell is checked and then copied. Any other takes the long way.
#ifndef IMPORT_CONVERSION_VERBATIM_H
#define IMPORT_CONVERSION_VERBATIM_H

#include "import/conversion/synonyms.h"
#include "import/mapping/mapping.h"

enum { VERBATIM_STRIDE = 32, NAIVE_TIME_LENGTH = 19, MOST_VERBATIM_DIGITS = 9 };

typedef enum { VERBATIM_NEVER, VERBATIM_TEXT, VERBATIM_WHOLE, VERBATIM_TIME } VerbatimKind;

// One for each binding.
typedef struct {
    VerbatimKind kind;
    char lead[VERBATIM_STRIDE]; // ,"name": and any opening quote
    size_t lead_length;
    Text cell; // of the latest row, if that is to be copied
} Verbatim;

Verbatim verbatim_for(const Binding *binding, const ImportRules *rules);

// Each sets the field from a cell of a plain row, or declines.
static inline bool verbatim_text(Text cell, Text *into) {
    if (says_nothing(cell, true))
        return false;
    *into = cell;
    return true;
}

static HOT_INLINE bool verbatim_whole(Text cell, const Field *field, void *value) {
    if (cell.length - 1 >= MOST_VERBATIM_DIGITS || (cell.bytes[0] == '0' && cell.length > 1))
        return false;
    int whole = 0;
    for (size_t i = 0; i < cell.length; i++) {
        if (!is_digit(cell.bytes[i]))
            return false;
        whole = 10 * whole + (cell.bytes[i] - '0');
    }
    Error told_later;
    return field_set_number(field, value, whole, &told_later);
}

// 2024-01-31T08:05:00, in the years 2000 to 2099. A leap second is not written as it is read.
static inline bool verbatim_time(Text cell, Time *into) {
    Error told_later;
    return cell.length == NAIVE_TIME_LENGTH && !memcmp(cell.bytes, "20", 2) &&
           cell.bytes[16] == ':' && cell.bytes[17] != '6' && time_parse(cell, into, &told_later);
}

// Copies of a fixed size are the quickest, and the row's padding allows them.
static inline void verbatim_put(Buffer *out, const Verbatim *verbatim) {
    const Text cell = verbatim->cell;
    const VerbatimKind kind = verbatim->kind;
    char *to = buffer_room(out, cell.length + 2 * (size_t)VERBATIM_STRIDE);
    memcpy(to, verbatim->lead, VERBATIM_STRIDE);
    to += verbatim->lead_length;
    if (cell.length <= VERBATIM_STRIDE)
        memcpy(to, cell.bytes, VERBATIM_STRIDE);
    else
        memcpy(to, cell.bytes, cell.length);
    if (kind == VERBATIM_TIME)
        to[DATE_LENGTH] = 'T';
    to[cell.length] = '"';
    buffer_advance(out, to + cell.length + (kind != VERBATIM_WHOLE));
}

#endif
