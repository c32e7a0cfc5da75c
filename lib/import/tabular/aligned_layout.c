#include "import/tabular/aligned_layout.h"

#include "core/base/memory.h"
#include "core/base/utf8.h"
#include "core/stream/encoding.h"

enum { TAB_STOP = 8, SAMPLED_LINES = 200 };

bool aligned_take_line(Text *rest, Text *raw) {
    if (!rest->length)
        return false;
    *raw = (Text){rest->bytes, 0};
    while (raw->length < rest->length && raw->bytes[raw->length] != '\n' &&
           raw->bytes[raw->length] != '\r')
        raw->length++;
    *rest = text_after(*rest, raw->length);
    *rest = text_after(*rest, text_starts_with(*rest, TEXT("\r\n")) ? 2 : rest->length > 0);
    return true;
}

bool aligned_line_set(AlignedLine *line, Text raw) {
    line->text.length = line->shape.length = line->offsets.count = 0;
    raw = text_after(raw, raw.length && raw.bytes[0] == '\f');
    line->is_doubtful =
        !encoding_mend(&line->text, utf8_cut(raw, 4 * (size_t)ALIGNED_WIDTH_LIMIT + 4));
    const Text text = buffer_text(&line->text);
    for (size_t at = 0; at < text.length;) {
        uint32_t code = 0;
        const size_t length = utf8_decode(text_after(text, at), &code);
        do {
            buffer_push(&line->shape, (char)(code <= ' ' || code == 0xA0 ? ' '
                                             : code < 0x80               ? code
                                                                         : 'x'));
            ARRAY_PUSH(&line->offsets, at);
        } while (code == '\t' && line->shape.length % TAB_STOP);
        at += length ? length : 1;
    }
    ARRAY_PUSH(&line->offsets, text.length);
    return line->shape.length <= ALIGNED_WIDTH_LIMIT;
}

void aligned_line_free(AlignedLine *line) {
    buffer_free(&line->text);
    buffer_free(&line->shape);
    ARRAY_FREE(&line->offsets);
    ARRAY_FREE(&line->cells);
}

static char shape_at(const AlignedLine *line, size_t at) {
    return (char)(at < line->shape.length ? line->shape.bytes[at] : ' ');
}

static bool is_blank(const AlignedLine *line, size_t at) {
    return shape_at(line, at) == ' ';
}

// One of two or more spaces in a row.
static bool is_wide_blank(const AlignedLine *line, size_t at) {
    return is_blank(line, at) && (is_blank(line, at + 1) || is_blank(line, at - 1));
}

static void add_cell(AlignedLine *line, size_t from, size_t to) {
    const size_t width = line->shape.length;
    const char *text = buffer_text(&line->text).bytes;
    const Text cell = text_between(text + line->offsets.items[from < width ? from : width],
                                   text + line->offsets.items[to < width ? to : width]);
    ARRAY_PUSH(&line->cells, (Cell){cell_trim(cell), CELL_TEXT});
}

void aligned_line_split(AlignedLine *line, size_t spaces) {
    line->cells.count = 0;
    for (size_t at = 0; at < line->shape.length; at++) {
        const size_t from = at;
        while (!(spaces > 1 ? is_wide_blank(line, at) : is_blank(line, at)))
            at++;
        if (at > from)
            add_cell(line, from, at);
    }
}

// The usual cut if the line has a wide blank there; else any wide blank in the gap; else the
// usual cut again.
static size_t cut_in(const AlignedLine *line, ColumnGap gap) {
    if (is_wide_blank(line, gap.cut))
        return gap.cut;
    for (size_t at = gap.to; at-- > gap.from;)
        if (is_wide_blank(line, at))
            return at;
    return gap.cut;
}

// A long value may push those after it out of place. They are then still as many as the columns.
bool aligned_line_cut(AlignedLine *line, const ColumnGaps *gaps) {
    bool all_wide = true, all_blank = true;
    for (size_t i = 0; i < gaps->count; i++) {
        const size_t cut = cut_in(line, gaps->items[i]);
        all_wide &= is_wide_blank(line, cut);
        all_blank &= is_blank(line, cut);
    }
    if (!all_wide) {
        aligned_line_split(line, 2);
        if (line->cells.count == gaps->count + 1 || !all_blank)
            return line->cells.count == gaps->count + 1;
    }
    line->cells.count = 0;
    for (size_t i = 0, from = 0; i <= gaps->count; i++) {
        const size_t to = i < gaps->count ? cut_in(line, gaps->items[i]) : SIZE_MAX;
        add_cell(line, from, to);
        from = to;
    }
    return true;
}

// For a position, in how many of the sampled lines it is each of these.
typedef struct {
    size_t filled, narrow, before_clock;
} PositionTally;

static bool is_before_clock(const AlignedLine *line, size_t at) {
    return is_digit(shape_at(line, at - 1)) && is_digit(shape_at(line, at + 1)) &&
           (shape_at(line, at + 2) == ':' || shape_at(line, at + 3) == ':');
}

// Lines of figures and rules are sampled. Returns how many.
static size_t tally_positions(Text below, PositionTally *tallies, size_t width) {
    AlignedLine line = {0};
    size_t sampled = 0;
    Text raw;
    for (size_t i = 0; i < SAMPLED_LINES && aligned_take_line(&below, &raw); i++) {
        if (!aligned_line_set(&line, raw) || 2 * line.shape.length < width ||
            !strpbrk(buffer_string(&line.shape), "0123456789-="))
            continue;
        sampled++;
        for (size_t at = 0; at < width; at++) {
            tallies[at].filled += !is_blank(&line, at);
            tallies[at].narrow += !is_wide_blank(&line, at);
            tallies[at].before_clock += is_before_clock(&line, at);
        }
    }
    aligned_line_free(&line);
    return sampled;
}

static size_t cost_of_cut(PositionTally tally) {
    return 8 * tally.filled + 2 * tally.before_clock + tally.narrow;
}

// Whether the rows have anything under the word of the heading that goes on from here.
static bool word_has_cells(const AlignedLine *heading, const PositionTally *tallies, size_t at,
                           bool leftwards) {
    for (; !is_blank(heading, at); at = leftwards ? at - 1 : at + 1)
        if (tallies[at].filled)
            return true;
    return false;
}

// A single space in the heading parts two columns if the rows leave it blank and fill both sides.
void aligned_find_gaps(const AlignedLine *heading, Text below, ColumnGaps *gaps) {
    const size_t width = heading->shape.length;
    PositionTally *tallies = memory_zeroed(width + 1, sizeof *tallies);
    const size_t sampled = tally_positions(below, tallies, width);
    gaps->count = 0;
    for (size_t at = 1; at < width; at++) {
        if (!is_blank(heading, at) || is_blank(heading, at - 1))
            continue;
        ColumnGap gap = {at, at, at};
        for (; gap.to < width && is_blank(heading, gap.to); gap.to++)
            if (cost_of_cut(tallies[gap.to]) <= cost_of_cut(tallies[gap.cut]))
                gap.cut = gap.to;
        if (gap.to < width &&
            (gap.to - gap.from > 1 ||
             (10 * tallies[at].filled < sampled && word_has_cells(heading, tallies, at - 1, true) &&
              word_has_cells(heading, tallies, at + 1, false))))
            ARRAY_PUSH(gaps, gap);
    }
    free(tallies);
}
