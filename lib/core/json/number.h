// Numbers as text, in JSON's grammar, whatever the locale.
#ifndef CORE_JSON_NUMBER_H
#define CORE_JSON_NUMBER_H

#include <stdint.h>

#include "core/base/compiler.h"
#include "core/base/text.h"

enum { NUMBER_LENGTH_MAX = 32 };

typedef struct {
    char text[NUMBER_LENGTH_MAX + 1];
} NumberString;

// Reads the number at `at`, in bytes that end in something other than a digit, and returns its
// end; NULL if there is none, or it is too large for a double.
const char *number_scan(const char *at, double *number);

// The whole text is one number. Beyond JSON, it may have a plus sign or leading zeros, and start
// or end with the point.
MUST_CHECK bool number_parse(Text text, double *number);

// The shortest text that reads back as the same finite number. Returns its end.
char *number_format(char *to, double number);
char *integer_format(char *to, int64_t integer);

// The same digits by trial with snprintf: the fallback of number_format, and its check.
char *number_format_portable(char *to, double number);

// For messages: printf("%s", number_string(x).text).
NumberString number_string(double number);

#endif
