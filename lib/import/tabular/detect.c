#include "core/base/utf8.h"
#include "core/stream/encoding.h"
#include "import/tabular/members.h"
#include "import/tabular/readers.h"
#include "import/workbook/compound_file.h"
#include "import/workbook/ods.h"
#include "import/workbook/xls.h"
#include "import/workbook/xlsx.h"

static const struct {
    Text magic;
    const char *advice;
} unread_formats[] = {
    {TEXT_INIT("\x28\xB5\x2F\xFD"), "this is packed with zstd; pipe it in through zstdcat"},
    {TEXT_INIT("\xFD\x37zX"), "this is packed with xz; pipe it in through xzcat"},
    {TEXT_INIT("BZh9"), "this is packed with bzip2; pipe it in through bzcat"},
    {TEXT_INIT("\x1F\x8B"), "this is packed with gzip within another packing; unpack that first"},
    {TEXT_INIT("7z\xBC\xAF"), "this is a 7z archive; unpack it first"},
    {TEXT_INIT("Rar!"), "this is a RAR archive; unpack it first"},
    {TEXT_INIT("PK\5\6"), "the zip archive is empty"},
    {TEXT_INIT("%PDF"), "this is a PDF; export the table as xlsx or CSV"},
    {TEXT_INIT("\0\1\0\0"), "this is an Access database; export the table as xlsx or CSV"},
    {TEXT_INIT("PAR1"),
     "this is Parquet; convert it with: duckdb -c \"COPY (FROM 'FILE.parquet') TO 'FILE.csv'\""},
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

static bool starts_json(Text text) {
    const Text inner = text_trim(text_after(text, text.length > 0));
    return inner.length && ((text.bytes[0] == '{' && inner.bytes[0] == '"') ||
                            (text.bytes[0] == '[' && inner.bytes[0] == '{'));
}

// The number of lines of comment ahead of JSON, in the text at hand; 0 if it is not like that.
static Count comment_lines_before_json(Text text) {
    Count lines = 0;
    bool is_in_block = false;
    for (Text rest = text, line; text_split(&rest, '\n', &line); lines++, text = rest) {
        line = text_trim(line);
        is_in_block |= text_starts_with(line, TEXT("/*"));
        if (!is_in_block && line.length && line.bytes[0] != '#' &&
            !text_starts_with(line, TEXT("//")) && !text_starts_with(line, TEXT("--")))
            return starts_json(text_trim(text)) ? lines : 0;
        is_in_block &= line.length < 2 || !text_is(text_after(line, line.length - 2), "*/");
    }
    return 0;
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
    const Count comments =
        is_json || hints->separator ? 0 : comment_lines_before_json(window_text(input));
    if (comments)
        return FAIL(error, ERROR_DATA,
                    "this is JSON behind a comment, which JSON does not allow; delete the comment, "
                    "or pipe the file in through: tail -n +%lld",
                    (long long)comments + 1);
    return (is_json ? json_table_read : delimited_read)(input, hints, encoding, sink, error);
}

static bool read_encoded(Window *input, const TableHints *hints, const RowSink *sink,
                         Error *error) {
    const Text head = window_text(input);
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

static bool read_any(Window *input, const TableHints *hints, const RowSink *sink, uint64_t *outer,
                     Error *error);

// `outer` is given within a zip of exports, and is its unpacked size so far. Its members may be
// workbooks, but not more such zips.
static bool read_zip(Window *input, const TableHints *hints, const RowSink *sink, uint64_t *outer,
                     Error *error) {
    uint64_t own = 0;
    Archive *archive = archive_open(window_bytes(input), outer ? outer : &own, error);
    if (!archive)
        return false;
    const bool done =
        xlsx_is_package(archive)  ? xlsx_read(archive, hints, sink, error)
        : ods_is_package(archive) ? ods_read(archive, hints, sink, error)
        : outer ? FAIL(error, ERROR_DATA, "this is a zip archive within another; unpack that first")
                : members_read(archive, read_any, own, hints, sink, error);
    archive_close(archive);
    return done;
}

// Some programs write a workbook's records without their container. The first is a BOF record.
static bool is_xls(Text head) {
    return text_starts_with(head, TEXT(COMPOUND_MAGIC)) ||
           (head.length >= 4 && head.bytes[0] == 9 && (head.bytes[1] & ~0xE) == 0 &&
            head.bytes[2] >= 4 && head.bytes[2] <= 16 && head.bytes[2] % 2 == 0 && !head.bytes[3] &&
            (head.bytes[1] || head.bytes[2] != '\n'));
}

static bool read_any(Window *input, const TableHints *hints, const RowSink *sink, uint64_t *outer,
                     Error *error) {
    if (!window_fill_to(input, MAGIC_LENGTH, error))
        return false;
    const Text head = window_text(input);
    if (head.length == 0)
        return FAIL(error, ERROR_DATA,
                    "it is empty, as a failed export leaves it; a table with no rows still has its "
                    "heading");
    if (text_starts_with(head, TEXT("PK\3\4")))
        return read_zip(input, hints, sink, outer, error);
    if (is_xls(head))
        return xls_read(window_bytes(input), hints, sink, error);
    for (size_t i = 0; i < COUNT_OF(unread_formats); i++)
        if (text_starts_with(head, unread_formats[i].magic))
            return FAIL(error, ERROR_DATA, "%s", unread_formats[i].advice);
    return read_encoded(input, hints, sink, error);
}

bool table_read(Window *input, const TableHints *hints, const RowSink *sink, Error *error) {
    return read_any(input, hints, sink, NULL, error);
}
