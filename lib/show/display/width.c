#include "show/display/width.h"

#include "core/base/utf8.h"

// The large blocks of combining marks, and of East Asian wide characters and emoji (UAX 11).
static const struct {
    uint32_t first, last, width;
} blocks[] = {
    {0x0300, 0x036F, 0}, {0x1100, 0x115F, 2},   {0x1AB0, 0x1AFF, 0},   {0x200B, 0x200F, 0},
    {0x20D0, 0x20FF, 0}, {0x2E80, 0xA4CF, 2},   {0xAC00, 0xD7A3, 2},   {0xF900, 0xFAFF, 2},
    {0xFE00, 0xFE0F, 0}, {0xFE30, 0xFE6F, 2},   {0xFEFF, 0xFEFF, 0},   {0xFF00, 0xFF60, 2},
    {0xFFE0, 0xFFE6, 2}, {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2},
};

static size_t code_width(uint32_t code) {
    for (size_t i = 0; i < COUNT_OF(blocks) && code >= blocks[i].first; i++)
        if (code <= blocks[i].last)
            return blocks[i].width;
    return 1;
}

static size_t measure(Text text, size_t limit, size_t *length) {
    size_t width = 0;
    for (*length = 0; *length < text.length;) {
        uint32_t code = 0;
        const size_t bytes = utf8_decode(text_after(text, *length), &code);
        if (width + code_width(code) > limit)
            break;
        width += code_width(code);
        *length += bytes ? bytes : 1;
    }
    return width;
}

size_t text_width(Text text) {
    size_t length;
    return measure(text, SIZE_MAX, &length);
}

Text text_within_width(Text text, size_t width) {
    measure(text, width, &text.length);
    return text;
}
