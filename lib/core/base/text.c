#include "core/base/text.h"

#include "core/base/array.h"
#include "core/base/memory.h"

int text_compare(Text a, Text b) {
    const size_t shared = a.length < b.length ? a.length : b.length;
    const int order = shared ? memcmp(a.bytes, b.bytes, shared) : 0;
    return order ? order : COMPARE(a.length, b.length);
}

bool text_equal_ignoring_case(Text a, Text b) {
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (ascii_lower(a.bytes[i]) != ascii_lower(b.bytes[i]))
            return false;
    return true;
}

static bool is_space(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

Text text_trim(Text text) {
    while (text.length && is_space(text.bytes[0]))
        text = text_after(text, 1);
    while (text.length && is_space(text.bytes[text.length - 1]))
        text.length--;
    return text;
}

bool text_split(Text *rest, char separator, Text *part) {
    if (!text_given(*rest))
        return false;
    const char *end = memchr(rest->bytes, separator, rest->length);
    *part = end ? text_between(rest->bytes, end) : *rest;
    *rest = end ? text_after(*rest, part->length + 1) : NO_TEXT;
    return true;
}

char *text_copy(Text text) {
    char *copy = memory_zeroed(text.length + 1, 1);
    if (text.length)
        memcpy(copy, text.bytes, text.length);
    return copy;
}
