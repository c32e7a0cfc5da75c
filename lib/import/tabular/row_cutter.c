#include "import/tabular/row_cutter.h"

#include "core/base/utf8.h"
#include "core/stream/encoding.h"
#include "core/stream/window.h"
#include "import/tabular/stops.h"

enum { QUICK_ROW_LIMIT = 1 << 16 };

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

// The usual row: ASCII without quotes or backslashes. Returns its line end, or NULL to decline.
static inline const char *split_plain(RowCutter *cutter, const char *start) {
    const char separator = cutter->separator;
    cutter->cells.count = 0;
    for (const char *block = start; cutter->cells.count <= COLUMN_LIMIT; block += STOP_BLOCK) {
        ARRAY_RESERVE(&cutter->cells, cutter->cells.count + STOP_BLOCK);
        Cell *cell = cutter->cells.items + cutter->cells.count;
        const Stops stops = stops_in(block, separator);
        const uint32_t through_other = stops.others ^ (stops.others - 1);
        for (uint32_t ends = (stops.separators | stops.others) & through_other; ends;
             ends &= ends - 1) {
            const char *stop = block + first_stop(ends);
            *cell++ = (Cell){trim_padding(start, stop), CELL_TEXT};
            start = stop + 1;
        }
        cutter->cells.count = (size_t)(cell - cutter->cells.items);
        if (stops.others)
            return is_line_end(start[-1]) ? start - 1 : NULL;
    }
    return NULL;
}

// Returns the row's line end if it is in this block, and notes the odd bytes before that.
static inline uint64_t find_line_end(RowCutter *cutter, const char *block, size_t offset,
                                     uint64_t others) {
    for (; others; others &= others - 1) {
        const unsigned at = first_stop(others);
        if (is_line_end(block[at]))
            return UINT64_C(1) << at;
        ARRAY_PUSH(&cutter->odd_bytes, offset + at);
    }
    return 0;
}

// A row on one line, each of whose cells has no quotes or one at each end. The running parity of
// the quotes tells which separators are within cells. Returns the line end, or NULL to decline.
static inline const char *split_quoted(RowCutter *cutter, const char *row) {
    uint64_t inside = 0, after_cell = 1, after_closing = 0;
    const uint64_t unplain = is_plain(&cutter->separator, 1) ? 0 : UINT64_MAX; // as a tab is
    const char *start = row;
    cutter->cells.count = cutter->odd_bytes.count = 0;
    for (const char *block = row; block - row < QUICK_ROW_LIMIT; block += QUOTED_BLOCK) {
        const QuotedStops stops = quoted_stops_in(block, cutter->separator);
        const uint64_t end = find_line_end(cutter, block, (size_t)(block - row), stops.others);
        const uint64_t in_row = end ^ (end - 1);
        inside = running_parity(stops.quotes) ^ (0 - (inside >> 63));
        const uint64_t cell_ends = ((stops.separators & ~inside) | end) & in_row;
        const uint64_t closings = stops.quotes & ~inside;
        const uint64_t misplaced = (stops.quotes & inside & ~(cell_ends << 1 | after_cell)) |
                                   ((closings << 1 | after_closing) & ~cell_ends) |
                                   ((end | (stops.separators & unplain)) & inside);
        if (misplaced & in_row)
            return NULL;
        ARRAY_RESERVE(&cutter->cells, cutter->cells.count + QUOTED_BLOCK);
        Cell *cell = cutter->cells.items + cutter->cells.count;
        for (uint64_t ends = cell_ends; ends; ends &= ends - 1) {
            const char *stop = block + first_stop(ends);
            const bool is_quoted = *start == '"';
            *cell++ = (Cell){trim_padding(start + is_quoted, stop - is_quoted), CELL_TEXT};
            start = stop + 1;
        }
        cutter->cells.count = (size_t)(cell - cutter->cells.items);
        if (end)
            return start - 1;
        after_cell = cell_ends >> 63;
        after_closing = closings >> 63;
    }
    return NULL;
}

static void start_mending(RowCutter *cutter, Text raw) {
    cutter->mended.length = 0;
    buffer_room(&cutter->mended, 3 * raw.length + PADDING);
}

static void mend_cell(RowCutter *cutter, Text *text, RowCut *cut) {
    const size_t begun = cutter->mended.length;
    cut->is_doubtful |= !encoding_mend(&cutter->mended, *text);
    *text = cell_trim(text_after(buffer_text(&cutter->mended), begun));
}

static void mend_by_memo(MendedText *memo, Text *text, RowCut *cut) {
    if (!text_equal(*text, buffer_text(&memo->raw))) {
        memo->raw.length = memo->mended.length = 0;
        buffer_append(&memo->raw, *text);
        buffer_room(&memo->mended, 3 * text->length + PADDING);
        memo->is_doubtful = !encoding_mend(&memo->mended, *text);
        memo->text = cell_trim(buffer_text(&memo->mended));
    }
    *text = memo->text;
    cut->is_doubtful |= memo->is_doubtful;
}

// Only the cells that hold an odd byte are looked at. A byte from A0 up is a character that JSON
// holds as it is, in UTF-8 or not. One below that may be a control, or the end of one.
static void mend_odd_cells(RowCutter *cutter, const char *row, RowCut *cut) {
    start_mending(cutter, text_between(row, cut->stop));
    const size_t *odd = cutter->odd_bytes.items;
    const size_t *last = odd + cutter->odd_bytes.count;
    for (size_t i = 0; i < cutter->cells.count && odd < last; i++) {
        Text *text = &cutter->cells.items[i].text;
        bool is_wide = false;
        for (; odd < last && row + *odd < text->bytes + text->length; odd++) {
            is_wide |= (unsigned char)row[*odd] >= 0x80;
            cut->is_plain &= (unsigned char)row[*odd] >= 0xA0;
        }
        if (is_wide && i < MEMO_COLUMNS && text->length <= MEMO_LENGTH)
            mend_by_memo(&cutter->memos[i], text, cut);
        else if (is_wide)
            mend_cell(cutter, text, cut);
    }
}

static const char *cell_end(const RowCutter *cutter, const char *at) {
    while (*at != cutter->separator && !is_line_end(*at))
        at++;
    return at;
}

// From after the opening quote to after the closing one.
static void take_quoted(RowCut *cut, const char *end, Buffer *out) {
    for (const char *at = cut->stop; at < end; at++) {
        if (*at == '"' && *++at != '"') {
            cut->stop = at;
            return;
        }
        cut->inner_lines += *at == '\n' || (*at == '\r' && at[1] != '\n');
        if (*at != '\r' || at[1] != '\n')
            out->bytes[out->length++] = (char)(*at == '\r' ? '\n' : *at);
    }
    cut->stop = end;
    cut->is_unclosed = true;
}

// Text after a closing quote is kept, as spreadsheets keep it. But if the quotes also took in a
// line end, the first was most likely never closed, and rows would be lost.
static Text take_cell(RowCutter *cutter, RowCut *cut, const char *end, bool reads_dittos) {
    const char *start = cut->stop;
    while (*start == ' ' && cutter->separator != ' ')
        start++;
    if (text_starts_with(text_between(start, end), TEXT(UTF8_BOM)))
        start += TEXT(UTF8_BOM).length;
    const bool is_ditto =
        reads_dittos && *start == '"' && trim_padding(start, cell_end(cutter, start)).length == 1;
    if (is_ditto && cutter->cells.count <= COLUMN_LIMIT)
        ARRAY_PUSH(&cutter->dittos, cutter->cells.count);
    start += start[0] == '=' && start[1] == '"'; // ="007" keeps a spreadsheet from making it 7
    if (*start != '"' || is_ditto) {
        cut->stop = cell_end(cutter, start);
        return text_between(start, cut->stop);
    }
    Buffer *out = &cutter->unquoted;
    const size_t begun = out->length;
    const Count lines_before = cut->inner_lines;
    cut->stop = start + 1;
    take_quoted(cut, end, out);
    const Text rest = text_between(cut->stop, cell_end(cutter, cut->stop));
    cut->is_stray |= text_trim(rest).length && cut->inner_lines > lines_before;
    cut->stop += rest.length;
    buffer_append(out, rest);
    return text_after(buffer_text(out), begun);
}

static bool is_ascii(Text text) {
    char all = 0;
    for (size_t i = 0; i < text.length; i++)
        all = (char)(all | text.bytes[i]);
    return (signed char)all >= 0;
}

RowCut row_cut_general(RowCutter *cutter, Text text, bool reads_dittos) {
    RowCut cut = {.stop = text.bytes};
    cutter->cells.count = cutter->dittos.count = cutter->unquoted.length = 0;
    buffer_room(&cutter->unquoted, text.length + 1);
    for (;; cut.stop++) {
        const Cell cell = {take_cell(cutter, &cut, text.bytes + text.length, reads_dittos),
                           CELL_TEXT};
        if (cutter->cells.count <= COLUMN_LIMIT)
            ARRAY_PUSH(&cutter->cells, cell);
        if (is_line_end(*cut.stop))
            break;
    }
    start_mending(cutter, text_between(text.bytes, cut.stop));
    for (size_t i = 0; i < cutter->cells.count && !cut.is_unclosed; i++) {
        Text *cell = &cutter->cells.items[i].text;
        *cell = trim_padding(cell->bytes, cell->bytes + cell->length);
        if (!is_ascii(*cell))
            mend_cell(cutter, cell, &cut);
    }
    return cut;
}

void row_cut(RowCutter *cutter, Text text, RowCut *cut) {
    const char separator = cutter->separator;
    *cut = (RowCut){.is_plain = true};
    if (text.bytes[0] != '"' && (cut->stop = split_plain(cutter, text.bytes)))
        return;
    if (separator == '"' || separator == '=' || (unsigned char)separator >= 0x80 ||
        !(cut->stop = split_quoted(cutter, text.bytes)))
        *cut = row_cut_general(cutter, text, false);
    else if (cutter->odd_bytes.count)
        mend_odd_cells(cutter, text.bytes, cut);
}

void row_cutter_free(RowCutter *cutter) {
    for (size_t i = 0; i < MEMO_COLUMNS; i++) {
        buffer_free(&cutter->memos[i].raw);
        buffer_free(&cutter->memos[i].mended);
    }
    ARRAY_FREE(&cutter->cells);
    ARRAY_FREE(&cutter->dittos);
    ARRAY_FREE(&cutter->odd_bytes);
    buffer_free(&cutter->unquoted);
    buffer_free(&cutter->mended);
}
