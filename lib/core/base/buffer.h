// Growable bytes. A zeroed buffer is empty.
#ifndef CORE_BASE_BUFFER_H
#define CORE_BASE_BUFFER_H

#include "core/base/compiler.h"
#include "core/base/text.h"

typedef struct {
    char *bytes;
    size_t length, capacity;
} Buffer;

void buffer_grow(Buffer *buffer, size_t room);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_repeat(Buffer *buffer, char byte, size_t count);
void buffer_free(Buffer *buffer);

// The bytes with a NUL after them.
const char *buffer_string(Buffer *buffer);

// Where at least `room` more bytes can be written; buffer_advance then takes them in.
static inline char *buffer_room(Buffer *buffer, size_t room) {
    if (room >= buffer->capacity - buffer->length)
        buffer_grow(buffer, room);
    return buffer->bytes + buffer->length;
}

static inline void buffer_advance(Buffer *buffer, const char *end) {
    buffer->length = (size_t)(end - buffer->bytes);
}

static inline void buffer_append(Buffer *buffer, Text text) {
    text_put(buffer_room(buffer, text.length), text);
    buffer->length += text.length;
}

static inline void buffer_push(Buffer *buffer, char byte) {
    *buffer_room(buffer, 1) = byte;
    buffer->length++;
}

static inline Text buffer_text(const Buffer *buffer) {
    return (Text){buffer->bytes ? buffer->bytes : "", buffer->length};
}

#endif
