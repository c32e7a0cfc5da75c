#include "import/tabular/splitter.h"

#include "core/base/utf8.h"
#include "core/stream/encoding.h"
#include "import/tabular/stops.h"

enum { LONG_ROW = 1 << 16 };

static inline bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

static inline bool is_padding(char c) {
    return (unsigned char)c <= ' ' && c != '\x1B';
}

static inline Text trim_padding(const char *start, const char *end) {
    while (start < end && is_padding(*start))
        start++;
    while (start < end && is_padding(end[-1]))
        end--;
    return text_between(start, end);
}

// Also without no-break spaces, and the byte order mark of a file that was joined on.
static Text trim_wide_padding(Text text) {
    static const Text paddings[] = {TEXT_INIT("\xC2\xA0"), TEXT_INIT(UTF8_BOM)};
    for (size_t i = 0; i < COUNT_OF(paddings); i++) {
        const size_t length = paddings[i].length;
        while (text_starts_with(text, paddings[i]))
            text = text_after(text, length);
        while (text.length >= length &&
               text_equal(text_after(text, text.length - length), paddings[i]))
            text.length -= length;
    }
    return trim_padding(text.bytes, text.bytes + text.length);
}

// The usual row: ASCII without quotes or backslashes. Returns its line end, or NULL to decline.
static inline const char *split_plain(Splitter *splitter, const char *start) {
    const char separator = splitter->separator;
    splitter->cells.count = 0;
    for (const char *block = start; splitter->cells.count <= COLUMN_LIMIT; block += STOP_BLOCK) {
        ARRAY_RESERVE(&splitter->cells, splitter->cells.count + STOP_BLOCK);
        Cell *cell = splitter->cells.items + splitter->cells.count;
        const Stops stops = stops_in(block, separator);
        const uint32_t through_other = stops.others ^ (stops.others - 1);
        for (uint32_t ends = (stops.separators | stops.others) & through_other; ends;
             ends &= ends - 1) {
            const char *stop = block + first_stop(ends);
            *cell++ = (Cell){trim_padding(start, stop), CELL_TEXT};
            start = stop + 1;
        }
        splitter->cells.count = (size_t)(cell - splitter->cells.items);
        if (stops.others)
            return is_line_end(start[-1]) ? start - 1 : NULL;
    }
    return NULL;
}

// The splitting of one row that has quotes, or bytes past ASCII.
typedef struct {
    const char *at, *end;
    Count inner_lines;
    bool is_unclosed, is_stray;
} Cursor;

static const char *cell_end(const Splitter *splitter, const char *at) {
    while (*at != splitter->separator && !is_line_end(*at))
        at++;
    return at;
}

// From after the opening quote to after the closing one.
static void take_quoted(Cursor *cursor, Buffer *out) {
    for (const char *at = cursor->at; at < cursor->end; at++) {
        if (*at == '"' && *++at != '"') {
            cursor->at = at;
            return;
        }
        cursor->inner_lines += *at == '\n' || (*at == '\r' && at[1] != '\n');
        if (*at != '\r' || at[1] != '\n')
            out->bytes[out->length++] = (char)(*at == '\r' ? '\n' : *at);
    }
    cursor->at = cursor->end;
    cursor->is_unclosed = true;
}

// Text after a closing quote is kept, as spreadsheets keep it. But if the quotes also took in a
// line end, the first was most likely never closed, and rows would be lost.
static Text take_cell(Splitter *splitter, Cursor *cursor) {
    const char *start = cursor->at;
    while (*start == ' ' && splitter->separator != ' ')
        start++;
    if (text_starts_with(text_between(start, cursor->end), TEXT(UTF8_BOM)))
        start += TEXT(UTF8_BOM).length;
    start += start[0] == '=' && start[1] == '"'; // ="007" keeps a spreadsheet from making it 7
    if (*start != '"') {
        cursor->at = cell_end(splitter, start);
        return text_between(start, cursor->at);
    }
    Buffer *out = &splitter->unquoted;
    const size_t begun = out->length;
    const Count lines_before = cursor->inner_lines;
    cursor->at = start + 1;
    take_quoted(cursor, out);
    const Text rest = text_between(cursor->at, cell_end(splitter, cursor->at));
    cursor->is_stray |= text_trim(rest).length && cursor->inner_lines > lines_before;
    cursor->at += rest.length;
    buffer_append(out, rest);
    return text_after(buffer_text(out), begun);
}

static void split_general(Splitter *splitter, Cursor *cursor) {
    splitter->cells.count = splitter->unquoted.length = 0;
    buffer_room(&splitter->unquoted, (size_t)(cursor->end - cursor->at) + 1);
    for (;; cursor->at++) {
        const Cell cell = {take_cell(splitter, cursor), CELL_TEXT};
        if (splitter->cells.count <= COLUMN_LIMIT)
            ARRAY_PUSH(&splitter->cells, cell);
        if (is_line_end(*cursor->at))
            return;
    }
}

static bool is_ascii(Text text) {
    char all = 0;
    for (size_t i = 0; i < text.length; i++)
        all = (char)(all | text.bytes[i]);
    return (signed char)all >= 0;
}

static void mend_cells(Splitter *splitter, Row *row) {
    Buffer *out = &splitter->mended;
    out->length = 0;
    buffer_room(out, 3 * row->raw.length + 8);
    for (size_t i = 0; i < splitter->cells.count; i++) {
        Text *text = &splitter->cells.items[i].text;
        *text = trim_padding(text->bytes, text->bytes + text->length);
        if (is_ascii(*text))
            continue;
        const size_t begun = out->length;
        row->is_doubtful |= !encoding_mend(out, *text);
        *text = trim_wide_padding(text_after(buffer_text(out), begun));
    }
}

// A long row is split again after each read, so reads then double.
static bool read_more(Window *window, const Cursor *cursor, Error *error) {
    const size_t held = window_text(window).length;
    const size_t doubled = 2 * held <= LINE_LIMIT ? 2 * held : LINE_LIMIT + 1;
    if (window_fill(window, error) && (held < LONG_ROW || window_fill_to(window, doubled, error)))
        return true;
    if (cursor->is_unclosed && held > LINE_LIMIT)
        error_set(error, ERROR_DATA, "a quote is not closed within the limit of 16 MiB");
    return false;
}

static bool check_quotes(const Cursor *cursor, Error *error) {
    return !(cursor->is_unclosed || cursor->is_stray) ||
           FAIL(error, ERROR_DATA, "a quote opens here and is not closed where its cell ends");
}

static bool check_cell_count(const Splitter *splitter, Error *error) {
    return splitter->cells.count <= COLUMN_LIMIT ||
           FAIL(error, ERROR_DATA, "a row has more than the limit of %d cells", COLUMN_LIMIT);
}

ReadResult splitter_next(Splitter *splitter, Row *row, Error *error) {
    Window *window = splitter->window;
    *row = (Row){.line = splitter->lines_read + 1};
    for (;;) {
        Text rest = window_text(window);
        if (splitter->after_return && rest.length) {
            window->taken += rest.bytes[0] == '\n';
            splitter->after_return = false;
            rest = window_text(window);
        }
        if (!rest.length && window->ended)
            return READ_END;
        Cursor cursor = {rest.bytes, rest.bytes + rest.length};
        const char *plain_end = rest.length ? split_plain(splitter, rest.bytes) : cursor.end;
        if (plain_end)
            cursor.at = plain_end;
        else
            split_general(splitter, &cursor);
        if (cursor.at == cursor.end && !window->ended) {
            if (!read_more(window, &cursor, error))
                return READ_FAILED;
            continue;
        }
        if ((!plain_end && !check_quotes(&cursor, error)) || !check_cell_count(splitter, error))
            return READ_FAILED;
        row->cells = splitter->cells.items;
        row->count = splitter->cells.count;
        row->raw = text_between(rest.bytes, cursor.at);
        row->is_unended = cursor.at == cursor.end;
        row->is_plain = plain_end != NULL;
        if (!plain_end)
            mend_cells(splitter, row);
        splitter->after_return = *cursor.at == '\r';
        splitter->lines_read += 1 + cursor.inner_lines;
        window->taken += row->raw.length + !row->is_unended;
        return READ_ONE;
    }
}

void splitter_free(Splitter *splitter) {
    ARRAY_FREE(&splitter->cells);
    buffer_free(&splitter->unquoted);
    buffer_free(&splitter->mended);
}
