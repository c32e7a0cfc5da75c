#include "import/workbook/cell_text.h"

#include <stdlib.h>

#include "core/base/utf8.h"
#include "core/calendar/time.h"

enum { REPLACEMENT = 0xFFFD, REPLACEMENT_LENGTH = 3, ESCAPE_LENGTH = 7 };

void append_utf16_unit(Buffer *out, uint32_t unit, uint32_t *high) {
    const bool is_high = unit >= 0xD800 && unit < 0xDC00;
    const bool is_low = unit >= 0xDC00 && unit < 0xE000;
    uint32_t code = is_high || is_low ? REPLACEMENT : unit;
    if (is_low && *high) {
        out->length -= REPLACEMENT_LENGTH;
        code = 0x10000 + ((*high - 0xD800) << 10) + (unit - 0xDC00);
    }
    *high = is_high ? unit : 0;
    buffer_advance(out, utf8_encode(buffer_room(out, 4), code));
}

void append_unescaped(Buffer *out, Text text) {
    uint32_t high = 0;
    for (size_t at = 0; at < text.length; at++) {
        char hex[5] = {0};
        if (text.length - at >= ESCAPE_LENGTH && text.bytes[at] == '_' &&
            text.bytes[at + 1] == 'x' && text.bytes[at + 6] == '_')
            memcpy(hex, text.bytes + at + 2, 4);
        if (!*hex || strspn(hex, "0123456789ABCDEFabcdef") != 4) {
            buffer_push(out, text.bytes[at]);
            high = 0;
            continue;
        }
        append_utf16_unit(out, (uint32_t)strtoul(hex, NULL, 16), &high);
        at += ESCAPE_LENGTH - 1;
    }
}

void append_rounded_time(Buffer *out, Text text) {
    const char *point = memchr(text.bytes, '.', text.length);
    const char *end = text.bytes + text.length;
    const char *zone = point ? point + 1 : end;
    while (zone < end && is_digit(*zone))
        zone++;
    const size_t begun = out->length;
    Time time;
    Error ignored;
    if (point && zone - point > 4) {
        const bool has_date = point - text.bytes > DATE_LENGTH;
        buffer_append(out, has_date ? NO_TEXT : TEXT("1970-01-01T"));
        buffer_append(out, text_after(text_between(text.bytes, point + 4), text.bytes[0] == 'T'));
        buffer_append(out, text_between(zone, end));
        const bool parsed = time_parse(text_after(buffer_text(out), begun), &time, &ignored);
        out->length = begun;
        if (parsed) {
            time = time_plus(time, point[4] >= '5');
            const TimeString rounded = time_string(time);
            text = text_after(text_of(rounded.text), has_date ? 0 : DATE_LENGTH + 1);
            buffer_append(out, !has_date && time.wall_ms == MS_PER_DAY ? TEXT("24:00:00") : text);
            return;
        }
    }
    buffer_append(out, text);
}
