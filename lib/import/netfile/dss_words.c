#include "import/netfile/dss_words.h"

#include <math.h>

#include "core/json/number.h"

enum { STACK_DEPTH = 16 };

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\x1a';
}

static void skip_blanks(Text *rest) {
    while (rest->length && is_blank(rest->bytes[0]))
        *rest = text_after(*rest, 1);
}

static bool at_end(Text rest) {
    return !rest.length || rest.bytes[0] == '!' || text_starts_with(rest, TEXT("//"));
}

static bool take_mark(Text *rest, char mark) {
    skip_blanks(rest);
    const bool is_there = rest->length && rest->bytes[0] == mark;
    *rest = text_after(*rest, is_there);
    return is_there;
}

// As in OpenDSS, a quote that is never closed runs to the end of the line.
static Text take_token(Text *rest) {
    static const char opening[] = "\"'([{", closing[] = "\"')]}";
    skip_blanks(rest);
    const char *quote = rest->length ? memchr(opening, rest->bytes[0], sizeof opening - 1) : NULL;
    if (quote) {
        const Text inside = text_after(*rest, 1);
        const char *end = memchr(inside.bytes, closing[quote - opening], inside.length);
        const Text token = end ? text_between(inside.bytes, end) : inside;
        *rest = text_after(inside, token.length + (end != NULL));
        return text_trim(token);
    }
    const char *start = rest->bytes;
    while (!at_end(*rest) && !is_blank(*rest->bytes) && *rest->bytes != ',' && *rest->bytes != '=')
        *rest = text_after(*rest, 1);
    return text_between(start, rest->bytes);
}

bool dss_next_word(Text *rest, DssWord *word) {
    skip_blanks(rest);
    if (at_end(*rest))
        return false;
    *word = (DssWord){.value = take_token(rest)};
    if (take_mark(rest, '=')) {
        word->name = word->value;
        word->value = take_token(rest);
    }
    take_mark(rest, ',');
    return true;
}

static double square(double x) {
    return x * x;
}

static double inverse(double x) {
    return 1 / x;
}

// Angles are in degrees.
static bool apply_function(Text name, double *x) {
    static const struct {
        const char *name;
        double (*function)(double);
        double before, after;
    } functions[] = {
        {"sqr", square, 1, 1},
        {"sqrt", sqrt, 1, 1},
        {"inv", inverse, 1, 1},
        {"ln", log, 1, 1},
        {"exp", exp, 1, 1},
        {"log10", log10, 1, 1},
        {"sin", sin, M_PI / 180, 1},
        {"cos", cos, M_PI / 180, 1},
        {"tan", tan, M_PI / 180, 1},
        {"asin", asin, 1, 180 / M_PI},
        {"acos", acos, 1, 180 / M_PI},
        {"atan", atan, 1, 180 / M_PI},
    };
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (text_equal_ignoring_case(name, text_of(functions[i].name))) {
            *x = functions[i].function(*x * functions[i].before) * functions[i].after;
            return true;
        }
    return false;
}

static bool apply_operator(Text name, double *y, double x) {
    if (text_equal_ignoring_case(name, TEXT("atan2")))
        *y = atan2(*y, x) * 180 / M_PI;
    else if (text_is(name, "+") || text_is(name, "-"))
        *y += name.bytes[0] == '+' ? x : -x;
    else if (text_is(name, "*"))
        *y *= x;
    else if (text_is(name, "/"))
        *y /= x;
    else if (text_is(name, "^"))
        *y = pow(*y, x);
    else
        return false;
    return true;
}

static bool calculate(Text token, double *stack, size_t *depth) {
    double number = M_PI;
    if (text_equal_ignoring_case(token, TEXT("pi")) || number_parse(token, &number)) {
        if (*depth == STACK_DEPTH)
            return false;
        stack[(*depth)++] = number;
        return true;
    }
    if (*depth >= 1 && apply_function(token, &stack[*depth - 1]))
        return true;
    if (*depth < 2)
        return false;
    const double top = stack[*depth - 1];
    if (text_equal_ignoring_case(token, TEXT("swap"))) {
        stack[*depth - 1] = stack[*depth - 2];
        stack[*depth - 2] = top;
        return true;
    }
    --*depth;
    return apply_operator(token, &stack[*depth - 1], top);
}

bool dss_number(Text value, double *number, Error *error) {
    double stack[STACK_DEPTH] = {0};
    size_t depth = 0;
    bool is_sound = true;
    for (DssWord word; is_sound && dss_next_word(&value, &word);)
        is_sound = !text_given(word.name) && calculate(word.value, stack, &depth);
    if (!is_sound || depth != 1 || !isfinite(stack[0]))
        return FAIL(error, ERROR_DATA, "must be a number, or reverse Polish such as (8 1000 /)");
    *number = stack[0];
    return true;
}

size_t dss_find_word(const char *list, Text word, Text *full) {
    size_t found = 0, position = 0;
    Text rest = text_of(list);
    for (Text name; word.length && text_split(&rest, ' ', &name);) {
        position++;
        const bool is_whole = name.length == word.length;
        if (name.length < word.length || (found && !is_whole) ||
            !text_equal_ignoring_case((Text){name.bytes, word.length}, word))
            continue;
        found = position;
        *full = name;
        if (is_whole)
            break;
    }
    return found;
}

Text dss_word_at(const char *list, size_t position) {
    Text rest = text_of(list);
    for (Text name; position && text_split(&rest, ' ', &name);)
        if (--position == 0)
            return name;
    return NO_TEXT;
}
