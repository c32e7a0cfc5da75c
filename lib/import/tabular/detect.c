#include "core/base/utf8.h"
#include "core/stream/encoding.h"
#include "import/tabular/readers.h"
#include "import/workbook/xlsx.h"

static const struct {
    Text magic;
    const char *advice;
} unread_formats[] = {
    {TEXT_INIT("\xD0\xCF\x11\xE0"),
     "this is an old .xls workbook, or one with a password; save it as xlsx or CSV"},
    {TEXT_INIT("\x28\xB5\x2F\xFD"), "this is packed with zstd; pipe it in through zstdcat"},
    {TEXT_INIT("\xFD\x37zX"), "this is packed with xz; pipe it in through xzcat"},
    {TEXT_INIT("BZh9"), "this is packed with bzip2; pipe it in through bzcat"},
    {TEXT_INIT("\x1F\x8B"), "this is packed with gzip twice; pipe it in through zcat"},
    {TEXT_INIT("%PDF"), "this is a PDF; export the table as xlsx or CSV"},
    {TEXT_INIT("PAR1"), "this is Parquet; export the table as CSV"},
};

// The first two bytes that are not white space, or NUL for each that is missing.
static bool peek(Window *input, char first[2], Error *error) {
    for (size_t at = 0, found = 0; found < 2; at++) {
        if (!window_fill_to(input, at + 1, error))
            return false;
        const Text head = window_text(input);
        if (at == head.length)
            break;
        if (text_trim((Text){head.bytes + at, 1}).length)
            first[found++] = head.bytes[at];
    }
    return true;
}

static bool read_text(Window *input, const TableHints *hints, const char *encoding,
                      const RowSink *sink, Error *error) {
    if (!window_fill_to(input, MAGIC_LENGTH, error))
        return false;
    if (text_starts_with(window_text(input), TEXT(UTF8_BOM)))
        input->taken += TEXT(UTF8_BOM).length;
    char first[2] = {0};
    if (!peek(input, first, error))
        return false;
    if (first[0] == '<' && (is_letter(first[1]) || first[1] == '?' || first[1] == '!') &&
        !hints->separator)
        return FAIL(error, ERROR_DATA,
                    "this is HTML or XML, whatever its name; open it in a spreadsheet and save it "
                    "as xlsx or CSV");
    const bool is_json = first[0] == '{' || (first[0] == '[' && strchr("{[]", first[1]));
    return (is_json ? json_table_read : delimited_read)(input, hints, encoding, sink, error);
}

bool table_read(Window *input, const TableHints *hints, const RowSink *sink, Error *error) {
    if (!window_fill_to(input, MAGIC_LENGTH, error))
        return false;
    const Text head = window_text(input);
    if (head.length == 0)
        return FAIL(error, ERROR_DATA,
                    "it is empty, as a failed export leaves it; a table with no rows still has its "
                    "heading");
    if (text_starts_with(head, TEXT("PK\3\4")))
        return xlsx_read(input, hints, sink, error);
    for (size_t i = 0; i < COUNT_OF(unread_formats); i++)
        if (text_starts_with(head, unread_formats[i].magic))
            return FAIL(error, ERROR_DATA, "%s", unread_formats[i].advice);

    // A file's own mark outranks --encoding, which may be meant for the other files.
    const char *encoding = encoding_of(head);
    if (!encoding && !text_starts_with(head, TEXT(UTF8_BOM)))
        encoding = hints->encoding;
    if (!encoding)
        return read_text(input, hints, "UTF-8 or Windows-1252", sink, error);
    Transcoder *transcoder = transcoder_open(window_bytes(input), encoding, error);
    if (!transcoder)
        return false;
    Window decoded = {.from = transcoder_bytes(transcoder)};
    const bool done = read_text(&decoded, hints, encoding, sink, error);
    window_free(&decoded);
    transcoder_close(transcoder);
    return done;
}
