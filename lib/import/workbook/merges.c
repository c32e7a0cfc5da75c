#include "import/workbook/merges.h"

#include "core/stream/window.h"
#include "import/cells/word_list.h"

enum { RANGE_LIMIT = 1 << 23 };

bool merges_add(Merges *merges, MergedRange range, Error *error) {
    if (range.last_line <= range.first_line || range.column >= COLUMN_LIMIT)
        return true;
    if (merges->next == merges->ranges.count)
        merges->next = merges->ranges.count = 0;
    ARRAY_PUSH(&merges->ranges, range);
    merges->is_sorted = false;
    return merges->ranges.count <= RANGE_LIMIT ||
           FAIL(error, ERROR_DATA, "a sheet has more than the limit of %d merged cells",
                RANGE_LIMIT);
}

static int by_first_line(const void *a, const void *b) {
    return COMPARE(((const MergedRange *)a)->first_line, ((const MergedRange *)b)->first_line);
}

static bool is_total_label(Text text) {
    const Phrase label = phrase_of(text);
    const char *space = strrchr(label.text, ' ');
    const char *last = space ? space + 1 : label.text;
    return word_in(
        take_word(&last),
        "total totals subtotal sum summe gesamt ergebnis totaal totale totalt summa yhteensa");
}

// What a row has of its own.
typedef struct {
    size_t filled;
    bool has_value, has_used, is_total;
} OwnCells;

static OwnCells own_cells(const SheetCells *cells, const RowSink *sink) {
    OwnCells own = {0};
    for (size_t i = 0; i < cells->count; i++) {
        const Cell *cell = &cells->items[i];
        if (!cell->text.length)
            continue;
        own.is_total |= !own.filled++ && is_total_label(cell->text);
        own.has_value |= cell_looks_like_value(cell);
        own.has_used = own.has_used || sink_column_use(sink, i) != COLUMN_UNUSED;
    }
    return own;
}

static bool reaches(const Merges *merges, size_t column, const SheetCells *cells, Count line) {
    return merges->columns.items[column].last_line >= line &&
           (column >= cells->count || !cells->items[column].text.length);
}

// An amount that is merged along with a time belongs to one record, which takes several rows.
static void fill_row(const Merges *merges, SheetCells *cells, Count line, const RowSink *sink) {
    const OwnCells own = own_cells(cells, sink);
    bool has_amount = false, has_time = false, is_data = own.has_value;
    for (size_t i = 0; i < merges->columns.count; i++) {
        if (!reaches(merges, i, cells, line))
            continue;
        const MergedCell *merged = &merges->columns.items[i];
        const ColumnUse use = sink_column_use(sink, i);
        has_amount |= use == COLUMN_SUMMED;
        has_time |= use == COLUMN_READ && cell_looks_like_time(&merged->cell);
        is_data |= merged->is_from_data && own.filled > 1;
    }
    if (!is_data || !own.has_used || own.is_total || (has_amount && has_time))
        return;
    if (has_amount)
        sink_doubt(sink, FINDING_MERGED_AMOUNT, line, 1,
                   "an amount is merged over several rows, and counts in each of them; if it is "
                   "their total, unmerge it and give each row its share");
    for (size_t i = 0; i < merges->columns.count; i++) {
        if (!reaches(merges, i, cells, line))
            continue;
        while (cells->count <= i)
            ARRAY_PUSH(cells, (Cell){TEXT(""), CELL_TEXT});
        cells->items[i] = merges->columns.items[i].cell;
    }
}

static void start_range(Merges *merges, MergedRange range, const Cell *top, bool is_from_data) {
    ARRAY_EXTEND(&merges->columns, (size_t)range.column + 1);
    MergedCell *merged = &merges->columns.items[range.column];
    merges->bytes += top->text.length - merged->cell.text.length;
    merged->last_line = range.last_line;
    merged->is_from_data = is_from_data;
    merged->cell = *top;
    buffer_free(&merged->text);
    buffer_append(&merged->text, top->text);
    merged->cell.text = buffer_text(&merged->text);
    merges->last_line = range.last_line > merges->last_line ? range.last_line : merges->last_line;
}

// Ranges start before any are filled in, so that no text moves under the row.
static void start_ranges(Merges *merges, const SheetCells *cells, Count line) {
    bool is_data = false;
    for (size_t i = 0; i < cells->count; i++)
        is_data |= cell_looks_like_value(&cells->items[i]);
    for (; merges->next < merges->ranges.count; merges->next++) {
        const MergedRange range = merges->ranges.items[merges->next];
        if (range.first_line > line)
            break;
        if (range.first_line == line && range.column < cells->count &&
            cells->items[range.column].text.length)
            start_range(merges, range, &cells->items[range.column], is_data);
    }
}

bool merges_fill(Merges *merges, SheetCells *cells, Count line, const RowSink *sink, Error *error) {
    if (!merges->is_sorted && merges->ranges.count)
        array_sort(merges->ranges.items + merges->next, merges->ranges.count - merges->next,
                   sizeof(MergedRange), by_first_line);
    merges->is_sorted = true;
    if (merges->next < merges->ranges.count)
        start_ranges(merges, cells, line);
    if (line <= merges->last_line)
        fill_row(merges, cells, line, sink);
    return merges->bytes <= LINE_LIMIT ||
           FAIL(error, ERROR_DATA, "a row is longer than the limit of 16 MiB");
}

void merges_free(Merges *merges) {
    for (size_t i = 0; i < merges->columns.count; i++)
        buffer_free(&merges->columns.items[i].text);
    ARRAY_FREE(&merges->columns);
    ARRAY_FREE(&merges->ranges);
}
