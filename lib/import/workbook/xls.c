// The records at the head of an .xls workbook, which are about all its sheets.
#include "import/workbook/xls.h"

#include "import/workbook/biff.h"
#include "import/workbook/compound_file.h"
#include "import/workbook/sheets.h"
#include "import/workbook/xls_sheet.h"

enum { FILE_LIMIT = 256 << 20, READ_SIZE = 1 << 16, BIFF8 = 0x600 };

typedef struct {
    Workbook workbook;
    Buffer stream, text;
} XlsBook;

static bool too_old(Error *error) {
    return FAIL(error, ERROR_DATA,
                "this workbook is of Excel 95 or older; open it in a spreadsheet and save it as "
                "xlsx or CSV");
}

static bool read_whole(ByteStream bytes, Buffer *file, Error *error) {
    for (size_t got = 1; got; file->length += got) {
        if (!bytes.read(bytes.self, buffer_room(file, READ_SIZE), READ_SIZE, &got, error))
            return false;
        if (file->length + got > FILE_LIMIT)
            return FAIL(
                error, ERROR_DATA,
                "the .xls workbook is larger than the limit of 256 MiB; save it as xlsx or CSV");
    }
    return true;
}

// An xlsx workbook with a password is in a compound file too.
static bool take_stream(Text file, Buffer *stream, Error *error) {
    static const char *const names[] = {"Workbook", "Book", "EncryptedPackage"};
    if (!text_starts_with(file, TEXT(COMPOUND_MAGIC))) {
        buffer_append(stream, file);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        bool found = false;
        if (!compound_file_stream(file, names[i], stream, &found))
            return workbook_damaged(error);
        if (found)
            return i + 1 < COUNT_OF(names) || workbook_encrypted(error);
    }
    return FAIL(error, ERROR_DATA,
                "this is an Office file, but not a workbook; save the table as xlsx or CSV");
}

// Some programs overstate the count of texts. A cell that names a missing one is damage.
static bool take_shared_texts(Workbook *workbook, BiffReader *reader, Error *error) {
    for (uint64_t count = biff_take(reader, 8) >> 32; count && biff_has_more(reader); count--) {
        biff_take_text(reader, biff_take(reader, 2), &workbook->texts);
        if (!workbook_took_text(workbook, true, error))
            return false;
    }
    return true;
}

static bool take_sheet(XlsBook *book, BiffReader *reader, Error *error) {
    Sheet sheet = {.from = biff_take(reader, 4), .to = book->stream.length};
    sheet.is_hidden = biff_take(reader, 1) & 3;
    sheet.is_chart = biff_take(reader, 1) != 0;
    biff_take_text(reader, biff_take(reader, 1), &book->text);
    sheet.name = buffer_text(&book->text);
    return workbook_note_sheet(&book->workbook, sheet, error);
}

static bool take_record(XlsBook *book, BiffReader *reader, Error *error) {
    Workbook *workbook = &book->workbook;
    book->text.length = 0;
    switch (reader->type) {
    case BIFF_PASSWORD:
        return workbook_encrypted(error);
    case BIFF_DATE_1904:
        workbook->epoch_1904 = biff_take(reader, 2) != 0;
        return true;
    case BIFF_SHEET:
        return take_sheet(book, reader, error);
    case BIFF_SHARED_TEXTS:
        return take_shared_texts(workbook, reader, error);
    case BIFF_STYLE:
        return workbook_note_style(workbook, (long)(biff_take(reader, 4) >> 16), error);
    case BIFF_FORMAT: {
        const long id = (long)biff_take(reader, 2);
        biff_take_text(reader, biff_take(reader, 2), &book->text);
        return workbook_note_format(workbook, id, buffer_string(&book->text), error);
    }
    default:
        return true;
    }
}

// A sheet ends where the next begins, so that no record is read for two.
static bool bound_sheets(Workbook *workbook, Error *error) {
    for (size_t i = 0; i < workbook->sheets.count; i++) {
        Sheet *sheet = &workbook->sheets.items[i];
        for (size_t j = 0; j < workbook->sheets.count; j++) {
            const Sheet *other = &workbook->sheets.items[j];
            if (j != i && !other->is_chart && other->from >= sheet->from && other->from < sheet->to)
                sheet->to = other->from;
        }
        if (!sheet->is_chart && sheet->from >= sheet->to)
            return workbook_damaged(error);
    }
    return true;
}

static bool read_globals(XlsBook *book, Error *error) {
    BiffReader reader = {.rest = buffer_text(&book->stream)};
    if (!biff_next(&reader) || (reader.type & 0xFF) != (BIFF_BOF & 0xFF))
        return workbook_damaged(error);
    if (reader.type != BIFF_BOF || biff_take(&reader, 2) != BIFF8)
        return too_old(error);
    while (biff_next(&reader) && reader.type != BIFF_EOF)
        if (!take_record(book, &reader, error))
            return false;
    return reader.is_damaged ? workbook_damaged(error) : bound_sheets(&book->workbook, error);
}

static bool scan_sheet(void *self, const Sheet *sheet, SheetRows *rows, Error *error) {
    const XlsBook *book = self;
    return sheet->is_chart || xls_sheet_scan(&book->workbook,
                                             text_between(book->stream.bytes + sheet->from,
                                                          book->stream.bytes + sheet->to),
                                             rows, error);
}

bool xls_read(ByteStream bytes, const TableHints *hints, const RowSink *sink, Error *error) {
    XlsBook book = {{FORMAT_XLS}};
    Buffer file = {0};
    bool done =
        read_whole(bytes, &file, error) && take_stream(buffer_text(&file), &book.stream, error);
    buffer_free(&file);
    done =
        done && read_globals(&book, error) &&
        sheets_read(&(SheetSource){&book.workbook, &book, scan_sheet}, hints->sheet, sink, error);
    workbook_free(&book.workbook);
    buffer_free(&book.stream);
    buffer_free(&book.text);
    return done;
}
