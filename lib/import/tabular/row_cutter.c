#include "import/tabular/row_cutter.h"

#include "core/base/utf8.h"
#include "core/stream/encoding.h"
#include "core/stream/window.h"

static inline bool is_padding(char c) {
    return (unsigned char)c <= ' ' && c != '\x1B';
}

Text row_cutter_trim(Text text) {
    while (text.length && is_padding(text.bytes[0]))
        text = text_after(text, 1);
    while (text.length && is_padding(text.bytes[text.length - 1]))
        text.length--;
    return text;
}

void row_cutter_ready(RowCutter *cutter) {
    cutter->bounds = cell_bounds_new();
}

void row_cutter_start_mending(RowCutter *cutter, Text raw) {
    cutter->mended.length = 0;
    buffer_room(&cutter->mended, 3 * raw.length + PADDING);
}

static bool is_ascii(Text text) {
    uint64_t all = 0;
    size_t at = 0;
    for (uint64_t word; at + sizeof word <= text.length; at += sizeof word, all |= word)
        memcpy(&word, text.bytes + at, sizeof word);
    for (; at < text.length; at++)
        all |= (unsigned char)text.bytes[at];
    return !(all & 0x8080808080808080);
}

// A byte from A0 up is a character that JSON holds as it is, in UTF-8 or not. One below that may be
// a control, or the end of one.
static bool may_hold_controls(Text text) {
    for (size_t i = 0; i < text.length; i++)
        if (((unsigned char)text.bytes[i] & 0xE0) == 0x80)
            return true;
    return false;
}

// Appends the text to `out` in UTF-8.
static MendedText mend(Buffer *out, Text text) {
    const size_t begun = out->length;
    const bool is_doubtful = !encoding_mend(out, text);
    buffer_room(out, PADDING);
    return (MendedText){cell_trim(text_after(buffer_text(out), begun)), is_doubtful,
                        !may_hold_controls(text)};
}

static Text use_mended(RowCutter *cutter, MendedText mended) {
    cutter->is_plain &= mended.is_plain;
    cutter->is_doubtful |= mended.is_doubtful;
    return mended.text;
}

static Text mend_cell(RowCutter *cutter, Text text) {
    return use_mended(cutter, mend(&cutter->mended, text));
}

NOT_INLINE static void remember(MendingMemo *memo, Text text) {
    memo->raw.length = memo->room.length = 0;
    buffer_append(&memo->raw, text);
    memo->mended = mend(&memo->room, text);
}

Text row_cutter_mend(RowCutter *cutter, size_t column, Text text) {
    MendingMemo *memo =
        column < MEMO_COLUMNS && text.length <= MEMO_LENGTH ? &cutter->memos[column] : NULL;
    if (!memo || !text_equal(text, buffer_text(&memo->raw))) {
        if (is_ascii(text))
            return text;
        if (!memo)
            return mend_cell(cutter, text);
        remember(memo, text);
    }
    return use_mended(cutter, memo->mended);
}

// Cells end at ASCII bytes, as runs of other bytes do, so the row can be judged as a whole.
bool row_cutter_doubts(RowCutter *cutter, Text raw) {
    cutter->unquoted.length = 0;
    return !encoding_mend(&cutter->unquoted, raw);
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
    const bool is_ditto = reads_dittos && *start == '"' &&
                          row_cutter_trim(text_between(start, cell_end(cutter, start))).length == 1;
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
    row_cutter_start_mending(cutter, text_between(text.bytes, cut.stop));
    cutter->is_doubtful = false;
    for (size_t i = 0; i < cutter->cells.count && !cut.is_unclosed; i++) {
        Text *cell = &cutter->cells.items[i].text;
        *cell = row_cutter_trim(*cell);
        if (!is_ascii(*cell))
            *cell = mend_cell(cutter, *cell);
    }
    cut.is_doubtful = cutter->is_doubtful;
    return cut;
}

void row_cut(RowCutter *cutter, Text text, RowCut *cut) {
    SimpleRow row;
    if (!simple_row_find(cutter, text.bytes, &row)) {
        *cut = row_cut_general(cutter, text, false);
        return;
    }
    const size_t count = row.bounds->count;
    ARRAY_RESERVE(&cutter->cells, count);
    cutter->cells.count = count;
    Cell *cells = cutter->cells.items;
    for (size_t column = 0; column < count; column++)
        cells[column] = (Cell){simple_row_cell(&row, column), CELL_TEXT};
    *cut = (RowCut){text.bytes + row.raw.length, .is_plain = cutter->is_plain,
                    .is_doubtful = cutter->is_doubtful};
}

void row_cutter_free(RowCutter *cutter) {
    for (size_t i = 0; i < MEMO_COLUMNS; i++) {
        buffer_free(&cutter->memos[i].raw);
        buffer_free(&cutter->memos[i].room);
    }
    ARRAY_FREE(&cutter->cells);
    ARRAY_FREE(&cutter->dittos);
    free(cutter->bounds);
    buffer_free(&cutter->unquoted);
    buffer_free(&cutter->mended);
}
