#include "import/tabular/splitter.h"

enum { LONG_ROW = 1 << 16, LEAST_TABLE_WIDTH = 3, LONGEST_TIME = 32 };

// The window is about to move, and a ditto mark may yet call for the row above.
static void keep_above(Splitter *splitter) {
    Buffer *kept = &splitter->kept;
    if (!text_given(splitter->above) || splitter->above.bytes == kept->bytes)
        return;
    kept->length = 0;
    buffer_append(kept, splitter->above);
    memset(buffer_room(kept, PADDING), '\n', PADDING);
    splitter->above = buffer_text(kept);
}

// A long row is split again after each read, so reads then double.
static bool read_more(Splitter *splitter, const RowCut *cut, Error *error) {
    Window *window = splitter->window;
    const size_t held = window_text(window).length;
    const size_t doubled = 2 * held <= LINE_LIMIT ? 2 * held : LINE_LIMIT + 1;
    keep_above(splitter);
    if (window_fill(window, error) && (held < LONG_ROW || window_fill_to(window, doubled, error)))
        return true;
    if (cut->is_unclosed && held > LINE_LIMIT)
        error_set(error, ERROR_DATA, "a quote is not closed within the limit of 16 MiB");
    return false;
}

static Text first_line(Text text) {
    const char *end = text.bytes;
    while (!is_line_end(*end))
        end++;
    return text_between(text.bytes, end);
}

// Whether a line has the table's width and a time, as rows do and prose does not.
static bool looks_like_row(const Splitter *splitter, Text line) {
    size_t count = 0;
    bool has_time = false;
    for (Text part; text_split(&line, splitter->cutter.separator, &part); count++)
        has_time |= part.length <= LONGEST_TIME && cell_looks_like_time(&(Cell){part, CELL_TEXT});
    return has_time && count >= splitter->width;
}

// Whether any of the lines after the first does.
static bool takes_in_rows(const Splitter *splitter, Text raw) {
    for (const char *at = raw.bytes + first_line(raw).length; at < raw.bytes + raw.length;) {
        const Text line = first_line(text_after(raw, (size_t)(++at - raw.bytes)));
        if (looks_like_row(splitter, line))
            return true;
        at += line.length;
    }
    return false;
}

// Gives each ditto mark the text above it. `resolved` then has all the row's cells.
static void resolve_dittos(Splitter *splitter) {
    RowCutter *cutter = &splitter->cutter;
    RowCutter spare = {cutter->separator};
    if (text_given(splitter->above))
        row_cut_general(&spare, splitter->above, false);
    const Cell *above = text_given(splitter->above) ? spare.cells.items : splitter->resolved.items;
    for (size_t i = 0; i < cutter->dittos.count; i++)
        cutter->cells.items[cutter->dittos.items[i]] = above[cutter->dittos.items[i]];
    Arena arena = {0};
    splitter->resolved.count = 0;
    for (size_t i = 0; i < cutter->cells.count; i++) {
        cutter->cells.items[i].text = arena_keep(&arena, cutter->cells.items[i].text);
        ARRAY_PUSH(&splitter->resolved, cutter->cells.items[i]);
    }
    arena_free(&splitter->arena);
    splitter->arena = arena;
    row_cutter_free(&spare);
}

// A quote alone in its cell is a ditto mark if the line is then as wide as the row above, and the
// reading by RFC 4180 fails, loses cells, or takes in rows.
static RowQuirk recut_odd_row(Splitter *splitter, Text rest, RowCut *cut) {
    RowCutter *cutter = &splitter->cutter;
    const bool takes_rows =
        cut->inner_lines && takes_in_rows(splitter, text_between(rest.bytes, cut->stop));
    const bool fails = cut->is_stray || (cut->is_unclosed && splitter->window->ended);
    if (!takes_rows && !fails && (cut->is_unclosed || cutter->cells.count >= splitter->width))
        return QUIRK_NONE;
    const Text line = first_line(rest);
    const RowCut other = row_cut_general(cutter, line, true);
    if (cutter->dittos.count && !other.is_unclosed && cutter->cells.count == splitter->width) {
        *cut = other;
        resolve_dittos(splitter);
        return QUIRK_DITTO;
    }
    *cut = row_cut_general(cutter, rest, false);
    return takes_rows ? QUIRK_ROWS_IN_QUOTES : QUIRK_NONE;
}

static bool check_row(const Splitter *splitter, const RowCut *cut, Error *error) {
    if (cut->is_unclosed || cut->is_stray)
        return FAIL(error, ERROR_DATA, "a quote opens here and is not closed where its cell ends");
    return splitter->cutter.cells.count <= COLUMN_LIMIT ||
           FAIL(error, ERROR_DATA, "a row has more than the limit of %d cells", COLUMN_LIMIT);
}

// Reads until the window holds a whole row. A quote that stays open for long may be a ditto mark.
static ReadResult cut_next(Splitter *splitter, Text *rest, RowCut *cut, Error *error) {
    Window *window = splitter->window;
    for (;;) {
        *rest = window_text(window);
        if (splitter->after_return && rest->length) {
            window->taken += rest->bytes[0] == '\n';
            splitter->after_return = false;
            *rest = window_text(window);
        }
        if (!rest->length && window->ended)
            return READ_END;
        if (rest->length)
            row_cut(&splitter->cutter, *rest, cut);
        else
            *cut = (RowCut){rest->bytes};
        const bool is_whole = cut->stop < rest->bytes + rest->length || window->ended;
        const bool is_odd = is_whole ? cut->inner_lines || cut->is_unclosed ||
                                           splitter->cutter.cells.count < splitter->width
                                     : cut->inner_lines > HEADING_ROWS;
        splitter->quirk = is_odd && splitter->width >= LEAST_TABLE_WIDTH
                              ? recut_odd_row(splitter, *rest, cut)
                              : QUIRK_NONE;
        if (is_whole || splitter->quirk == QUIRK_DITTO)
            return READ_ONE;
        if (!read_more(splitter, cut, error))
            return READ_FAILED;
    }
}

ReadResult splitter_next(Splitter *splitter, Row *row, Error *error) {
    Text rest;
    RowCut cut;
    row->line = splitter->lines_read + 1;
    const ReadResult result = cut_next(splitter, &rest, &cut, error);
    if (result != READ_ONE)
        return result;
    if (!check_row(splitter, &cut, error))
        return READ_FAILED;
    *row = (Row){.cells = splitter->cutter.cells.items,
                 .count = splitter->cutter.cells.count,
                 .line = row->line,
                 .raw = text_between(rest.bytes, cut.stop),
                 .is_unended = cut.stop == rest.bytes + rest.length,
                 .is_doubtful = cut.is_doubtful,
                 .is_plain = cut.is_plain};
    if (row->count > 1) {
        splitter->width = row->count;
        splitter->above.bytes = splitter->quirk == QUIRK_DITTO ? NULL : rest.bytes;
        splitter->above.length = (size_t)(cut.stop - rest.bytes);
    }
    splitter->after_return = *cut.stop == '\r';
    splitter->lines_read += 1 + cut.inner_lines;
    splitter->window->taken += row->raw.length + !row->is_unended;
    return READ_ONE;
}

void splitter_free(Splitter *splitter) {
    row_cutter_free(&splitter->cutter);
    buffer_free(&splitter->kept);
    ARRAY_FREE(&splitter->resolved);
    arena_free(&splitter->arena);
}
