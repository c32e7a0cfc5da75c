// Delimited text. Its separator is the one under which a row makes the best heading.
#include "import/tabular/aligned.h"
#include "import/tabular/readers.h"
#include "import/tabular/splitter.h"

enum { SNIFFED_BYTES = 1 << 18 };

// The whole lines that are in the window now.
static Text lines_at_hand(const Window *input, size_t *count) {
    Text text = window_text(input);
    text.length = text.length < SNIFFED_BYTES ? text.length : SNIFFED_BYTES;
    size_t whole = 0;
    *count = 0;
    for (size_t i = 0; i < text.length; i++)
        if (text.bytes[i] == '\n' || text.bytes[i] == '\r') {
            whole = i + 1;
            ++*count;
        }
    return input->ended ? text : (Text){text.bytes, whole};
}

// Where no row fits, as for a table of firms, the most words win; data under the wrong separator
// may split into many, so only rows as wide as the next one count.
static Fitness best_heading(Text lines, char separator, const RowSink *sink) {
    Window window = {.from = bytes_of_text(&lines)};
    Splitter splitter = {.window = &window, .cutter.separator = separator};
    Fitness best = {0};
    Fitness previous = {0};
    size_t previous_width = 0;
    Row row;
    Error ignored;
    for (int i = 0;
         i < HEADING_ROWS && !best.fits && splitter_next(&splitter, &row, &ignored) == READ_ONE;
         i++) {
        if (row.count == previous_width && fitness_exceeds(previous, best))
            best = previous;
        previous = sink->judge(sink->context, &row);
        previous_width = row.count;
        if (previous.known && fitness_exceeds(previous, best))
            best = previous;
    }
    splitter_free(&splitter);
    window_free(&window);
    return best;
}

// Reads no further than it must, so that a live pipe is not held up.
static bool find_separator(Window *input, const RowSink *sink, char *separator, bool *is_aligned,
                           Error *error) {
    for (;;) {
        size_t count;
        const Text lines = lines_at_hand(input, &count);
        if (lines.length > 4 && text_equal_ignoring_case((Text){lines.bytes, 4}, TEXT("sep=")) &&
            strchr(",;\t|", lines.bytes[4]) && lines.bytes[4]) {
            *separator = lines.bytes[4];
            return true;
        }
        Fitness best = {0};
        *separator = ',';
        for (const char *candidate = ",;\t|"; *candidate; candidate++) {
            if (best.known > 1 && best.fits && !memchr(lines.bytes, *candidate, lines.length))
                continue; // it would leave one column, which cannot do better
            const Fitness fitness = best_heading(lines, *candidate, sink);
            if (fitness_exceeds(fitness, best)) {
                best = fitness;
                *separator = *candidate;
            }
        }
        if (best.fits || input->ended || count >= 2 * (size_t)HEADING_ROWS ||
            window_text(input).length >= SNIFFED_BYTES) {
            *is_aligned = best.known < 2 && aligned_suits(lines, sink);
            return true;
        }
        if (!window_fill(input, error))
            return false;
    }
}

static void doubt_quotes(RowQuirk quirk, Count line, const RowSink *sink) {
    if (quirk == QUIRK_DITTO)
        sink_doubt(sink, FINDING_DITTO, line, 1,
                   "a cell that holds only a quotation mark is read as the same as the cell above");
    else
        sink_doubt(sink, FINDING_ROWS_IN_QUOTES, line, 1,
                   "a quoted cell takes in lines that look like rows, and they are not read as "
                   "rows; if they are rows, remove the stray quotation marks");
}

bool delimited_read(Window *input, const TableHints *hints, const char *encoding,
                    const RowSink *sink, Error *error) {
    Splitter splitter = {.window = input, .cutter.separator = hints->separator};
    bool is_aligned = false;
    if (!splitter.cutter.separator &&
        !find_separator(input, sink, &splitter.cutter.separator, &is_aligned, error))
        return false;
    if (is_aligned)
        return aligned_read(input, encoding, sink, error);
    sink_begin(sink, (TableFacts){FORMAT_DELIMITED, encoding, splitter.cutter.separator});
    Row row;
    ReadResult result;
    while ((result = splitter_next(&splitter, &row, error)) == READ_ONE) {
        if (splitter.quirk)
            doubt_quotes(splitter.quirk, row.line, sink);
        if (!sink->row(sink->context, &row, error))
            break;
        if (sink->take_usual)
            sink->take_usual(sink->context, &splitter);
    }
    if (result == READ_FAILED)
        sink->at_line(sink->context, row.line);
    splitter_free(&splitter);
    return result == READ_END && sink->end(sink->context, error);
}
