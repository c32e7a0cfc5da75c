#include "show/table/sheet.h"

#include "core/base/memory.h"
#include "core/base/utf8.h"
#include "show/display/width.h"
#include "show/table/cell.h"

enum {
    MOST_ROWS = 1048576 - 1, // under the heading
    MOST_COLUMNS = 16384,
    MOST_CHARACTERS = 32767, // in a cell, in UTF-16
    SERIAL_OF_1970 = 25569,
    FIRST_SERIAL = 61,      // 1 March 1900: before it Excel counts a leap day that never was
    MOST_EXACT_DIGITS = 15, // Excel shows no more of a number
    LEAST_WIDTH = 8,
    MOST_WIDTH = 60,
    FILTER_BUTTON_WIDTH = 3,
};

typedef struct {
    StyledWorkbook *book;
    lxw_worksheet *worksheet;
    const Table *table;
    Columns columns;
    lxw_row_t row;
    Buffer text, printable, code;
    Error *error;
    bool failed;
} SheetWriter;

static void check(SheetWriter *sheet, lxw_error result) {
    if (result == LXW_NO_ERROR || sheet->failed)
        return;
    sheet->failed = true;
    error_set(sheet->error, ERROR_IO, "cannot write the workbook: %s", lxw_strerror(result));
}

static lxw_format *new_format(StyledWorkbook *book) {
    lxw_format *format = workbook_add_format(book->workbook);
    if (!format)
        memory_exhausted();
    return format;
}

static lxw_format *format_for(StyledWorkbook *book, const char *code) {
    const size_t number = names_add(&book->format_codes, text_of(code));
    if (number == book->formats.count) {
        ARRAY_PUSH(&book->formats, new_format(book));
        format_set_num_format(book->formats.items[number], code);
    }
    return book->formats.items[number];
}

// Excel reads _x000D_ as the character of that code.
static bool starts_escape(Text text) {
    if (text.length < 7 || text.bytes[0] != '_' || text.bytes[1] != 'x' || text.bytes[6] != '_')
        return false;
    for (size_t i = 2; i < 6; i++)
        if (!text.bytes[i] || !strchr("0123456789abcdefABCDEF", text.bytes[i]))
            return false;
    return true;
}

// XML has no way to hold most control characters, U+FFFE or U+FFFF, so they are written out.
// Returns the length in UTF-16.
static size_t append_cell_text(Buffer *out, Text text) {
    size_t units = 0;
    while (text.length) {
        uint32_t code = 0;
        const size_t length = utf8_decode(text, &code);
        const Text character = {text.bytes, length ? length : 1};
        const size_t start = out->length;
        if (code == '_' && starts_escape(text))
            buffer_append(out, TEXT("_x005F_"));
        else if ((code >= ' ' && code <= '~') || code == '\t' || code == '\n')
            buffer_push(out, (char)code);
        else if (code == 0xFFFE || code == 0xFFFF)
            buffer_printf(out, "\\u%04x", (unsigned)code);
        else if (code != '\r' || !text_starts_with(text, TEXT("\r\n")))
            utf8_append_printable(out, character);
        units += out->length - start == length ? 1 + (code > 0xFFFF) : out->length - start;
        text = text_after(text, character.length);
    }
    return units;
}

static void write_text(SheetWriter *sheet, lxw_col_t column, Text text, lxw_format *format) {
    sheet->printable.length = 0;
    if (append_cell_text(&sheet->printable, text) <= MOST_CHARACTERS) {
        check(sheet, worksheet_write_string(sheet->worksheet, sheet->row, column,
                                            buffer_string(&sheet->printable), format));
    } else if (!sheet->failed) {
        sheet->failed = true;
        error_set(sheet->error, ERROR_DATA,
                  "%.*s in row %u of %.*s is longer than the 32,767 characters that a cell holds; "
                  "leave it out with --fields, or give --format csv",
                  TEXT_ARGS(utf8_cut(sheet->columns.items[column].name, 80)), (unsigned)sheet->row,
                  TEXT_ARGS(utf8_cut(sheet->table->name, 80)));
    }
}

// A cell has no zone, so it holds the clock's time and its format shows the offset.
static void append_time_code(Buffer *code, Time time) {
    buffer_append(code, TEXT("yyyy-mm-dd hh:mm:ss"));
    buffer_append(code, time.wall_ms % MS_PER_SECOND ? TEXT(".000") : NO_TEXT);
    const int minutes = abs(time.offset_minutes);
    if (time.kind == TIME_ZULU)
        buffer_append(code, TEXT("\" UTC\""));
    else if (time.kind == TIME_LOCAL)
        buffer_printf(code, "\" %c%02d:%02d\"", time.offset_minutes < 0 ? '-' : '+', minutes / 60,
                      minutes % 60);
}

// The value as a serial date, with its format in sheet->code; NaN if it is none.
static double serial_of(SheetWriter *sheet, const Column *column, Text text) {
    const FieldKind kind = column->field ? column->field->kind : FIELD_TEXT;
    Error is_text;
    Date date;
    Time time;
    double days = NAN;
    if (kind == FIELD_DATE && date_parse(text, &date, &is_text)) {
        days = date;
        buffer_append(&sheet->code, TEXT("yyyy-mm-dd"));
    } else if (kind == FIELD_TIME && time_parse(text, &time, &is_text)) {
        days = (double)time.wall_ms / MS_PER_DAY;
        append_time_code(&sheet->code, time);
    }
    return days + SERIAL_OF_1970 >= FIRST_SERIAL ? days + SERIAL_OF_1970 : NAN;
}

// The same for a number. One that names something must keep all of its digits.
static double number_of(SheetWriter *sheet, const Column *column, const Object *row,
                        const Value *value) {
    if (column_is_label(column)) {
        const bool is_text = column->field && column->field->kind == FIELD_TEXT;
        const bool is_whole = value->number == rint(value->number);
        buffer_append(&sheet->code, is_whole ? TEXT("0") : TEXT("General"));
        return is_text || (is_whole && value->text.length > MOST_EXACT_DIGITS) ? NAN
                                                                               : value->number;
    }
    const int decimals = cell_decimals(column, row);
    buffer_append(&sheet->code, decimals ? TEXT("#,##0.") : TEXT("#,##0"));
    buffer_repeat(&sheet->code, '0', (size_t)decimals);
    return value->number;
}

static void write_cell(SheetWriter *sheet, lxw_col_t at, const Object *row, const Value *value) {
    const Column *column = &sheet->columns.items[at];
    if (value->kind == VALUE_TRUE || value->kind == VALUE_FALSE) {
        check(sheet, worksheet_write_boolean(sheet->worksheet, sheet->row, at,
                                             value->kind == VALUE_TRUE, NULL));
        return;
    }
    sheet->code.length = 0;
    const double number = value->kind == VALUE_NUMBER ? number_of(sheet, column, row, value)
                                                      : serial_of(sheet, column, value->text);
    if (isfinite(number))
        check(sheet, worksheet_write_number(sheet->worksheet, sheet->row, at, number,
                                            format_for(sheet->book, buffer_string(&sheet->code))));
    else if (value->text.length) // the format keeps it text even when the cell is edited
        write_text(sheet, at, value->text,
                   format_for(sheet->book, strchr("=+-@", value->text.bytes[0]) ? "@" : "General"));
}

static void write_row(void *context, const Object *row) {
    SheetWriter *sheet = context;
    sheet->row++;
    for (size_t i = 0; i < sheet->columns.count && !sheet->failed; i++) {
        const Value *value = object_value(row, sheet->columns.items[i].name);
        if (value)
            write_cell(sheet, (lxw_col_t)i, row, value);
    }
}

static Text heading_of(SheetWriter *sheet, const Column *column, bool by_name) {
    sheet->text.length = 0;
    if (by_name)
        buffer_append(&sheet->text, column->name);
    else
        cell_heading(&sheet->text, sheet->table, column);
    if (column_unit(column).length)
        buffer_printf(&sheet->text, " (%s)", column_unit(column).bytes);
    return buffer_text(&sheet->text);
}

static double width_of(const Column *column, Text heading) {
    size_t width = column->longest;
    if (column_is_numeric(column) && !column_is_label(column)) {
        const size_t digits = (size_t)log10(fmax(column->largest, 1)) + 1;
        width = 2 + digits + digits / 3 + (size_t)fmax(cell_decimals(column, NULL), 3);
    } else if (column->field && column->field->kind == FIELD_TIME) {
        width = width + sizeof ":00 UTC" > TIME_LENGTH_MAX ? width + 1 : width + sizeof ":00 UTC";
    }
    const size_t needed = text_width(heading) + FILTER_BUTTON_WIDTH;
    return fmin(fmax((double)(width > needed ? width : needed) + 1, LEAST_WIDTH), MOST_WIDTH);
}

// Columns whose labels are the same go by their fields' names.
static void write_headings(SheetWriter *sheet) {
    Names labels = {0};
    size_t *uses = memory_zeroed(sheet->columns.count + 1, sizeof *uses);
    for (size_t i = 0; i < sheet->columns.count; i++)
        uses[names_add(&labels, heading_of(sheet, &sheet->columns.items[i], false))]++;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        const Column *column = &sheet->columns.items[i];
        const size_t label = names_find(&labels, heading_of(sheet, column, false));
        const Text heading = heading_of(sheet, column, uses[label] > 1);
        check(sheet, worksheet_set_column(sheet->worksheet, (lxw_col_t)i, (lxw_col_t)i,
                                          width_of(column, heading), NULL));
        write_text(sheet, (lxw_col_t)i, heading, sheet->book->heading);
    }
    worksheet_freeze_panes(sheet->worksheet, 1, 0);
    if (sheet->columns.count)
        check(sheet,
              worksheet_autofilter(sheet->worksheet, 0, 0, (lxw_row_t)sheet->table->row_count,
                                   (lxw_col_t)(sheet->columns.count - 1)));
    names_free(&labels);
    free(uses);
}

static bool check_size(const Table *table, size_t columns, Error *error) {
    const Text name = utf8_cut(table->name.length ? table->name : TEXT("untyped"), 80);
    if (table->row_count > MOST_ROWS)
        return FAIL(error, ERROR_DATA,
                    "%lld %.*s records are more than the 1,048,575 that a sheet holds; choose "
                    "fewer with rel-select, or give --format csv",
                    (long long)table->row_count, TEXT_ARGS(name));
    return columns <= MOST_COLUMNS ||
           FAIL(error, ERROR_DATA,
                "the %.*s records have more fields than the 16,384 that a sheet holds; choose "
                "some with --fields",
                TEXT_ARGS(name));
}

bool sheet_write(StyledWorkbook *book, lxw_worksheet *worksheet, Table *table,
                 const TableRules *rules, Error *error) {
    if (!book->heading) {
        book->heading = new_format(book);
        format_set_bold(book->heading);
        format_set_bottom(book->heading, LXW_BORDER_THIN);
        format_set_num_format(book->heading, "@");
    }
    SheetWriter sheet = {book, worksheet, table, .error = error};
    table_columns(table, rules, &sheet.columns);
    bool done = check_size(table, sheet.columns.count, error);
    if (done)
        write_headings(&sheet);
    done = done && table_visit(table, write_row, &sheet, error) && !sheet.failed;
    ARRAY_FREE(&sheet.columns);
    buffer_free(&sheet.text);
    buffer_free(&sheet.printable);
    buffer_free(&sheet.code);
    return done;
}
