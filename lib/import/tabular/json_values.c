#include "import/tabular/json_values.h"

#include "core/base/utf8.h"

static ReadResult await_byte(JsonValues *values, Error *error) {
    if (!window_fill_to(values->input, 1, error))
        return READ_FAILED;
    return window_text(values->input).length ? READ_ONE : READ_END;
}

// Passes white space and the punctuation of an outermost array.
static ReadResult seek_value(JsonValues *values, Error *error) {
    ReadResult result;
    for (; (result = await_byte(values, error)) == READ_ONE; values->input->taken++) {
        const char c = window_text(values->input).bytes[0];
        values->lines_read += c == '\n';
        if (c == '[' && !values->in_array && !values->by_lines) {
            values->in_array = true;
            values->wants_comma = false;
        } else if (values->in_array && (c == ']' || (c == ',' && values->wants_comma))) {
            values->in_array = c != ']';
            values->wants_comma = false;
        } else if (!strchr(" \t\r\n" UTF8_BOM, c) || !c) {
            return READ_ONE;
        }
    }
    if (result == READ_END && values->in_array) {
        error_set(error, ERROR_DATA, "the input ends in the middle of a JSON array");
        return READ_FAILED;
    }
    return result;
}

typedef struct {
    size_t depth;
    bool quoted, escaped;
} Balance;

// How much of the text belongs to the value. The depth is 0 again once it is complete.
static size_t advance(JsonValues *values, Balance *balance, Text text) {
    size_t at = 0;
    do {
        const char c = text.bytes[at++];
        values->lines_read += c == '\n';
        if (balance->escaped)
            balance->escaped = false;
        else if (balance->quoted || c == '"')
            *(c == '\\' ? &balance->escaped : &balance->quoted) ^= c == '\\' || c == '"';
        else if (c == '{' || c == '[')
            balance->depth++;
        else
            balance->depth -= c == '}' || c == ']';
    } while (at < text.length && balance->depth && balance->depth <= NESTING_LIMIT);
    return at;
}

static bool gather(JsonValues *values, Error *error) {
    Balance balance = {0};
    values->value.length = 0;
    do {
        const ReadResult result = await_byte(values, error);
        if (result != READ_ONE)
            return result == READ_END &&
                   FAIL(error, ERROR_DATA, "the input ends in the middle of a JSON object");
        const Text at_hand = window_text(values->input);
        const Text part = {at_hand.bytes, advance(values, &balance, at_hand)};
        buffer_append(&values->value, part);
        values->input->taken += part.length;
        if (balance.depth > NESTING_LIMIT)
            return FAIL(error, ERROR_DATA, "JSON is nested deeper than the limit of %d",
                        NESTING_LIMIT);
        if (values->value.length > DOCUMENT_LIMIT)
            return FAIL(error, ERROR_DATA,
                        "one JSON object is larger than the limit of 256 MiB; "
                        "an array of rows, or a row on each line, may be any size");
    } while (balance.depth);
    return true;
}

static ReadResult take_line(JsonValues *values, Text *text, Error *error) {
    const ReadResult result = window_line(values->input, text, error);
    values->lines_read++;
    if (result != READ_ONE || !window_cut_at(values->input, *text))
        return result;
    Balance balance = {0};
    advance(values, &balance, *text);
    if (!balance.depth)
        return READ_ONE;
    error_set(error, ERROR_DATA, "the input ends in the middle of a record");
    return READ_FAILED;
}

ReadResult json_values_next(JsonValues *values, Text *text, Count *line, Error *error) {
    const ReadResult result = seek_value(values, error);
    *line = values->lines_read + 1;
    if (result != READ_ONE)
        return result;
    if (values->by_lines)
        return take_line(values, text, error);
    if (window_text(values->input).bytes[0] != '{' || values->wants_comma) {
        error_set(error, ERROR_DATA,
                  values->wants_comma ? "not valid JSON: a comma is missing"
                                      : "a row must be a JSON object");
        return READ_FAILED;
    }
    if (!gather(values, error))
        return READ_FAILED;
    *text = buffer_text(&values->value);
    values->wants_comma = values->in_array;
    values->by_lines = !values->taken++ && !values->in_array && values->lines_read + 1 == *line;
    return READ_ONE;
}
