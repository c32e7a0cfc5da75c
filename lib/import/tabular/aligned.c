#include "import/tabular/aligned.h"

#include "import/tabular/aligned_layout.h"

enum { TRIED_LINES = 20 };

typedef struct {
    const RowSink *sink;
    AlignedLine line;
    ColumnGaps gaps;
    Count heading_line;
    Buffer heading; // as the file has it
} AlignedTable;

static Row row_of(const AlignedLine *line) {
    return (Row){
        .cells = line->cells.items, .count = line->cells.count, .is_doubtful = line->is_doubtful};
}

static Fitness judge_line(const AlignedTable *table) {
    const Row row = row_of(&table->line);
    return table->sink->judge(table->sink->context, &row);
}

static size_t filled_cells(const AlignedLine *line) {
    size_t filled = 0;
    for (size_t i = 0; i < line->cells.count; i++)
        filled += line->cells.items[i].text.length > 0;
    return filled;
}

// A title may name fields too, but the lines below it do not keep to its words. A table without
// rows has only its wide gaps to show.
static bool rows_keep_to(AlignedTable *table, Text below, const ColumnGaps *gaps) {
    size_t tried = 0, kept = 0;
    for (Text raw; tried < TRIED_LINES && aligned_take_line(&below, &raw);) {
        if (!aligned_line_set(&table->line, raw) ||
            !strpbrk(buffer_string(&table->line.shape), "0123456789"))
            continue;
        tried++;
        kept += aligned_line_cut(&table->line, gaps) && filled_cells(&table->line) > 1;
    }
    return gaps->count && 2 * kept >= tried;
}

// Sets the table's heading line and gaps.
static bool find_heading(AlignedTable *table, Text lines) {
    Fitness best = {.known = 1, .words = SIZE_MAX};
    ColumnGaps gaps = {0};
    Text raw;
    for (Count number = 1; number <= HEADING_ROWS && !best.fits && aligned_take_line(&lines, &raw);
         number++) {
        if (!aligned_line_set(&table->line, raw))
            continue;
        aligned_find_gaps(&table->line, lines, &gaps);
        aligned_line_cut(&table->line, &gaps);
        const Fitness fitness = judge_line(table);
        if (!fitness_exceeds(fitness, best) || !rows_keep_to(table, lines, &gaps))
            continue;
        best = fitness;
        table->heading_line = number;
        const ColumnGaps spare = table->gaps;
        table->gaps = gaps;
        gaps = spare;
    }
    ARRAY_FREE(&gaps);
    return table->heading_line > 0;
}

static void table_free(AlignedTable *table) {
    aligned_line_free(&table->line);
    ARRAY_FREE(&table->gaps);
    buffer_free(&table->heading);
}

bool aligned_suits(Text lines, const RowSink *sink) {
    AlignedTable table = {sink};
    const bool suits = find_heading(&table, lines);
    table_free(&table);
    return suits;
}

static bool same_but_for_spaces(Text a, Text b) {
    for (;; a = text_after(a, 1), b = text_after(b, 1)) {
        a = cell_trim(a);
        b = cell_trim(b);
        if (!a.length || !b.length || a.bytes[0] != b.bytes[0])
            return !a.length && !b.length;
    }
}

// Print-outs that were joined end to end may each have their own widths.
static void follow_heading(AlignedTable *table, Text raw, Count number, Text below) {
    const Text heading = buffer_text(&table->heading);
    if (number < table->heading_line || text_equal(raw, heading) ||
        (number > table->heading_line && !same_but_for_spaces(raw, heading)))
        return;
    if (number > table->heading_line)
        aligned_find_gaps(&table->line, below, &table->gaps);
    table->heading.length = 0;
    buffer_append(&table->heading, raw);
}

static bool has_time(const AlignedLine *line) {
    for (size_t i = 0; i < line->cells.count; i++)
        if (cell_looks_like_time(&line->cells.items[i]))
            return true;
    return false;
}

// A line that does not keep to the columns is a bad row if it could be data, and else one cell.
static bool take_line(AlignedTable *table, Text raw, Count number, bool is_unended, Error *error) {
    const RowSink *sink = table->sink;
    AlignedLine *line = &table->line;
    const bool keeps = aligned_line_cut(line, &table->gaps);
    const bool may_be_data = number > table->heading_line && filled_cells(line) > 1 &&
                             (has_time(line) || line->cells.count > 2);
    if (is_unended && may_be_data && has_time(line) && keeps &&
        !line->cells.items[line->cells.count - 1].text.length)
        return FAIL(error, ERROR_DATA, "the input ends in the middle of a row");
    if (!keeps && may_be_data) {
        error_set(error, ERROR_ROW, "the line does not keep to the columns of the heading");
        return sink->skip(sink->context, raw, error);
    }
    if (!keeps) {
        line->cells.count = 0;
        ARRAY_PUSH(&line->cells, (Cell){cell_trim(buffer_text(&line->text)), CELL_TEXT});
    }
    Row row = row_of(line);
    row.line = number;
    row.raw = raw;
    return sink->row(sink->context, &row, error);
}

// A CR at the window's end may yet be followed by its LF.
static ReadResult next_line(Window *input, Text *raw, Error *error) {
    for (;;) {
        const Text held = window_text(input);
        Text rest = held;
        const bool found = aligned_take_line(&rest, raw);
        if (input->ended || rest.length || (found && held.bytes[held.length - 1] == '\n')) {
            input->taken += held.length - rest.length;
            return found ? READ_ONE : READ_END;
        }
        if (!window_fill(input, error))
            return READ_FAILED;
    }
}

static bool read_lines(AlignedTable *table, Window *input, Error *error) {
    const RowSink *sink = table->sink;
    Text raw;
    for (Count number = 1;; number++) {
        sink->at_line(sink->context, number);
        const ReadResult result = next_line(input, &raw, error);
        if (result != READ_ONE)
            return result == READ_END && sink->end(sink->context, error);
        const bool is_unended = window_cut_at(input, raw);

        if (!aligned_line_set(&table->line, raw))
            return FAIL(error, ERROR_DATA,
                        "a line of aligned columns is wider than the limit of %d characters",
                        ALIGNED_WIDTH_LIMIT);
        follow_heading(table, raw, number, window_text(input));
        if (!take_line(table, raw, number, is_unended, error))
            return false;
    }
}

bool aligned_read(Window *input, const char *encoding, const RowSink *sink, Error *error) {
    AlignedTable table = {sink};
    find_heading(&table, window_text(input));
    sink_begin(sink, (TableFacts){FORMAT_ALIGNED, encoding});
    const bool done = read_lines(&table, input, error);
    table_free(&table);
    return done;
}
