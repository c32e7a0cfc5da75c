// Filling words into lines.
#ifndef CORE_BASE_WRAP_H
#define CORE_BASE_WRAP_H

#include "core/base/buffer.h"

// Takes as many words off `rest` as fit in `width` bytes, and at least one. False at the end.
bool wrap_line(Text *rest, size_t width, Text *line);

// What stands before an item in "a, b or c".
static inline const char *choice_separator(bool is_first, bool is_last) {
    return is_first ? "" : is_last ? " or " : ", ";
}

// Appends the words as roff text lines.
void wrap_roff(Buffer *out, Text words);

#endif
