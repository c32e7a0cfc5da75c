// The rows of a workbook's sheet, one at a time.
#include "import/workbook/xlsx.h"
#include "core/json/number.h"
#include "import/workbook/workbook.h"

typedef struct {
    const Workbook *workbook;
    const RowSink *sink;
    bool probing; // only to see how well its first rows do as a heading
    Fitness best;
    Count line, rows;

    // The row so far. Its texts are in `texts`, in order, until it is complete.
    ARRAY(Cell) cells;
    Buffer texts;

    // The cell that is open.
    size_t begun;
    char type;
    bool shows_time, has_formula, has_value, in_phonetics;
} SheetReader;

// "AB12" is column 27. Without a reference, it is the next.
static size_t column_of(const char *reference, size_t next) {
    size_t column = 0;
    for (; is_letter(*reference) && column <= COLUMN_LIMIT; reference++)
        column = 26 * column + (size_t)(ascii_lower(*reference) - 'a' + 1);
    return column ? column - 1 : next;
}

static bool open_cell(SheetReader *reader, const char **attributes, Error *error) {
    const size_t column = column_of(xml_attribute(attributes, "r"), reader->cells.count);
    if (column < reader->cells.count || column >= COLUMN_LIMIT)
        return FAIL(error, ERROR_DATA, "the workbook is damaged: a cell is out of place");
    ARRAY_EXTEND(&reader->cells, column + 1);
    const char *type = xml_attribute(attributes, "t");
    const size_t style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
    const Workbook *workbook = reader->workbook;
    reader->type = (char)(!*type ? 'n' : !strcmp(type, "str") ? 'i' : *type);
    reader->shows_time =
        style < workbook->style_shows_time.count && workbook->style_shows_time.items[style];
    reader->has_formula = reader->has_value = false;
    reader->begun = reader->texts.length;
    return true;
}

static bool on_open(void *context, const char *name, const char **attributes, Error *error) {
    SheetReader *reader = context;
    if (!strcmp(name, "c"))
        return open_cell(reader, attributes, error);
    reader->has_formula |= !strcmp(name, "f");
    reader->in_phonetics |= !strcmp(name, "rPh");
    if (!strcmp(name, "row")) {
        const long line = strtol(xml_attribute(attributes, "r"), NULL, 10);
        reader->line = line > 0 && line < INT32_MAX ? line : reader->line + 1;
        reader->cells.count = reader->texts.length = reader->begun = 0;
        reader->sink->at_line(reader->sink->context, reader->probing ? 0 : reader->line);
    }
    return true;
}

static bool add_value(SheetReader *reader, Text text, Error *error) {
    double number;
    reader->has_value |= text.length || reader->type == 'i';
    if (reader->type == 's' && text.length) {
        const bool numbered =
            number_parse(text_trim(text), &number) && range_holds(RANGE_WHOLE, number);
        text = numbered ? workbook_text(reader->workbook, (size_t)number) : NO_TEXT;
        if (!text_given(text))
            return FAIL(error, ERROR_DATA, "the workbook is damaged: a cell's text is missing");
    }
    if (reader->type == 'b' && text.length)
        text = text_is(text, "0") ? TEXT("false") : TEXT("true");
    if (reader->type == 'n' && number_parse(text_trim(text), &number))
        buffer_advance(&reader->texts,
                       number_format(buffer_room(&reader->texts, NUMBER_LENGTH_MAX), number));
    else if (reader->type == 'i')
        workbook_unescape(&reader->texts, text);
    else
        buffer_append(&reader->texts, text);
    return reader->texts.length <= LINE_LIMIT ||
           FAIL(error, ERROR_DATA, "a row is longer than the limit of 16 MiB");
}

// A formula that was never calculated has no value in the file, which is not an empty cell.
static void close_cell(SheetReader *reader) {
    if (reader->has_formula && !reader->has_value)
        buffer_append(&reader->texts, TEXT("#UNCALCULATED"));
    const Text text = text_after(buffer_text(&reader->texts), reader->begun);
    double number;
    const bool is_number = reader->type == 'n' && number_parse(text, &number);
    reader->cells.items[reader->cells.count - 1] = (Cell){{NULL, text.length},
                                                          !is_number           ? CELL_TEXT
                                                          : reader->shows_time ? CELL_DAYS
                                                                               : CELL_NUMBER};
}

static bool close_row(SheetReader *reader, Error *error) {
    const char *text = buffer_text(&reader->texts).bytes;
    for (size_t i = 0; i < reader->cells.count; i++) {
        Cell *cell = &reader->cells.items[i];
        const size_t length = cell->text.length;
        cell->text = text_trim((Text){text, length});
        text += length;
    }
    const Row row = {
        .cells = reader->cells.items, .count = reader->cells.count, .line = reader->line};
    reader->cells.count = 0;
    if (!reader->probing)
        return reader->sink->row(reader->sink->context, &row, error);
    const Fitness fitness = reader->sink->judge(reader->sink->context, &row);
    reader->best = fitness_exceeds(fitness, reader->best) ? fitness : reader->best;
    return !fitness.fits && ++reader->rows < HEADING_ROWS;
}

static bool on_close(void *context, const char *name, Text text, Error *error) {
    SheetReader *reader = context;
    reader->in_phonetics &= strcmp(name, "rPh") != 0;
    if (!strcmp(name, "row"))
        return close_row(reader, error);
    if (!reader->cells.count)
        return true;
    if (!strcmp(name, "c"))
        close_cell(reader);
    const bool holds_value = !strcmp(name, "v") || (!strcmp(name, "t") && !reader->in_phonetics);
    return !holds_value || add_value(reader, text, error);
}

typedef struct {
    Package *package;
    Workbook workbook;
    const RowSink *sink;
} Book;

// With `fitness`, only probes.
static bool scan_sheet(Book *book, const Sheet *sheet, Fitness *fitness, Error *error) {
    SheetReader reader = {
        .workbook = &book->workbook, .sink = book->sink, .probing = fitness != NULL};
    const bool done = !text_given(sheet->part) || // a chart
                      package_read(book->package, sheet->part.bytes,
                                   (XmlHandlers){&reader, on_open, on_close}, error);
    if (fitness)
        *fitness = reader.best;
    ARRAY_FREE(&reader.cells);
    buffer_free(&reader.texts);
    return done;
}

static bool read_sheet(Book *book, const Sheet *sheet, Error *error) {
    const RowSink *sink = book->sink;
    sink->begin(sink->context, &(TableFacts){FORMAT_XLSX, .sheet = sheet->name,
                                             .epoch_1904 = book->workbook.epoch_1904});
    return scan_sheet(book, sheet, NULL, error) && sink->end(sink->context, error);
}

static const Sheet *sheet_named(const Workbook *workbook, const char *name) {
    for (size_t i = 0; i < workbook->sheets.count; i++)
        if (text_equal_ignoring_case(workbook->sheets.items[i].name, text_of(name)))
            return &workbook->sheets.items[i];
    double number;
    const bool numbered = number_parse(text_of(name), &number) &&
                          range_holds(RANGE_COUNTING, number) &&
                          number <= (double)workbook->sheets.count;
    return numbered ? &workbook->sheets.items[(size_t)number - 1] : NULL;
}

// The visible sheets whose heading fits, or else the one that comes nearest.
static bool find_sheets(Book *book, Indices *found, Error *error) {
    Fitness best = {0};
    for (size_t i = 0; i < book->workbook.sheets.count; i++) {
        Fitness fitness = {0};
        const Sheet *sheet = &book->workbook.sheets.items[i];
        if (!sheet->is_hidden && !scan_sheet(book, sheet, &fitness, error))
            return false;
        if (!best.fits && (!found->count || fitness_exceeds(fitness, best))) {
            found->count = 0;
            best = fitness;
        } else if (!fitness.fits) {
            continue;
        }
        ARRAY_PUSH(found, i);
    }
    return found->count || FAIL(error, ERROR_DATA, "the workbook has no sheet");
}

static bool read_book(Book *book, const char *asked, Indices *found, Error *error) {
    const Workbook *workbook = &book->workbook;
    const Sheet *named = asked ? sheet_named(workbook, asked) : NULL;
    if (named)
        return read_sheet(book, named, error);
    if (asked && strcmp(asked, "all") != 0) {
        error_set(error, ERROR_DATA, "--sheet %s: no such sheet; there are", asked);
        for (size_t i = 0; i < workbook->sheets.count; i++)
            error_suffix(error, "%s \"%s\"", i ? "," : "", workbook->sheets.items[i].name.bytes);
        return false;
    }
    if (!find_sheets(book, found, error))
        return false;
    if (found->count > 1 && !asked) {
        error_set(error, ERROR_DATA,
                  "several sheets hold such a table; give --sheet all, or --sheet with one of");
        for (size_t i = 0; i < found->count; i++)
            error_suffix(error, "%s \"%s\"", i ? "," : "",
                         workbook->sheets.items[found->items[i]].name.bytes);
        return false;
    }
    for (size_t i = 0; i < found->count; i++)
        if (!read_sheet(book, &workbook->sheets.items[found->items[i]], error))
            return false;
    return true;
}

bool xlsx_read(Window *input, const TableHints *hints, const RowSink *sink, Error *error) {
    Book book = {.package = package_open(window_bytes(input), error), .sink = sink};
    if (!book.package)
        return false;
    Indices found = {0};
    const bool done = workbook_read(&book.workbook, book.package, error) &&
                      read_book(&book, hints->sheet, &found, error);
    ARRAY_FREE(&found);
    workbook_free(&book.workbook);
    package_close(book.package);
    return done;
}
