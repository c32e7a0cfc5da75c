// The error value. A function that can fail returns false and fills in an Error.
#ifndef CORE_BASE_ERROR_H
#define CORE_BASE_ERROR_H

#include "core/base/compiler.h"
#include "core/base/text.h"

typedef enum {
    ERROR_NONE,
    ERROR_ROW,   // one row is bad, and the rest could do without it
    ERROR_DATA,  // the data is bad as a whole
    ERROR_USAGE, // the options are
    ERROR_IO,    // reading or writing failed
} ErrorKind;

enum { MESSAGE_SIZE = 1024 };

typedef struct {
    ErrorKind kind;
    char message[MESSAGE_SIZE];
} Error;

RARELY_CALLED void error_set(Error *error, ErrorKind kind, const char *format, ...)
    PRINTF_LIKE(3, 4);
RARELY_CALLED void error_prefix(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);
RARELY_CALLED void error_suffix(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

// Puts `field "value": ` ahead of the message; a long value is cut short.
RARELY_CALLED void error_name_value(Error *error, Text field, Text value);

// For `return FAIL(error, ERROR_ROW, "no such date");`
#define FAIL(...) (error_set(__VA_ARGS__), false)

#endif
