#include "core/base/buffer.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base/array.h"

void buffer_grow(Buffer *buffer, size_t room) {
    buffer->bytes = array_grow(buffer->bytes, &buffer->capacity, buffer->length + room + 1, 1);
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int measured = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t length = measured > 0 ? (size_t)measured : 0;
    va_start(arguments, format);
    vsnprintf(buffer_room(buffer, length + 1), length + 1, format, arguments);
    va_end(arguments);
    buffer->length += length;
}

void buffer_repeat(Buffer *buffer, char byte, size_t count) {
    memset(buffer_room(buffer, count), byte, count);
    buffer->length += count;
}

const char *buffer_string(Buffer *buffer) {
    *buffer_room(buffer, 1) = '\0';
    return buffer->bytes;
}

void buffer_free(Buffer *buffer) {
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
