#include "import/cells/row.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base/utf8.h"
#include "core/calendar/time.h"
#include "core/json/number.h"

void table_append_place(Buffer *out, const TableFacts *facts) {
    buffer_append(out, facts->member);
    if (table_is_workbook(facts))
        buffer_printf(out, "%s%.*s", facts->member.length ? "/" : "", TEXT_ARGS(facts->sheet));
}

static const char *separator_name(char separator) {
    return separator == ','    ? "comma"
           : separator == ';'  ? "semicolon"
           : separator == '\t' ? "tab"
           : separator == '|'  ? "bar"
                               : "as given";
}

void table_append_format(Buffer *out, const TableFacts *facts) {
    if (facts->member.length)
        buffer_printf(out, "member \"%.*s\", ", TEXT_ARGS(facts->member));
    if (table_is_workbook(facts))
        buffer_printf(out, "a workbook, sheet \"%.*s\"", TEXT_ARGS(facts->sheet));
    else if (facts->format == FORMAT_JSON)
        buffer_printf(out, "JSON in %s%s%.*s", facts->encoding,
                      facts->sheet.length ? ", rows in " : "", TEXT_ARGS(facts->sheet));
    else if (facts->format == FORMAT_ALIGNED)
        buffer_printf(out, "text in %s, columns aligned with spaces", facts->encoding);
    else
        buffer_printf(out, "text in %s, separator %s", facts->encoding,
                      separator_name(facts->separator));
}

// Serial dates count from 1899-12-30, once past the 29 February that 1900 never had.
static bool append_days(Buffer *out, const Cell *cell, bool epoch_1904) {
    double days;
    if (cell->kind != CELL_DAYS || !number_parse(cell->text, &days) || days < 0 || days > 1e6)
        return false;
    const long long seconds = llround(days * 86400);
    if (cell->display == SHOWN_ELAPSED || days < 61) {
        buffer_printf(out, "%02lld:%02lld:%02lld", seconds / 3600, seconds / 60 % 60, seconds % 60);
        return true;
    }
    const Date epoch = date_from_civil(epoch_1904 ? (Civil){1904, 1, 1} : (Civil){1899, 12, 30});
    const TimeString time =
        time_string(time_plus(time_at_midnight(epoch), seconds * MS_PER_SECOND));
    buffer_append(out, (Text){time.text, seconds % 86400 ? strlen(time.text) : DATE_LENGTH});
    return true;
}

// An apostrophe keeps a spreadsheet from running the text as a formula.
static void append_quoted(Buffer *out, Text text) {
    double number;
    bool needs_quotes = false;
    for (size_t i = 0; i < text.length; i++)
        needs_quotes |= strchr("\",;|\t\r\n", text.bytes[i]) != NULL;
    buffer_repeat(out, '"', needs_quotes);
    if (text.length > 1 && strchr("=+-@", text.bytes[0]) && !number_parse(text, &number))
        buffer_push(out, '\'');
    for (size_t i = 0; i < text.length; i++)
        buffer_repeat(out, text.bytes[i], text.bytes[i] == '"' ? 2 : 1);
    buffer_repeat(out, '"', needs_quotes);
}

Text row_as_text(const Row *row, const TableFacts *facts, Buffer *room) {
    if (!table_is_workbook(facts))
        return row->raw;
    room->length = 0;
    for (size_t i = 0; i < row->count; i++) {
        buffer_repeat(room, ',', i > 0);
        if (!append_days(room, &row->cells[i], facts->epoch_1904))
            append_quoted(room, row->cells[i].text);
    }
    return buffer_text(room);
}

static size_t padding_length(Text text, bool at_end) {
    static const Text wide[] = {TEXT_INIT("\xC2\xA0"), TEXT_INIT(UTF8_BOM)};
    const unsigned char byte =
        text.length ? (unsigned char)text.bytes[at_end ? text.length - 1 : 0] : 'x';
    if (byte < 0x80)
        return byte <= ' ' && byte != '\x1B';
    for (size_t i = 0; i < COUNT_OF(wide); i++)
        if (text.length >= wide[i].length &&
            text_starts_with(text_after(text, at_end ? text.length - wide[i].length : 0), wide[i]))
            return wide[i].length;
    return 0;
}

Text cell_trim(Text text) {
    for (size_t length; (length = padding_length(text, false));)
        text = text_after(text, length);
    for (size_t length; (length = padding_length(text, true));)
        text.length -= length;
    return text;
}

bool cell_looks_like_value(const Cell *cell) {
    return cell->text.length && (cell->kind != CELL_TEXT || is_digit(cell->text.bytes[0]));
}

bool cell_looks_like_time(const Cell *cell) {
    size_t digits = 0, marks = 0;
    for (size_t i = 0; cell->kind == CELL_TEXT && i < cell->text.length; i++) {
        const char c = cell->text.bytes[i];
        digits += is_digit(c);
        marks += c == ':' ? 2 : c == '-' || c == '/' || c == '.' || c == ' ';
    }
    return cell->kind == CELL_DAYS ||
           (digits >= 3 && marks >= 2 && 3 * digits >= cell->text.length);
}

void sink_begin(const RowSink *sink, TableFacts facts) {
    facts.member = sink->member;
    sink->begin(sink->context, &facts);
}

void sink_unread(const RowSink *sink, UnreadTable table) {
    if (!sink->unread || !table.rows)
        return;
    Buffer name = {0};
    buffer_printf(&name, "%.*s%s%.*s", TEXT_ARGS(sink->member), sink->member.length ? "/" : "",
                  TEXT_ARGS(table.name));
    table.name = buffer_text(&name);
    sink->unread(sink->context, &table);
    buffer_free(&name);
}

void sink_doubt(const RowSink *sink, FindingKind kind, Count line, Count count, const char *format,
                ...) {
    if (!sink->doubt)
        return;
    char message[MESSAGE_SIZE];
    const size_t lead = sink->member.length && !line
                            ? (size_t)snprintf(message, sizeof message, "in the member \"%.*s\", ",
                                               TEXT_ARGS(utf8_cut(sink->member, 200)))
                            : 0;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + lead, sizeof message - lead, format, arguments);
    va_end(arguments);
    sink->doubt(sink->context, &(ReaderDoubt){kind, line, count, message});
}
