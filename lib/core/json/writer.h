// JSON out. A record is put_opening, then put_key and a value for each member, then put_closing.
#ifndef CORE_JSON_WRITER_H
#define CORE_JSON_WRITER_H

#include "core/base/buffer.h"
#include "core/base/quantity.h"
#include "core/calendar/time.h"

// Bytes that are not UTF-8, and NUL, become U+FFFD, so the result can always be read back.
void put_string(Buffer *out, Text text);

// null for NaN and infinity.
void put_number(Buffer *out, double number);
void put_integer(Buffer *out, int64_t integer);
void put_date(Buffer *out, Date date);
void put_time(Buffer *out, Time time);

// {"type":"name"
static inline void put_opening(Buffer *out, Text type) {
    const Text opening = TEXT("{\"type\":\"");
    char *to = buffer_room(out, opening.length + type.length + 1);
    out->length += opening.length + type.length + 1;
    *text_put(text_put(to, opening), type) = '"';
}

// ,"key":
void put_key(Buffer *out, Text key);

// The same for a key that is known to need no escapes.
static inline void put_plain_key(Buffer *out, Text key) {
    char *to = buffer_room(out, key.length + 4);
    to[0] = ',';
    to[1] = '"';
    text_put(to + 2, key);
    to[key.length + 2] = '"';
    to[key.length + 3] = ':';
    out->length += key.length + 4;
}

static inline void put_bool(Buffer *out, bool truth) {
    buffer_append(out, truth ? TEXT("true") : TEXT("false"));
}

static inline void put_null(Buffer *out) {
    buffer_append(out, TEXT("null"));
}

static inline void put_closing(Buffer *out) {
    buffer_append(out, TEXT("}\n"));
}

#endif
