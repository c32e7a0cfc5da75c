#include "import/netfile/matpower.h"

#include "core/base/utf8.h"
#include "core/json/number.h"
#include "core/stream/encoding.h"
#include "import/netfile/matlab_code.h"

#define REMEDY "; write the case out as plain data with MATPOWER's savecase"

typedef enum { TOKEN_END, TOKEN_NEWLINE, TOKEN_WORD, TOKEN_STRING, TOKEN_MARK } TokenKind;

typedef struct {
    Window *input;
    Count line_number;
    Text line, rest, after_return;
    bool in_line;
    TokenKind kind; // of the present token
    Text token;     // valid until the next one is read
    Buffer owner;   // the struct that the function returns, such as "mpc"; empty in version 1
    Buffer name;    // what the present statement assigns to
    Buffer code;    // the text of a statement or an expression
    MatlabScope scope;
    bool has_heading, has_ended, has_base, has_three_phase;
    CaseTables *tables;
    Error *error;
} Parser;

static bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

// A carriage return alone ends a line too, as on old Macs.
static ReadResult read_line(Parser *parser) {
    if (!text_trim(parser->after_return).length) {
        const ReadResult result = window_line(parser->input, &parser->after_return, parser->error);
        if (result != READ_ONE)
            return result;
    }
    text_split(&parser->after_return, '\r', &parser->line);
    return READ_ONE;
}

// A block comment opens and closes on lines of their own, and may nest.
static bool next_line(Parser *parser) {
    for (size_t depth = 0;;) {
        const ReadResult result = read_line(parser);
        parser->in_line = result == READ_ONE;
        if (!parser->in_line)
            return result == READ_END;
        if (parser->line_number++ == 0 && text_starts_with(parser->line, TEXT(UTF8_BOM)))
            parser->line = text_after(parser->line, TEXT(UTF8_BOM).length);
        parser->rest = parser->line = text_trim(parser->line);
        if (text_is(parser->line, "%{") || text_is(parser->line, "#{"))
            depth++;
        else if (!depth)
            return true;
        else if (text_is(parser->line, "%}") || text_is(parser->line, "#}"))
            depth--;
    }
}

static bool take(Parser *parser, TokenKind kind, size_t length) {
    parser->kind = kind;
    parser->token = (Text){parser->rest.bytes, length};
    parser->rest = text_after(parser->rest, length);
    return true;
}

// A quote within a string is doubled.
static bool take_string(Parser *parser) {
    const Text rest = parser->rest;
    for (size_t i = 1; i < rest.length; i++) {
        if (rest.bytes[i] != rest.bytes[0])
            continue;
        if (i + 1 == rest.length || rest.bytes[i + 1] != rest.bytes[0])
            return take(parser, TOKEN_STRING, i + 1);
        i++;
    }
    return FAIL(parser->error, ERROR_DATA, "a quote is not closed");
}

// Operators stay within words, so that 1/3 or 2-1 is one word, and not a number.
static size_t word_length(Text rest) {
    size_t length = 1;
    while (length < rest.length && !is_one_of(rest.bytes[length], " \t\r%#'\"[]{}();,=") &&
           !text_starts_with(text_after(rest, length), TEXT("...")))
        length++;
    return length;
}

// Straight after a value, a quote is MATLAB's transpose.
static bool opens_string(const Parser *parser) {
    const char *at = parser->rest.bytes;
    return *at == '"' ||
           (*at == '\'' && (at == parser->line.bytes || is_one_of(at[-1], " \t[{(;,=")));
}

static bool advance(Parser *parser) {
    for (;;) {
        if (!parser->in_line && !next_line(parser))
            return false;
        if (!parser->in_line) {
            parser->line = parser->rest = TEXT("");
            return take(parser, TOKEN_END, 0);
        }
        parser->rest = text_trim(parser->rest);
        if (!text_starts_with(parser->rest, TEXT("...")))
            break;
        parser->in_line = false;
    }
    if (!parser->rest.length || is_one_of(parser->rest.bytes[0], "%#")) {
        parser->in_line = false;
        return take(parser, TOKEN_NEWLINE, 0);
    }
    if (opens_string(parser))
        return take_string(parser);
    if (is_one_of(parser->rest.bytes[0], "'[]{}();,="))
        return take(parser, TOKEN_MARK, 1);
    return take(parser, TOKEN_WORD, word_length(parser->rest));
}

static bool at_mark(const Parser *parser, const char *marks) {
    return parser->kind == TOKEN_MARK && is_one_of(parser->token.bytes[0], marks);
}

static bool at_word(const Parser *parser, const char *word) {
    return parser->kind == TOKEN_WORD && text_is(parser->token, word);
}

static bool at_statement_end(const Parser *parser) {
    return parser->kind == TOKEN_END || parser->kind == TOKEN_NEWLINE || at_mark(parser, ";,");
}

static bool refuse_code(const Parser *parser) {
    const Text shown = utf8_cut(parser->line, 60);
    if (!parser->has_heading && !parser->has_base)
        return FAIL(parser->error, ERROR_DATA,
                    "not a MATPOWER case file, which starts \"function mpc = ...\": \"%.*s\"",
                    TEXT_ARGS(shown));
    return FAIL(parser->error, ERROR_DATA,
                "\"%.*s\" is MATLAB code that is not understood, and could change the data" REMEDY,
                TEXT_ARGS(shown));
}

static bool refuse_unclosed(Parser *parser) {
    return FAIL(parser->error, ERROR_DATA, "the file ends inside %s, so it is cut short",
                buffer_string(&parser->name));
}

static bool number_of(Text word, double *number) {
    const bool is_negative = text_starts_with(word, TEXT("-"));
    const Text size = text_after(word, is_negative || text_starts_with(word, TEXT("+")));
    if (text_is(size, "Inf") || text_is(size, "inf"))
        *number = is_negative ? -INFINITY : INFINITY;
    else if (text_is(size, "NaN") || text_is(size, "nan"))
        *number = NAN;
    else
        return number_parse(word, number);
    return true;
}

// A cell is one word, or runs on through brackets, as 135/sqrt(3) does.
static bool read_cell(Parser *parser, double *number) {
    const bool runs_on = text_starts_with(parser->rest, TEXT("(")) || at_mark(parser, "(");
    if (!runs_on && parser->kind == TOKEN_WORD && number_of(parser->token, number))
        return true;
    Text cell = parser->token;
    for (int depth = at_mark(parser, "("); runs_on && parser->rest.length; cell.length++) {
        const char next = parser->rest.bytes[0];
        if (depth <= 0 && is_one_of(next, " \t,;]%"))
            break;
        depth += (next == '(') - (next == ')');
        parser->rest = text_after(parser->rest, 1);
    }
    return matlab_evaluate(&parser->scope, cell, number) ||
           FAIL(parser->error, ERROR_DATA,
                "%s holds \"%.*s\", which is not a number or a constant expression" REMEDY,
                buffer_string(&parser->name), TEXT_ARGS(utf8_cut(cell, 40)));
}

// Appends the tokens up to the end of the statement.
static bool gather_code(Parser *parser) {
    int depth = 0;
    while (parser->kind != TOKEN_END && parser->kind != TOKEN_NEWLINE &&
           (depth > 0 || !at_mark(parser, ";,"))) {
        depth += at_mark(parser, "([") - at_mark(parser, ")]");
        buffer_printf(&parser->code, " %.*s", TEXT_ARGS(parser->token));
        if (parser->code.length > LINE_LIMIT)
            return refuse_code(parser);
        if (!advance(parser))
            return false;
    }
    return true;
}

static bool run_code(Parser *parser, Text start) {
    parser->code.length = 0;
    buffer_append(&parser->code, start);
    return gather_code(parser) &&
           (matlab_run(&parser->scope, buffer_text(&parser->code)) || refuse_code(parser));
}

static bool read_scalar(Parser *parser, double *number) {
    parser->code.length = 0;
    if (!gather_code(parser))
        return false;
    if (!matlab_evaluate(&parser->scope, buffer_text(&parser->code), number))
        return refuse_code(parser);
    matlab_define(&parser->scope, buffer_text(&parser->name), *number);
    return true;
}

static bool end_row(Parser *parser, CaseTable *table) {
    const size_t length = table->cells.count - table->rows * table->columns;
    if (!length)
        return true;
    if (table->rows && length != table->columns)
        return FAIL(parser->error, ERROR_DATA,
                    "row %zu of %s has %zu numbers, but those above it have %zu", table->rows + 1,
                    buffer_string(&parser->name), length, table->columns);
    table->columns = length;
    table->rows++;
    return true;
}

static bool read_table(Parser *parser, CaseTable *table) {
    if (!at_mark(parser, "["))
        return refuse_code(parser);
    table->given = true;
    while (!at_mark(parser, "]")) {
        if (!advance(parser))
            return false;
        if (parser->kind == TOKEN_END)
            return refuse_unclosed(parser);
        if (parser->kind == TOKEN_NEWLINE || at_mark(parser, ";]")) {
            if (!end_row(parser, table))
                return false;
        } else if (!at_mark(parser, ",")) {
            double number;
            if (!read_cell(parser, &number))
                return false;
            ARRAY_PUSH(&table->cells, number);
        }
    }
    return true;
}

// Counts the numbers, words and strings in it.
static bool skip_value(Parser *parser, size_t *items) {
    *items = parser->kind == TOKEN_STRING;
    if (*items)
        return true;
    for (size_t depth = 1; depth;) {
        if (!advance(parser))
            return false;
        if (parser->kind == TOKEN_END)
            return refuse_unclosed(parser);
        if (at_mark(parser, "="))
            return FAIL(parser->error, ERROR_DATA, "%s is not closed before this line",
                        buffer_string(&parser->name));
        depth += at_mark(parser, "[{");
        depth -= at_mark(parser, "]}");
        *items += parser->kind == TOKEN_WORD || parser->kind == TOKEN_STRING;
    }
    return true;
}

// The part of the case that a name stands for, such as "bus"; not given if it is none.
static Text field_named(const Parser *parser, Text name) {
    const Text owner = buffer_text(&parser->owner);
    if (!owner.length)
        return name;
    if (!text_starts_with(name, owner) ||
        !text_starts_with(text_after(name, owner.length), TEXT(".")))
        return NO_TEXT;
    return text_after(name, owner.length + 1);
}

static CaseTable *table_named(CaseTables *tables, Text field) {
    return text_is(field, "bus")      ? &tables->bus
           : text_is(field, "gen")    ? &tables->gen
           : text_is(field, "branch") ? &tables->branch
           : text_is(field, "dcline") ? &tables->dcline
                                      : NULL;
}

static CaseTable *table_for_code(void *context, Text name) {
    const Parser *parser = context;
    CaseTable *table = table_named(parser->tables, field_named(parser, name));
    return table && table->rows ? table : NULL;
}

static bool is_three_phase(Text field) {
    return field.length > 2 && text_is(text_after(field, field.length - 2), "3p");
}

static bool read_value(Parser *parser) {
    const Text field = field_named(parser, buffer_text(&parser->name));
    CaseTable *table = table_named(parser->tables, field);
    const bool is_base = text_is(field, "baseMVA");
    const bool is_dc = text_is(field, "branchdc") || text_is(field, "dcbranch");
    if ((table && table->given) || (is_base && parser->has_base))
        return FAIL(parser->error, ERROR_DATA, "%s is given twice; keep one",
                    buffer_string(&parser->name));
    if (table)
        return read_table(parser, table) && advance(parser);
    parser->has_base |= is_base;
    double unused;
    if (is_base || (parser->kind != TOKEN_STRING && !at_mark(parser, "[{")))
        return read_scalar(parser, is_base ? &parser->tables->base_mva : &unused);
    size_t items;
    if (!skip_value(parser, &items))
        return false;
    parser->has_three_phase |= items && is_three_phase(field);
    if (!is_dc || !items)
        return advance(parser);
    return FAIL(parser->error, ERROR_DATA,
                "the case has a DC grid, in %s, which is not modelled; put a generator and a "
                "demand at the ends of each line instead",
                buffer_string(&parser->name));
}

static bool is_name(Text word) {
    bool is = word.length && is_letter(word.bytes[0]);
    for (size_t i = 0; i < word.length; i++)
        is &= is_letter(word.bytes[i]) || is_digit(word.bytes[i]) || is_one_of(word.bytes[i], "_.");
    return is;
}

static bool read_assignment(Parser *parser) {
    if (parser->kind != TOKEN_WORD || !is_name(parser->token) ||
        text_equal(parser->token, buffer_text(&parser->owner)))
        return refuse_code(parser);
    parser->name.length = 0;
    buffer_append(&parser->name, parser->token);
    if (!advance(parser))
        return false;
    if (!at_mark(parser, "="))
        return run_code(parser, buffer_text(&parser->name));
    return advance(parser) && read_value(parser);
}

// "function mpc = case9", or in version 1 "function [baseMVA, bus, gen, branch] = case9".
static bool read_heading(Parser *parser) {
    size_t results = 0;
    parser->has_heading = true;
    for (bool in_results = true;
         parser->kind != TOKEN_NEWLINE && parser->kind != TOKEN_END && !at_mark(parser, ";");) {
        if (!advance(parser))
            return false;
        in_results &= !at_mark(parser, "=");
        if (in_results && parser->kind == TOKEN_WORD) {
            parser->owner.length = 0;
            buffer_append(&parser->owner, results++ ? TEXT("") : parser->token);
        }
    }
    return true;
}

static bool read_statement(Parser *parser) {
    if (at_word(parser, "end") || at_word(parser, "endfunction") || at_word(parser, "return")) {
        parser->has_ended = true;
        return advance(parser);
    }
    if (at_word(parser, "function") && !parser->has_heading && !parser->name.length)
        return read_heading(parser);
    if (parser->has_ended)
        return refuse_code(parser);
    return at_mark(parser, "[") ? run_code(parser, TEXT("")) : read_assignment(parser);
}

static bool read_statements(Parser *parser) {
    do {
        if (!advance(parser) || (!at_statement_end(parser) && !read_statement(parser)))
            return false;
        if (!at_statement_end(parser))
            return refuse_code(parser);
    } while (parser->kind != TOKEN_END);
    return true;
}

static bool expect_parts(Parser *parser) {
    const CaseTables *tables = parser->tables;
    const char *missing = !tables->bus.given      ? "bus"
                          : !tables->gen.given    ? "gen"
                          : !tables->branch.given ? "branch"
                          : !parser->has_base     ? "baseMVA"
                                                  : NULL;
    parser->line_number = 0;
    return !missing ||
           FAIL(parser->error, ERROR_DATA, "it has no %s%s%s, so it is not a whole MATPOWER case",
                buffer_string(&parser->owner), parser->owner.length ? "." : "", missing);
}

static bool read_case(Window *input, CaseTables *tables, Count *line, Error *error) {
    Parser parser = {.input = input, .tables = tables, .error = error};
    parser.scope = (MatlabScope){table_for_code, &parser};
    buffer_append(&parser.owner, TEXT("mpc"));
    const bool done = read_statements(&parser) && expect_parts(&parser);
    *line = parser.line_number;
    tables->has_three_phase = parser.has_three_phase;
    buffer_free(&parser.owner);
    buffer_free(&parser.name);
    buffer_free(&parser.code);
    matlab_scope_free(&parser.scope);
    return done;
}

bool matpower_read(Window *input, CaseTables *tables, Count *line, Error *error) {
    *line = 0;
    if (!window_fill_to(input, MAGIC_LENGTH, error))
        return false;
    const char *encoding = encoding_of(window_text(input));
    if (!encoding)
        return read_case(input, tables, line, error);
    Transcoder *transcoder = transcoder_open(window_bytes(input), encoding, error);
    if (!transcoder)
        return false;
    Window decoded = {.from = transcoder_bytes(transcoder)};
    const bool done = read_case(&decoded, tables, line, error);
    window_free(&decoded);
    transcoder_close(transcoder);
    return done;
}
