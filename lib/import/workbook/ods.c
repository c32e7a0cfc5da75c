// The tables in an OpenDocument file's content.xml.
#include "import/workbook/ods.h"

#include "core/calendar/time.h"
#include "core/json/number.h"
#include "core/stream/window.h"
#include "import/workbook/cell_file.h"
#include "import/workbook/cell_text.h"
#include "import/workbook/sheets.h"
#include "import/workbook/xml.h"

// A few bytes can ask for a row or a cell many times over. That may add this much text in all,
// where each cell up to a row's last counts for one byte more.
enum {
    REPEATED_LIMIT = 256 << 20,
    ODS_ROWS = 1 << 24,
    SPACES_LIMIT = 1 << 10,
    HIDDEN_LIMIT = 1 << 12
};

typedef struct {
    Workbook workbook;
    CellFile cells;
    Names hidden_styles;
    Buffer style; // the name of the latest
    bool in_table;
    size_t skipped_depth; // within a comment or a drawing, whose text is not the cell's
    uint64_t repeated;

    // The row that is open. Lines and columns stop counting at their limits.
    uint32_t line, row_repeats, column, width;
    uint64_t row_bytes;

    // The cell that is open.
    bool in_cell, has_value, is_typed;
    size_t paragraph_depth, paragraphs;
    PlacedCell placed;
    Buffer text;
} OdsBook;

static uint32_t count_in(const char **attributes, const char *name, long limit) {
    const long count = strtol(xml_attribute(attributes, name), NULL, 10);
    return (uint32_t)(count < 1 ? 1 : count > limit ? limit : count);
}

// ISO 8601, as in PT26H15M00S or -P1DT2H.
static bool parse_duration(const char *at, double *days) {
    const double sign = *at == '-' ? -1 : 1;
    double seconds = 0;
    bool in_time = false;
    at += *at == '-';
    if (*at++ != 'P')
        return false;
    while (*at) {
        in_time |= *at == 'T';
        at += *at == 'T';
        const size_t length = strspn(at, "0123456789.");
        const char unit = at[length];
        double amount;
        if (!unit || !number_parse((Text){at, length}, &amount) ||
            (!in_time && unit != 'D' && amount != 0))
            return false;
        seconds += amount * (unit == 'D' ? 86400 : unit == 'H' ? 3600 : unit == 'M' ? 60 : 1);
        at += length + 1;
    }
    *days = sign * seconds / 86400;
    return true;
}

// A date before 1901 is a small number in a cell with a date's format, such as a time of day.
static void take_date(OdsBook *book, Text value) {
    append_rounded_time(&book->text, value);
    Time time;
    Error ignored;
    const Date epoch = date_from_civil((Civil){1899, 12, 30});
    if (text_compare(value, TEXT("1901")) >= 0)
        return;
    buffer_append(&book->text, value.length == DATE_LENGTH ? TEXT("T00:00") : NO_TEXT);
    if (time_parse(buffer_text(&book->text), &time, &ignored))
        book->placed.cell = (StoredCell){.number = (double)time.wall_ms / MS_PER_DAY - epoch,
                                         .display = SHOWN_DATE};
}

// Whether the attributes give the value. If not, the paragraphs do, as for a text or an error.
static bool take_value(OdsBook *book, const char **attributes) {
    StoredCell *cell = &book->placed.cell;
    const char *type = xml_attribute(attributes, "value-type");
    for (const char **pair = attributes; *pair; pair += 2)
        if (!strcmp(pair[0], "calcext:value-type") && !strcmp(pair[1], "error"))
            return false;
    if (!strcmp(type, "date")) {
        take_date(book, text_of(xml_attribute(attributes, "date-value")));
        return book->text.length > 0;
    }
    if (!strcmp(type, "string") || !strcmp(type, "boolean")) {
        buffer_append(
            &book->text,
            text_of(xml_attribute(attributes, *type == 's' ? "string-value" : "boolean-value")));
        return book->text.length > 0;
    }
    const bool is_time = !strcmp(type, "time");
    if (!(is_time
              ? parse_duration(xml_attribute(attributes, "time-value"), &cell->number)
              : *type && number_parse(text_of(xml_attribute(attributes, "value")), &cell->number)))
        return false;
    cell->text = NO_TEXT;
    cell->display = is_time ? SHOWN_ELAPSED : SHOWN_PLAIN;
    return true;
}

static void open_cell(OdsBook *book, const char **attributes) {
    book->placed = (PlacedCell){{TEXT("")},
                                book->column,
                                count_in(attributes, "number-columns-repeated", COLUMN_LIMIT + 1),
                                count_in(attributes, "number-rows-spanned", ODS_ROWS)};
    book->in_cell = true;
    book->text.length = book->paragraphs = book->paragraph_depth = 0;
    book->has_value = take_value(book, attributes);
    book->is_typed = *xml_attribute(attributes, "value-type");
    book->placed.cell.has_formula = *xml_attribute(attributes, "formula");
}

static bool close_cell(OdsBook *book, Error *error) {
    PlacedCell *placed = &book->placed;
    StoredCell *cell = &placed->cell;
    book->in_cell = false;
    book->column += book->column <= COLUMN_LIMIT ? placed->repeats : 0;
    cell->lacks_value = cell->has_formula && !book->is_typed && !book->paragraphs;
    if (text_given(cell->text))
        cell->text = buffer_text(&book->text);
    if (text_given(cell->text) && !cell->text.length && !cell->has_formula)
        return true;
    book->width = book->column;
    book->row_bytes += (uint64_t)placed->repeats * cell->text.length;
    book->repeated += (uint64_t)(placed->repeats - 1) * (cell->text.length + 1);
    return cell_file_add(&book->cells, placed, error);
}

static bool close_row(OdsBook *book, Error *error) {
    const uint32_t first = book->line + 1;
    book->line += book->line <= ODS_ROWS ? book->row_repeats : 0;
    book->repeated += (book->row_repeats - 1) * (book->row_bytes + book->width);
    if (book->width && book->line > ODS_ROWS)
        return FAIL(error, ERROR_DATA, "a sheet has more than the limit of %d rows", ODS_ROWS);
    if (book->repeated > REPEATED_LIMIT)
        return FAIL(error, ERROR_DATA,
                    "the workbook's repeated cells pass the limit of 256 MiB; save it as CSV");
    book->row_bytes = book->width = book->column = 0;
    return cell_file_end_row(&book->cells, first, book->row_repeats, error);
}

static void on_text(void *context, Text text) {
    OdsBook *book = context;
    if (book->in_cell && book->paragraph_depth && !book->skipped_depth && !book->has_value)
        buffer_append(&book->text, text);
}

static bool open_within_cell(OdsBook *book, const char *name, const char **attributes,
                             Error *error) {
    const bool is_paragraph = !strcmp(name, "p") || !strcmp(name, "h");
    if (!strcmp(name, "annotation") || (!book->paragraph_depth && !is_paragraph)) {
        book->skipped_depth = 1;
        return true;
    }
    book->paragraph_depth++;
    if ((is_paragraph && book->paragraphs++) || !strcmp(name, "line-break"))
        on_text(book, TEXT("\n"));
    if (!strcmp(name, "tab"))
        on_text(book, TEXT("\t"));
    if (!strcmp(name, "s") && !book->has_value)
        buffer_repeat(&book->text, ' ', count_in(attributes, "c", SPACES_LIMIT));
    return book->text.length <= LINE_LIMIT ||
           FAIL(error, ERROR_DATA, "a cell is longer than the limit of 16 MiB");
}

// A sheet is hidden by its style.
static bool open_outside_table(OdsBook *book, const char *name, const char **attributes,
                               Error *error) {
    if (!strcmp(name, "style")) {
        book->style.length = 0;
        buffer_append(&book->style, text_of(xml_attribute(attributes, "name")));
    }
    if (!strcmp(name, "table-properties") &&
        !strcmp(xml_attribute(attributes, "display"), "false") &&
        names_count(&book->hidden_styles) < HIDDEN_LIMIT && book->style.length < HIDDEN_LIMIT)
        names_add(&book->hidden_styles, buffer_text(&book->style));
    book->skipped_depth = !strcmp(name, "dde-links") || !strcmp(name, "tracked-changes");
    if (strcmp(name, "table") != 0)
        return true;
    const Text style = text_of(xml_attribute(attributes, "style-name"));
    book->in_table = true;
    book->line = 0;
    return workbook_note_sheet(&book->workbook,
                               (Sheet){text_of(xml_attribute(attributes, "name")),
                                       names_find(&book->hidden_styles, style) != NOT_FOUND,
                                       .from = book->cells.size},
                               error);
}

static bool on_open(void *context, const char *name, const char **attributes, Error *error) {
    OdsBook *book = context;
    if (book->skipped_depth)
        book->skipped_depth++;
    else if (book->in_cell)
        return open_within_cell(book, name, attributes, error);
    else if (!book->in_table)
        return open_outside_table(book, name, attributes, error);
    else if (!strcmp(name, "table-cell") || !strcmp(name, "covered-table-cell"))
        open_cell(book, attributes);
    else if (!strcmp(name, "table-row"))
        book->row_repeats = count_in(attributes, "number-rows-repeated", ODS_ROWS + 1);
    else if (!strcmp(name, "shapes") || !strcmp(name, "table"))
        book->skipped_depth = 1;
    return true;
}

static bool on_close(void *context, const char *name, Text text, Error *error) {
    OdsBook *book = context;
    on_text(book, text);
    if (book->skipped_depth) {
        book->skipped_depth--;
    } else if (book->paragraph_depth) {
        book->paragraph_depth--;
    } else if (book->in_cell) {
        return close_cell(book, error);
    } else if (book->in_table && !strcmp(name, "table-row")) {
        return close_row(book, error);
    } else if (book->in_table && !strcmp(name, "table")) {
        book->in_table = false;
        book->workbook.sheets.items[book->workbook.sheets.count - 1].to = book->cells.size;
    }
    return true;
}

static bool scan_sheet(void *self, const Sheet *sheet, SheetRows *rows, Error *error) {
    return cell_file_scan(&((OdsBook *)self)->cells, sheet->from, sheet->to, rows, error);
}

bool ods_is_package(const Archive *archive) {
    return archive_find(archive, TEXT("content.xml")) != NOT_FOUND &&
           (archive_find(archive, TEXT("mimetype")) != NOT_FOUND ||
            archive_find(archive, TEXT("META-INF/manifest.xml")) != NOT_FOUND);
}

static bool on_manifest(void *context, const char *name, const char **attributes, Error *error) {
    (void)attributes, (void)error;
    *(bool *)context |= !strcmp(name, "encryption-data");
    return true;
}

bool ods_read(Archive *archive, const TableHints *hints, const RowSink *sink, Error *error) {
    const Text manifest = TEXT("META-INF/manifest.xml");
    OdsBook book = {{FORMAT_ODS}};
    // Old manifests have a DOCTYPE, which is refused; damage that matters shows in the content.
    bool is_encrypted = false;
    if (xml_read(archive, manifest, (XmlHandlers){&is_encrypted, on_manifest}, &(Error){0}) &&
        is_encrypted)
        return workbook_encrypted(error);
    const bool done =
        cell_file_open(&book.cells, error) &&
        xml_read(archive, TEXT("content.xml"), (XmlHandlers){&book, on_open, on_close, on_text},
                 error) &&
        sheets_read(&(SheetSource){&book.workbook, &book, scan_sheet}, hints->sheet, sink, error);
    workbook_free(&book.workbook);
    cell_file_close(&book.cells);
    names_free(&book.hidden_styles);
    buffer_free(&book.style);
    buffer_free(&book.text);
    return done;
}
