#include "core/json/document.h"

#include "core/json/object.h"

// The length up to a colon, comma or closing bracket that is outside every string and bracket.
static size_t measure_part(Text text, size_t *deepest) {
    size_t depth = 0;
    bool quoted = false;
    for (size_t at = 0; at < text.length; at++) {
        const char c = text.bytes[at];
        const bool closes = c == '}' || c == ']';
        if (quoted || c == '"') {
            at += c == '\\';
            quoted ^= c == '"';
        } else if (c == '{' || c == '[') {
            *deepest = ++depth > *deepest ? depth : *deepest;
        } else if (depth) {
            depth -= closes;
        } else if (closes || c == ',' || c == ':') {
            return at;
        }
    }
    return text.length;
}

Text document_take_part(Text *rest) {
    size_t deepest = 0;
    const Text part = {rest->bytes, measure_part(*rest, &deepest)};
    *rest = text_after(*rest, part.length + (part.length < rest->length));
    return text_trim(part);
}

json_t *document_parse(Text text, Error *error) {
    size_t deepest = 0;
    measure_part(text, &deepest);
    if (deepest > NESTING_LIMIT) {
        error_set(error, ERROR_ROW, "JSON is nested deeper than the limit of %d", NESTING_LIMIT);
        return NULL;
    }
    if (memchr(text.bytes, '\0', text.length)) { // jansson overlooks one after a number or word
        error_set(error, ERROR_ROW, "not valid JSON: it holds a NUL byte");
        return NULL;
    }
    json_error_t failure;
    json_t *json =
        json_loadb(text.bytes, text.length,
                   JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_DECODE_ANY, &failure);
    if (!json)
        error_set(error, ERROR_ROW, "not valid JSON: %s", failure.text);
    return json;
}
