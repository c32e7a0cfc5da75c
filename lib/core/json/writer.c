#include "core/json/writer.h"

#include "core/base/utf8.h"
#include "core/json/number.h"
#include "core/json/plain.h"

// Writes the character that starts the text, which is not plain, and gives its length.
static size_t put_special(Buffer *out, Text text) {
    uint32_t code = 0;
    const size_t length = utf8_decode(text, &code);
    if (!length || !code)
        buffer_append(out, TEXT("\xEF\xBF\xBD"));
    else if (code == '"' || code == '\\')
        buffer_printf(out, "\\%c", (char)code);
    else if (code == '\n' || code == '\r' || code == '\t')
        buffer_printf(out, "\\%c", code == '\n' ? 'n' : code == '\r' ? 'r' : 't');
    else if (code < 0xA0) // C1 controls too, since records are often shown on a terminal
        buffer_printf(out, "\\u%04x", (unsigned)code);
    else
        buffer_append(out, (Text){text.bytes, length});
    return length ? length : 1;
}

static void put_escaped(Buffer *out, Text text) {
    buffer_push(out, '"');
    while (text.length) {
        const size_t plain = plain_length(text.bytes, text.length);
        buffer_append(out, (Text){text.bytes, plain});
        text = text_after(text, plain);
        if (text.length)
            text = text_after(text, put_special(out, text));
    }
    buffer_push(out, '"');
}

void put_string(Buffer *out, Text text) {
    if (!is_plain(text.bytes, text.length)) {
        put_escaped(out, text);
        return;
    }
    char *to = buffer_room(out, text.length + 2);
    *to = '"';
    *text_put(to + 1, text) = '"';
    out->length += text.length + 2;
}

void put_number(Buffer *out, double number) {
    if (isfinite(number))
        buffer_advance(out, number_format(buffer_room(out, NUMBER_LENGTH_MAX), number));
    else
        put_null(out);
}

void put_integer(Buffer *out, int64_t integer) {
    buffer_advance(out, integer_format(buffer_room(out, NUMBER_LENGTH_MAX), integer));
}

void put_date(Buffer *out, Date date) {
    char *to = buffer_room(out, DATE_LENGTH + 2);
    *to = '"';
    to = date_format(to + 1, date);
    *to = '"';
    buffer_advance(out, to + 1);
}

void put_time(Buffer *out, Time time) {
    char *to = buffer_room(out, TIME_LENGTH_MAX + 2);
    *to = '"';
    to = time_format(to + 1, time);
    *to = '"';
    buffer_advance(out, to + 1);
}

void put_key(Buffer *out, Text key) {
    buffer_push(out, ',');
    put_string(out, key);
    buffer_push(out, ':');
}
