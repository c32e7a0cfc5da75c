#include "show/display/markup.h"

#include "core/base/utf8.h"

static void append_escaped(Buffer *out, Text text) {
    Buffer printable = {0};
    utf8_append_printable(&printable, text);
    for (Text rest = buffer_text(&printable); rest.length;) {
        uint32_t code = 0;
        const size_t length = utf8_decode(rest, &code);
        if (code == '<' || code == '>' || code == '&' || code == '"')
            buffer_printf(out, "&#%u;", (unsigned)code);
        else if (code == 0xFFFE || code == 0xFFFF) // XML has no such characters
            buffer_append(out, TEXT("\uFFFD"));
        else
            buffer_append(out, (Text){rest.bytes, length});
        rest = text_after(rest, length);
    }
    buffer_free(&printable);
}

void markup_text(Buffer *out, const char *text) {
    append_escaped(out, text_of(text));
}

void markup_element(Buffer *out, const char *opening, const char *text) {
    buffer_printf(out, "<%s>", opening);
    markup_text(out, text);
    buffer_printf(out, "</%.*s>", (int)strcspn(opening, " "), opening);
}

// A character's whole width is put on its first byte. Those from U+3000 on are square.
static double byte_width(char byte) {
    const unsigned char code = (unsigned char)byte;
    if (code >= 0x80)
        return code < 0xC0 ? 0 : code < 0xE3 ? 0.66 : 1;
    if (strchr(" .,:;'!|/ijlI", byte))
        return 0.32;
    if (strchr("-()frt", byte))
        return 0.39;
    if (strchr("cksvxyz", byte))
        return 0.56;
    if (strchr("mwMW%@<>=+#&", byte))
        return 0.93;
    return byte >= 'A' && byte <= 'Z' ? 0.73 : 0.635;
}

double markup_width(const char *text) {
    double width = 0;
    for (; text && *text; text++)
        width += byte_width(*text);
    return width;
}

void markup_text_within(Buffer *out, const char *text, double width) {
    if (markup_width(text) <= width) {
        markup_text(out, text);
        return;
    }
    size_t length = 0;
    for (double used = 1; text[length] && used + byte_width(text[length]) <= width; length++)
        used += byte_width(text[length]);
    append_escaped(out, utf8_cut(text_of(text), length));
    buffer_append(out, TEXT("…"));
}
