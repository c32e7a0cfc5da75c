#include "import/cells/numerals.h"

#include "core/base/utf8.h"
#include "core/json/number.h"

enum { NUMERAL_LENGTH = 64, EXACT_DIGITS = 15 };

typedef struct {
    char text[NUMERAL_LENGTH + 1];
} Numeral;

static char simple_form(uint32_t code) {
    if (code >= 0xFF01 && code <= 0xFF5E) // full width
        code -= 0xFF01 - '!';
    if (code == 0xA0 || code == 0x2009 || code == 0x202F || code == '\'' || code == 0x2019)
        return ' '; // all of these only ever group digits
    if (code == '$' || code == 0xA3 || code == 0x20AC)
        return '$';
    return (char)(code == 0x2212 ? '-' : code && code < 0x80 ? code : '?');
}

// In ASCII, without a currency sign at either end. Empty if it is too long for a number.
static Numeral simplify(Text text) {
    Numeral numeral = {{0}};
    size_t used = 0;
    for (size_t length; text.length; text = text_after(text, length)) {
        uint32_t code = 0;
        if (used == NUMERAL_LENGTH || !(length = utf8_decode(text, &code)))
            return (Numeral){{0}};
        const char c = simple_form(code);
        const bool leads = used == 0 || (used == 1 && numeral.text[0] == '-');
        if (!(leads && (c == '$' || c == ' ')))
            numeral.text[used++] = c;
    }
    while (used && (numeral.text[used - 1] == '$' || numeral.text[used - 1] == ' '))
        numeral.text[--used] = '\0';
    return numeral;
}

// Copies the digits before the decimal mark. Groups are of three after the first, or of two
// ahead of the last three, as in India. NULL if they are not.
static const char *copy_grouped(const char *at, char grouping, char **to) {
    const bool starts_with_zero = *at == '0';
    for (size_t groups = 0, middle = 0;; groups++, at++) {
        const size_t digits = strspn(at, "0123456789");
        memcpy(*to, at, digits);
        *to += digits;
        at += digits;
        if ((*at != grouping && *at != ' ') || !is_digit(at[1]))
            return groups == 0 || digits == 3 ? at : NULL;
        if (groups == 0 ? digits < 1 || digits > 3 || starts_with_zero
                        : digits < 2 || digits > 3 || (middle && digits != middle))
            return NULL;
        middle = groups ? digits : 0;
    }
}

static bool read_with(const Numeral *numeral, DecimalMark mark, double *number) {
    char plain[NUMERAL_LENGTH + 1];
    char *to = plain;
    const char *at = numeral->text;
    if (*at == '-' || *at == '+')
        *to++ = *at++;
    if (!(at = copy_grouped(at, mark == DECIMAL_POINT ? ',' : '.', &to)))
        return false;
    if (*at == (mark == DECIMAL_POINT ? '.' : ',')) {
        *to++ = '.';
        at++;
    }
    if (strpbrk(at, ".,"))
        return false;
    memcpy(to, at, strlen(at) + 1);
    return number_parse(text_of(plain), number);
}

bool is_numeral(const Cell *cell) {
    const Numeral numeral = simplify(cell->text);
    double number;
    return read_with(&numeral, DECIMAL_POINT, &number) ||
           read_with(&numeral, DECIMAL_COMMA, &number);
}

static Parse conflict(const NumberStyle *style, Error *error) {
    const char *mark = style->mark == DECIMAL_POINT ? "point" : "comma";
    if (style->is_given)
        error_set(error, ERROR_ROW, "not a number with a decimal %s", mark);
    else
        error_set(error, ERROR_DATA,
                  "the column has a decimal %s further up, which this does not fit; "
                  "say which it has with --decimal point or --decimal comma",
                  mark);
    return PARSE_FAILED;
}

static Parse parse_marked(Text text, bool is_whole, NumberStyle *style, double *number,
                          Error *error) {
    const Numeral numeral = simplify(text);
    double readings[] = {[DECIMAL_POINT] = NAN, [DECIMAL_COMMA] = NAN};
    for (DecimalMark mark = DECIMAL_POINT; mark <= DECIMAL_COMMA; mark++)
        if (!read_with(&numeral, mark, &readings[mark]))
            readings[mark] = NAN;
    const double by_point = readings[DECIMAL_POINT];
    const double by_comma = readings[DECIMAL_COMMA];
    if (!known(by_point) && !known(by_comma)) {
        error_set(error, ERROR_ROW, "not a number");
        return PARSE_FAILED;
    }
    // A fraction in a column of whole numbers is a bad row, and shows nothing.
    const bool point_fits = known(by_point) && (!is_whole || is_integer(by_point));
    const bool comma_fits = known(by_comma) && (!is_whole || is_integer(by_comma));
    if (!style->mark && point_fits != comma_fits)
        style->mark = point_fits ? DECIMAL_POINT : DECIMAL_COMMA;
    if (style->mark) {
        *number = readings[style->mark];
        return known(*number) ? PARSE_DONE : conflict(style, error);
    }
    *number = known_or(by_point, by_comma);
    if (!point_fits || by_point == by_comma)
        return PARSE_DONE;
    if (!style->doubted)
        style->doubted = strchr(numeral.text, ',') ? ',' : '.';
    return PARSE_UNDECIDED;
}

Parse numeral_parse(const Cell *cell, bool is_whole, NumberStyle *style, double *number,
                    Error *error) {
    const Text text = cell->text;
    int64_t whole = 0;
    size_t at = 0;
    for (; at < text.length && at < EXACT_DIGITS && is_digit(text.bytes[at]); at++)
        whole = 10 * whole + (text.bytes[at] - '0');
    if (at && at == text.length) {
        *number = (double)whole;
        style->has_bare = true;
        return PARSE_DONE;
    }
    if (cell->kind != CELL_TEXT && number_parse(text, number))
        return PARSE_DONE;
    return parse_marked(text, is_whole, style, number, error);
}

bool number_style_conclude(NumberStyle *style, bool is_whole, DecimalMark others, char separator) {
    const bool comma = style->doubted == ',';
    if (style->mark || !style->doubted)
        return true;
    if (is_whole && style->has_bare) // 1.000 beside 50 is a thousand
        style->mark = comma ? DECIMAL_POINT : DECIMAL_COMMA;
    else if (others)
        style->mark = others;
    else if (comma ? separator == ',' : separator != ';' && !is_whole)
        style->mark = DECIMAL_POINT;
    return style->mark != 0;
}
