#include "import/workbook/xls_sheet.h"

#include "import/workbook/biff.h"

// Where a record of cells is. Some programs write them out of order, so they are sorted.
typedef struct {
    uint32_t row, offset;
} CellRecord;

typedef struct {
    const Workbook *workbook;
    SheetRows *rows;
    Text records;
    ARRAY(CellRecord) cells;
    Buffer text;
} XlsSheet;

static bool holds_cells(unsigned type) {
    return type == BIFF_SHARED_LABEL || type == BIFF_NUMBER || type == BIFF_RK ||
           type == BIFF_RK_RUN || type == BIFF_FORMULA || type == BIFF_LABEL ||
           type == BIFF_RICH_LABEL || type == BIFF_BOOL_OR_ERROR;
}

static bool take_merges(BiffReader *reader, Merges *merges, Error *error) {
    for (uint64_t count = biff_take(reader, 2); count && biff_has_more(reader); count--) {
        MergedRange range;
        range.first_line = (uint32_t)biff_take(reader, 2) + 1;
        range.last_line = (uint32_t)biff_take(reader, 2) + 1;
        range.column = (uint32_t)biff_take(reader, 2);
        biff_take(reader, 2);
        if (!merges_add(merges, range, error))
            return false;
    }
    return true;
}

// A chart on the sheet has a BOF and an EOF of its own, and between them copies of its numbers.
static bool list_cells(XlsSheet *sheet, Error *error) {
    BiffReader reader = {.rest = sheet->records};
    for (size_t depth = 0;;) {
        const uint32_t offset = (uint32_t)(sheet->records.length - reader.rest.length);
        if (!biff_next(&reader) || (!depth && reader.type != BIFF_BOF))
            return workbook_damaged(error);
        depth += reader.type == BIFF_BOF;
        if (reader.type == BIFF_EOF && !--depth)
            return true;
        if (depth == 1 && holds_cells(reader.type))
            ARRAY_PUSH(&sheet->cells, (CellRecord){(uint32_t)biff_take(&reader, 2), offset});
        else if (depth == 1 && reader.type == BIFF_MERGES &&
                 !take_merges(&reader, &sheet->rows->merges, error))
            return false;
    }
}

static int by_row(const void *first, const void *second) {
    const CellRecord *a = first;
    const CellRecord *b = second;
    return a->row != b->row ? COMPARE(a->row, b->row) : COMPARE(a->offset, b->offset);
}

static double double_of_bits(uint64_t bits) {
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

// 30 bits: a signed integer if bit 1 is set, else the top of a double; in hundredths if bit 0 is.
static double number_of_rk(uint64_t rk) {
    const double integer = (double)(rk >> 2) - (rk >> 31 ? 1 << 30 : 0);
    const double number = rk & 2 ? integer : double_of_bits(rk >> 2 << 34);
    return rk & 1 ? number / 100 : number;
}

static Text bool_or_error(uint64_t value, bool is_error) {
    if (!is_error)
        return value ? TEXT("true") : TEXT("false");
    return value == 0x00   ? TEXT("#NULL!")
           : value == 0x07 ? TEXT("#DIV/0!")
           : value == 0x17 ? TEXT("#REF!")
           : value == 0x1D ? TEXT("#NAME?")
           : value == 0x24 ? TEXT("#NUM!")
           : value == 0x2A ? TEXT("#N/A")
                           : TEXT("#VALUE!");
}

static Text take_label(XlsSheet *sheet, BiffReader *reader) {
    sheet->text.length = 0;
    biff_take_text(reader, biff_take(reader, 2), &sheet->text);
    return buffer_text(&sheet->text);
}

// The value is a double, unless its top 16 bits are set. A text is in a record that follows.
static void take_formula(XlsSheet *sheet, BiffReader *reader, StoredCell *cell) {
    enum { GIVES_TEXT, GIVES_BOOL, GIVES_ERROR };
    const uint64_t value = biff_take(reader, 8);
    const uint64_t kind = value & 0xFF;
    cell->has_formula = true;
    if (value >> 48 != 0xFFFF) {
        cell->number = double_of_bits(value);
    } else if (kind == GIVES_BOOL || kind == GIVES_ERROR) {
        cell->text = bool_or_error(value >> 16 & 0xFF, kind == GIVES_ERROR);
    } else if (kind != GIVES_TEXT) {
        cell->text = TEXT("");
    } else {
        while (biff_next(reader) &&
               (reader->type == BIFF_SHARED_FORMULA || reader->type == BIFF_CONTINUE ||
                reader->type == BIFF_ARRAY_FORMULA || reader->type == BIFF_TABLE_FORMULA))
            continue;
        cell->lacks_value = reader->type != BIFF_FORMULA_TEXT;
        cell->text = cell->lacks_value ? TEXT("") : take_label(sheet, reader);
    }
}

static StoredCell take_cell(XlsSheet *sheet, BiffReader *reader, unsigned type) {
    StoredCell cell = {.display = workbook_display(sheet->workbook, (size_t)biff_take(reader, 2))};
    if (type == BIFF_SHARED_LABEL) {
        cell.text = workbook_text(sheet->workbook, (size_t)biff_take(reader, 4));
        reader->is_damaged |= !text_given(cell.text);
    } else if (type == BIFF_NUMBER) {
        cell.number = double_of_bits(biff_take(reader, 8));
    } else if (type == BIFF_RK || type == BIFF_RK_RUN) {
        cell.number = number_of_rk(biff_take(reader, 4));
    } else if (type == BIFF_FORMULA) {
        take_formula(sheet, reader, &cell);
    } else if (type == BIFF_BOOL_OR_ERROR) {
        const uint64_t value = biff_take(reader, 2);
        cell.text = bool_or_error(value & 0xFF, value >> 8);
    } else {
        cell.text = take_label(sheet, reader);
    }
    return cell;
}

// A run has six bytes for each cell, and two more at its end.
static bool put_record(XlsSheet *sheet, CellRecord record, Error *error) {
    BiffReader reader = {.rest = text_after(sheet->records, record.offset)};
    biff_next(&reader);
    const unsigned type = reader.type;
    size_t column = (size_t)(biff_take(&reader, 4) >> 16);
    do {
        const StoredCell cell = take_cell(sheet, &reader, type);
        if (reader.is_damaged)
            return workbook_damaged(error);
        if (!sheet_rows_put(sheet->rows, column++, &cell, error))
            return false;
    } while (type == BIFF_RK_RUN && reader.body.length > 2);
    return true;
}

bool xls_sheet_scan(const Workbook *workbook, Text records, SheetRows *rows, Error *error) {
    XlsSheet sheet = {workbook, rows, records};
    bool done = list_cells(&sheet, error);
    ARRAY_SORT(&sheet.cells, by_row);
    for (size_t i = 0; done && i < sheet.cells.count; i++) {
        const CellRecord record = sheet.cells.items[i];
        const bool ends_row =
            i + 1 == sheet.cells.count || sheet.cells.items[i + 1].row != record.row;
        done = put_record(&sheet, record, error) &&
               (!ends_row || sheet_rows_end_row(rows, (Count)record.row + 1, error));
    }
    ARRAY_FREE(&sheet.cells);
    buffer_free(&sheet.text);
    return done;
}
