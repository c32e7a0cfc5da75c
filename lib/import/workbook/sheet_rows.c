#include "import/workbook/sheet_rows.h"

#include "core/json/number.h"
#include "core/stream/window.h"

enum { XLS_ROWS = 1 << 16, XLSX_ROWS = 1 << 20 };

// A formula without a value is not an empty cell, and no sheet shows an infinite number.
static Text text_of_stored(const StoredCell *cell) {
    return cell->lacks_value                                    ? TEXT("#UNCALCULATED")
           : !text_given(cell->text) && !isfinite(cell->number) ? TEXT("#NUM!")
           : cell->text.length                                  ? cell_trim(cell->text)
                                                                : cell->text;
}

bool sheet_rows_put(SheetRows *rows, size_t column, const StoredCell *cell, Error *error) {
    if (column >= COLUMN_LIMIT)
        return FAIL(error, ERROR_DATA, "a row has more than the limit of %d cells", COLUMN_LIMIT);
    ARRAY_EXTEND(&rows->cells, column + 1);
    ARRAY_EXTEND(&rows->origins, column + 1);
    const size_t at = rows->texts.length;
    const Text text = text_of_stored(cell);
    const bool is_number = !text_given(text);
    if (is_number)
        buffer_advance(&rows->texts,
                       number_format(buffer_room(&rows->texts, NUMBER_LENGTH_MAX), cell->number));
    else
        buffer_append(&rows->texts, text);
    const bool is_void = is_number ? cell->number == 0 : !text.length || text_is(text, "0");
    const TimeDisplay display = is_number ? cell->display : SHOWN_PLAIN;
    rows->has_calculated |= cell->has_formula && !is_void && !cell->lacks_value;
    rows->origins.items[column] = (CellSource){at, cell->has_formula && is_void, cell->lacks_value};
    rows->cells.items[column] = (Cell){{NULL, rows->texts.length - at},
                                       !is_number ? CELL_TEXT
                                       : display  ? CELL_DAYS
                                                  : CELL_NUMBER,
                                       display};
    return rows->texts.length <= LINE_LIMIT ||
           FAIL(error, ERROR_DATA, "a row is longer than the limit of 16 MiB");
}

static void count_formulas(SheetRows *rows, Count line) {
    for (size_t i = 0; i < rows->origins.count; i++) {
        const CellSource origin = rows->origins.items[i];
        if ((!origin.is_placeholder && !origin.lacks_value) || !sink_column_use(rows->sink, i))
            continue;
        rows->placeholders += origin.is_placeholder;
        rows->valueless += origin.lacks_value;
        rows->first_doubted_line = rows->first_doubted_line ? rows->first_doubted_line : line;
    }
}

bool sheet_rows_end_row(SheetRows *rows, Count line, Error *error) {
    for (size_t i = 0; i < rows->cells.count; i++)
        rows->cells.items[i].text.bytes =
            buffer_text(&rows->texts).bytes + rows->origins.items[i].at;
    rows->last_filled_line = rows->texts.length ? line : rows->last_filled_line;
    const RowSink *sink = rows->sink;
    sink->at_line(sink->context, line);
    const bool done =
        (!rows->wants_merges || merges_fill(&rows->merges, &rows->cells, line, sink, error)) &&
        sink->row(sink->context,
                  &(Row){.cells = rows->cells.items, .count = rows->cells.count, .line = line},
                  error);
    count_formulas(rows, line);
    rows->cells.count = rows->origins.count = rows->texts.length = 0;
    return done;
}

// Programs that write formulas but cannot calculate them store 0 or an empty text as the value.
void sheet_rows_raise_doubts(const SheetRows *rows, const Workbook *workbook, Text sheet) {
    const bool is_suspect = workbook->formulas == FORMULAS_PENDING ||
                            (workbook->formulas == FORMULAS_UNKNOWN && !rows->has_calculated);
    const Count doubted = rows->valueless + (is_suspect ? rows->placeholders : 0);
    if (doubted)
        sink_doubt(
            rows->sink, FINDING_UNCALCULATED, 0, doubted,
            "sheet \"%.*s\" has formulas that seem never to have been calculated, and so give 0 "
            "or nothing (%lld, the first in row %lld); open the workbook in a spreadsheet, "
            "recalculate it and save it",
            TEXT_ARGS(sheet), (long long)doubted, (long long)rows->first_doubted_line);
    if (rows->last_filled_line == (workbook->format == FORMAT_XLS ? XLS_ROWS : XLSX_ROWS))
        sink_doubt(rows->sink, FINDING_SHEET_FULL, 0, 1,
                   "sheet \"%.*s\" is filled to row %lld, the last that its format has, so the "
                   "export may have been cut off there; export it as CSV",
                   TEXT_ARGS(sheet), (long long)rows->last_filled_line);
}

void sheet_rows_free(SheetRows *rows) {
    merges_free(&rows->merges);
    ARRAY_FREE(&rows->cells);
    ARRAY_FREE(&rows->origins);
    buffer_free(&rows->texts);
}
