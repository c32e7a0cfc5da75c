#include "core/base/wrap.h"

enum { ROFF_WIDTH = 76 };

bool wrap_line(Text *rest, size_t width, Text *line) {
    *rest = text_trim(*rest);
    size_t end = 0;
    for (size_t at = 1; at <= rest->length && (at <= width || !end); at++)
        if (at == rest->length || rest->bytes[at] == ' ')
            end = at;
    if (!end)
        return false;
    *line = (Text){rest->bytes, end};
    *rest = text_after(*rest, end);
    return true;
}

void wrap_roff(Buffer *out, Text words) {
    Buffer escaped = {0};
    for (size_t i = 0; i < words.length; i++) {
        const char c = words.bytes[i];
        if (c == '-' || c == '\\')
            buffer_push(&escaped, '\\');
        if (c == '~' || c == '^')
            buffer_append(&escaped, c == '~' ? TEXT("\\(ti") : TEXT("\\(ha"));
        else
            buffer_push(&escaped, (char)(c == '\\' ? 'e' : c));
    }
    Text rest = buffer_text(&escaped);
    for (Text line; wrap_line(&rest, ROFF_WIDTH, &line);) {
        const bool reads_as_request = line.bytes[0] == '.' || line.bytes[0] == '\'';
        buffer_printf(out, "%s%.*s\n", reads_as_request ? "\\&" : "", TEXT_ARGS(line));
    }
    buffer_free(&escaped);
}
