// The cells of an xlsx sheet, a row at a time.
#include "import/workbook/xlsx.h"

#include "core/json/number.h"
#include "core/stream/window.h"
#include "import/workbook/cell_text.h"
#include "import/workbook/sheets.h"
#include "import/workbook/xlsx_parts.h"
#include "import/workbook/xml.h"

typedef struct {
    const Workbook *workbook;
    SheetRows *rows;
    Count line;
    size_t next_column;

    // The cell that is open. Its type is the first letter of ECMA-376's, or 'i' for any own text.
    bool in_cell, in_phonetics, has_formula, has_value, has_inline;
    char type;
    size_t column, style;
    Buffer value, inline_text, text;
} XlsxSheet;

// "AB12" is column 27. Without a reference, it is the next. Leaves *reference at the digits.
static size_t take_column(const char **reference, size_t next) {
    size_t column = 0;
    for (*reference += **reference == '$'; is_letter(**reference) && column <= COLUMN_LIMIT;
         ++*reference)
        column = 26 * column + (size_t)(ascii_lower(**reference) - 'a' + 1);
    *reference += **reference == '$';
    return column ? column - 1 : next;
}

static uint32_t line_of(const char *digits) {
    const long line = strtol(digits, NULL, 10);
    return line > 0 && line < INT32_MAX ? (uint32_t)line : 0;
}

static bool open_cell(XlsxSheet *sheet, const char **attributes, Error *error) {
    const char *reference = xml_attribute(attributes, "r");
    sheet->column = take_column(&reference, sheet->next_column);
    if (sheet->column < sheet->next_column || sheet->column >= COLUMN_LIMIT)
        return FAIL(error, ERROR_DATA, "the workbook is damaged: a cell is out of place");
    sheet->next_column = sheet->column + 1;
    const char *type = xml_attribute(attributes, "t");
    sheet->type = (char)(!*type ? 'n' : !strcmp(type, "str") ? 'i' : *type);
    sheet->style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
    sheet->in_cell = true;
    sheet->has_formula = sheet->has_value = sheet->has_inline = false;
    sheet->value.length = sheet->inline_text.length = sheet->text.length = 0;
    return true;
}

static bool on_open(void *context, const char *name, const char **attributes, Error *error) {
    XlsxSheet *sheet = context;
    if (!strcmp(name, "c"))
        return open_cell(sheet, attributes, error);
    sheet->has_formula |= !strcmp(name, "f");
    sheet->in_phonetics |= !strcmp(name, "rPh");
    if (!strcmp(name, "row")) {
        const uint32_t line = line_of(xml_attribute(attributes, "r"));
        sheet->line = line ? line : sheet->line + 1;
        sheet->next_column = 0;
        sheet->rows->sink->at_line(sheet->rows->sink->context, sheet->line);
    }
    return true;
}

// Some programs give a cell both a value and an inline text, which then says the same.
static bool decode_value(XlsxSheet *sheet, StoredCell *cell, Error *error) {
    const Text value = text_trim(buffer_text(&sheet->value));
    double number;
    cell->text = value;
    if (sheet->has_inline && (!value.length || (sheet->type == 'i' && sheet->inline_text.length))) {
        cell->text = buffer_text(&sheet->inline_text);
    } else if (sheet->type == 's' && value.length) {
        const bool numbered = number_parse(value, &number) && range_holds(RANGE_WHOLE, number);
        cell->text = numbered ? workbook_text(sheet->workbook, (size_t)number) : NO_TEXT;
        return text_given(cell->text) ||
               FAIL(error, ERROR_DATA, "the workbook is damaged: a cell's text is missing");
    } else if (sheet->type == 'b' && value.length) {
        cell->text = text_is(value, "0") || text_equal_ignoring_case(value, TEXT("false"))
                         ? TEXT("false")
                         : TEXT("true");
    } else if (sheet->type == 'i' || sheet->type == 'd') {
        (sheet->type == 'i' ? append_unescaped : append_rounded_time)(&sheet->text, value);
        cell->text = buffer_text(&sheet->text);
    }
    if (sheet->type == 'n' && number_parse(cell->text, &cell->number))
        cell->text = NO_TEXT;
    return true;
}

static bool close_cell(XlsxSheet *sheet, Error *error) {
    StoredCell cell = {.display = workbook_display(sheet->workbook, sheet->style),
                       .has_formula = sheet->has_formula,
                       .lacks_value =
                           sheet->has_formula && !sheet->has_value && !sheet->has_inline};
    sheet->in_cell = false;
    return decode_value(sheet, &cell, error) &&
           sheet_rows_put(sheet->rows, sheet->column, &cell, error);
}

static bool on_close(void *context, const char *name, Text text, Error *error) {
    XlsxSheet *sheet = context;
    if (!sheet->in_cell)
        return strcmp(name, "row") != 0 || sheet_rows_end_row(sheet->rows, sheet->line, error);
    if (!strcmp(name, "c"))
        return close_cell(sheet, error);
    if (!strcmp(name, "v")) {
        sheet->has_value = text.length || sheet->type == 'i';
        sheet->value.length = 0;
        buffer_append(&sheet->value, text);
    } else if (!strcmp(name, "t") && !sheet->in_phonetics) {
        sheet->has_inline = true;
        append_unescaped(&sheet->inline_text, text);
    }
    sheet->in_phonetics &= strcmp(name, "rPh") != 0;
    return sheet->inline_text.length <= LINE_LIMIT ||
           FAIL(error, ERROR_DATA, "a cell is longer than the limit of 16 MiB");
}

static bool on_merge(void *merges, const char *name, const char **attributes, Error *error) {
    if (strcmp(name, "mergeCell") != 0)
        return true;
    const char *first = xml_attribute(attributes, "ref");
    const char *last = strchr(first, ':');
    if (!last++)
        return true;
    const size_t column = take_column(&first, COLUMN_LIMIT);
    take_column(&last, 0);
    return merges_add(merges, (MergedRange){line_of(first), line_of(last), (uint32_t)column},
                      error);
}

// Merged ranges are listed after the rows. A search of the bytes is much quicker than parsing
// them, and spares most sheets that. It looks for the capital, which is rare.
static bool mentions_merges(Archive *archive, size_t member, bool *found, Error *error) {
    enum { BEFORE = 5, KEPT = 8 };
    char block[1 << 16] = {0};
    ByteStream bytes;
    if (!archive_open_member(archive, member, &bytes, error))
        return false;
    for (size_t got = 1; got && !*found; memmove(block, block + got, KEPT)) {
        if (!bytes.read(bytes.self, block + KEPT, sizeof block - KEPT, &got, error))
            return false;
        const char *end = block + BEFORE + got;
        for (const char *at = block + BEFORE; !*found && (at = memchr(at, 'C', (size_t)(end - at)));
             at++)
            *found = !memcmp(at - BEFORE, "mergeCell", KEPT + 1);
    }
    return true;
}

typedef struct {
    Archive *archive;
    Workbook workbook;
} XlsxBook;

static bool scan_sheet(void *self, const Sheet *sheet, SheetRows *rows, Error *error) {
    XlsxBook *book = self;
    if (sheet->is_chart || !text_given(sheet->part))
        return true;
    const size_t member = archive_find(book->archive, sheet->part);
    bool has_merges = false;
    if (rows->wants_merges && member != NOT_FOUND &&
        !mentions_merges(book->archive, member, &has_merges, error))
        return false;
    if (has_merges &&
        !xml_read(book->archive, sheet->part, (XmlHandlers){&rows->merges, on_merge}, error))
        return false;
    XlsxSheet reader = {.workbook = &book->workbook, .rows = rows};
    const bool done =
        xml_read(book->archive, sheet->part, (XmlHandlers){&reader, on_open, on_close}, error);
    buffer_free(&reader.value);
    buffer_free(&reader.inline_text);
    buffer_free(&reader.text);
    return done;
}

bool xlsx_is_package(const Archive *archive) {
    return archive_find(archive, TEXT("_rels/.rels")) != NOT_FOUND ||
           archive_find(archive, TEXT("xl/workbook.xml")) != NOT_FOUND;
}

bool xlsx_read(Archive *archive, const TableHints *hints, const RowSink *sink, Error *error) {
    XlsxBook book = {archive, {FORMAT_XLSX}};
    const bool done =
        xlsx_parts_read(&book.workbook, archive, sink, error) &&
        sheets_read(&(SheetSource){&book.workbook, &book, scan_sheet}, hints->sheet, sink, error);
    workbook_free(&book.workbook);
    return done;
}
