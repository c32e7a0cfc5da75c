#include "import/mapping/columns.h"

#include "core/json/number.h"

#define AMBIGUOUS (NOT_FOUND - 1)

static size_t find_among(const Row *heading, Text name, bool loosely) {
    const Heading wanted = loosely ? heading_read(name) : (Heading){0};
    size_t found = NOT_FOUND;
    for (size_t i = 0; i < heading->count; i++) {
        const Text text = heading->cells[i].text;
        if (loosely
                ? wanted.whole.text[0] && !strcmp(heading_read(text).whole.text, wanted.whole.text)
                : text_equal(text, name))
            found = found == NOT_FOUND ? i : AMBIGUOUS;
    }
    return found;
}

// By its very name, or its number, or else whatever its case and spacing.
static size_t find_column(const Row *heading, Text name) {
    name = text_trim(name);
    const size_t exact = name.length ? find_among(heading, name, false) : NOT_FOUND;
    double number;
    if (exact != NOT_FOUND || !name.length)
        return exact;
    if (name.bytes[0] == '#' && number_parse(text_after(name, 1), &number) &&
        range_holds(RANGE_COUNTING, number))
        return number <= (double)heading->count ? (size_t)number - 1 : NOT_FOUND;
    return find_among(heading, name, true);
}

static bool check_found(const Binding *binding, size_t column, Text name, Error *error) {
    const Mapping *mapping = binding->mapping;
    if (column == AMBIGUOUS)
        return FAIL(error, ERROR_USAGE,
                    "--map %.*s: several columns are called \"%.*s\"; give its number, as in #3",
                    TEXT_ARGS(mapping->name), TEXT_ARGS(name));
    return column != NOT_FOUND || FAIL(error, ERROR_DATA, "--map %.*s: no column \"%.*s\"",
                                       TEXT_ARGS(mapping->name), TEXT_ARGS(name));
}

static bool resolve_test(const Row *heading, Binding *binding, const char *sign, Error *error) {
    const Mapping *mapping = binding->mapping;
    const Text name = text_between(mapping->source.bytes, sign);
    binding->test = *sign == '~' ? TEST_PATTERN : TEST_EQUALS;
    binding->wanted = text_trim(text_of(sign + (*sign == '~' ? 1 : 2)));
    if (mapping->field && mapping->field->kind != FIELD_FLAG && mapping->field->kind != FIELD_BOOL)
        return FAIL(error, ERROR_USAGE,
                    "--map %.*s: == and ~ give true or false, which this field is not",
                    TEXT_ARGS(mapping->name));
    if (binding->test == TEST_PATTERN && !mapping->pattern)
        return FAIL(error, ERROR_USAGE, "--map %.*s: \"%s\" is not a regular expression",
                    TEXT_ARGS(mapping->name), sign + 1);
    const size_t column = find_column(heading, name);
    if (!check_found(binding, column, name, error))
        return false;
    binding->column = column;
    return true;
}

static bool resolve_pair(const Row *heading, Binding *binding, const char *plus, Error *error) {
    const Text names[] = {text_between(binding->mapping->source.bytes, plus), text_of(plus + 1)};
    const size_t columns[] = {find_column(heading, names[0]), find_column(heading, names[1])};
    if (!binding->field || binding->field->kind != FIELD_TIME)
        return FAIL(error, ERROR_USAGE,
                    "--map %.*s: A+B joins a date and a time, which this field is not",
                    TEXT_ARGS(binding->mapping->name));
    if (!check_found(binding, columns[0], names[0], error) ||
        !check_found(binding, columns[1], names[1], error))
        return false;
    binding->column = columns[0];
    binding->clock_column = columns[1];
    return true;
}

bool columns_resolve(const Row *heading, Binding *binding, Error *error) {
    const Text source = binding->mapping->source;
    const char *equals = strstr(source.bytes, "==");
    const char *tilde = strchr(source.bytes, '~');
    const char *sign = equals && (!tilde || equals < tilde) ? equals : tilde;
    const char *plus = strchr(source.bytes, '+');
    if (find_among(heading, source, false) == NOT_FOUND && (sign || plus))
        return sign ? resolve_test(heading, binding, sign, error)
                    : resolve_pair(heading, binding, plus, error);
    const size_t column = find_column(heading, source);
    if (!check_found(binding, column, source, error))
        return false;
    binding->column = column;
    return true;
}

bool binding_passes(const Binding *binding, Text text) {
    if (binding->test == TEST_EQUALS)
        return text_equal_ignoring_case(text, binding->wanted);
    char *string = text_copy(text);
    const bool matches = regexec(binding->mapping->pattern, string, 0, NULL, 0) == 0;
    free(string);
    return matches;
}
