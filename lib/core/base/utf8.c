#include "core/base/utf8.h"

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

size_t utf8_decode(Text text, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text.length == 0)
        return 0;
    const unsigned char first = (unsigned char)text.bytes[0];
    *code = first;
    if (first < 0x80)
        return 1;
    const size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
    if (first < 0xC2 || first > 0xF4 || length > text.length)
        return 0;
    *code = first & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(text.bytes[i]))
            return 0;
        *code = *code << 6 | ((unsigned char)text.bytes[i] & 0x3FU);
    }
    const bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

char *utf8_encode(char *to, uint32_t code) {
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *to++ = (char)(lead[following] | code >> (6 * following));
    while (following-- > 0)
        *to++ = (char)(0x80 | (code >> (6 * following) & 0x3F));
    return to;
}

Text utf8_cut(Text text, size_t length) {
    if (text.length <= length)
        return text;
    while (length > 0 && is_continuation(text.bytes[length]))
        length--;
    return (Text){text.bytes, length};
}

// C1 controls, line and paragraph separators, and the marks that reorder text.
static bool is_wide_control(uint32_t code) {
    return (code >= 0x80 && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

void utf8_append_printable(Buffer *out, Text text) {
    while (text.length) {
        uint32_t code = 0;
        const size_t length = utf8_decode(text, &code);
        if (code == '\n' || code == '\t')
            buffer_printf(out, "\\%c", code == '\n' ? 'n' : 't');
        else if (length == 0 || code < ' ' || code == 0x7F)
            buffer_printf(out, "\\x%02x", (unsigned char)text.bytes[0]);
        else if (is_wide_control(code))
            buffer_printf(out, "\\u%04x", (unsigned)code);
        else
            buffer_append(out, (Text){text.bytes, length});
        text = text_after(text, length ? length : 1);
    }
}
