// UTF-8, by RFC 3629: no overlong forms, no surrogates, nothing above U+10FFFF.
#ifndef CORE_BASE_UTF8_H
#define CORE_BASE_UTF8_H

#include <stdint.h>

#include "core/base/buffer.h"

#define UTF8_BOM "\xEF\xBB\xBF"

// The length of the character that starts `text`, or 0 if there is no valid one.
size_t utf8_decode(Text text, uint32_t *code);

// Writes up to four bytes and returns their end.
char *utf8_encode(char *to, uint32_t code);

// At most `length` bytes of the text, without splitting a character.
Text utf8_cut(Text text, size_t length);

// Appends the text with whatever could steer a terminal written out, as in \x1b or \u202e.
void utf8_append_printable(Buffer *out, Text text);

#endif
