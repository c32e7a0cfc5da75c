#include "show/display/width.h"

#include <utf8proc.h>

#include "core/base/utf8.h"

// What is not printable is shown as a mark, so only combining and format characters take no room.
static size_t code_width(uint32_t code) {
    return code < 0xA0 ? 1 : (size_t)utf8proc_charwidth((utf8proc_int32_t)code);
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
