#include "core/base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base/utf8.h"

enum { QUOTED_BYTES = 60 };

void error_set(Error *error, ErrorKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->kind = kind;
}

void error_prefix(Error *error, const char *format, ...) {
    const Error before = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error_suffix(error, "%s", before.message);
}

void error_suffix(Error *error, const char *format, ...) {
    const size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
}

void error_name_value(Error *error, Text field, Text value) {
    const Text name = utf8_cut(field, QUOTED_BYTES);
    const Text shown = utf8_cut(value, QUOTED_BYTES);
    error_prefix(error, "%.*s \"%.*s%s\": ", TEXT_ARGS(name), TEXT_ARGS(shown),
                 shown.length < value.length ? "..." : "");
}
