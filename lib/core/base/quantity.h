// The small types that the domain's structs are made of, each with a way to say "not given".
// For a double that is NaN; for an enum it is 0, so named values start at 1.
#ifndef CORE_BASE_QUANTITY_H
#define CORE_BASE_QUANTITY_H

#include <math.h>
#include <stdint.h>

#include "core/base/text.h"

typedef int64_t Count;
#define NO_COUNT INT64_MIN

typedef uint8_t Flag;
enum { FLAG_UNKNOWN, FLAG_NO, FLAG_YES };

typedef struct {
    const double *items;
    size_t count;
} NumberList;

typedef struct {
    const Text *items;
    size_t count;
} TextList;

typedef enum {
    RANGE_ANY,
    RANGE_NON_NEGATIVE,
    RANGE_POSITIVE,
    RANGE_FRACTION, // 0 to 1
    RANGE_CHANCE,   // between 0 and 1, and neither
    RANGE_INTEGER,  // ..., -1, 0, 1, ...
    RANGE_WHOLE,    // 0, 1, 2, ...
    RANGE_COUNTING, // 1, 2, 3, ...
} Range;

static inline bool known(double number) {
    return !isnan(number);
}

static inline double known_or(double number, double otherwise) {
    return known(number) ? number : otherwise;
}

// NaN where the denominator is zero.
static inline double ratio(double numerator, double denominator) {
    return denominator != 0 ? numerator / denominator : NAN;
}

static inline Flag flag_of(bool truth) {
    return truth ? FLAG_YES : FLAG_NO;
}

// Whole, and small enough (2^53) that a double holds it and its neighbours.
static inline bool is_integer(double number) {
    return fabs(number) < 0x1p53 && number == (double)(int64_t)number;
}

static inline bool range_holds(Range range, double number) {
    switch (range) {
    case RANGE_ANY:
        return isfinite(number);
    case RANGE_NON_NEGATIVE:
        return number >= 0 && isfinite(number);
    case RANGE_POSITIVE:
        return number > 0 && isfinite(number);
    case RANGE_FRACTION:
        return number >= 0 && number <= 1;
    case RANGE_CHANCE:
        return number > 0 && number < 1;
    case RANGE_INTEGER:
        return is_integer(number);
    case RANGE_WHOLE:
        return number >= 0 && is_integer(number);
    case RANGE_COUNTING:
        return number >= 1 && is_integer(number);
    }
    return false;
}

// A phrase such as "a number above 0".
const char *range_describe(Range range);

// Yes and no in their usual spellings: Y, true, 1, ja, sim, ...
Flag flag_parse(Text text);

// The position of `text` among NULL-terminated names, from 1; or 0.
unsigned choice_find(const char *const *names, Text text);

#endif
