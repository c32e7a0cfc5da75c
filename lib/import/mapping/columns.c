#include "import/mapping/columns.h"

#include "core/json/number.h"

static size_t find_among(const Row *heading, Text name, bool loosely) {
    const Phrase wanted = heading_whole(loosely ? name : NO_TEXT);
    size_t found = NOT_FOUND;
    for (size_t i = 0; i < heading->count; i++) {
        const Text text = heading->cells[i].text;
        if (loosely ? wanted.text[0] && !strcmp(heading_whole(text).text, wanted.text)
                    : text_equal(text, name))
            found = found == NOT_FOUND ? i : AMBIGUOUS_COLUMN;
    }
    return found;
}

size_t columns_find(const Row *heading, Text name) {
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
    if (column == AMBIGUOUS_COLUMN)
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
    const bool is_flag =
        !mapping->field || mapping->field->kind == FIELD_FLAG || mapping->field->kind == FIELD_BOOL;
    if (!is_flag && binding->test == TEST_EQUALS)
        return FAIL(error, ERROR_USAGE,
                    "--map %.*s: == gives true or false, which this field is not",
                    TEXT_ARGS(mapping->name));
    if (binding->test == TEST_PATTERN && !mapping->pattern)
        return FAIL(error, ERROR_USAGE, "--map %.*s: \"%s\" is not a regular expression",
                    TEXT_ARGS(mapping->name), sign + 1);
    if (!is_flag) {
        binding->test = TEST_NONE;
        binding->origin = FROM_GROUP;
    }
    const size_t column = columns_find(heading, name);
    if (!check_found(binding, column, name, error))
        return false;
    binding->column = column;
    return true;
}

// A heading may hold a + itself, as "Time (UTC+1)" does. This takes the shortest name that is a
// column's, unless all that is left is exactly one.
static Text take_name(const Row *heading, Text *rest) {
    const char *end = rest->bytes + rest->length;
    const char *first = memchr(rest->bytes, '+', rest->length);
    const char *plus = find_among(heading, text_trim(*rest), false) == NOT_FOUND ? first : NULL;
    const bool is_last = !plus;
    while (plus && columns_find(heading, text_between(rest->bytes, plus)) == NOT_FOUND)
        plus = memchr(plus + 1, '+', (size_t)(end - plus - 1));
    if (!plus && !is_last && columns_find(heading, *rest) == NOT_FOUND)
        plus = first;
    const Text name = text_between(rest->bytes, plus ? plus : end);
    *rest = plus ? text_between(plus + 1, end) : NO_TEXT;
    return name;
}

bool names_milliseconds(Text text) {
    const Heading heading = heading_read(text);
    return word_in(text_of(heading.whole.text),
                   "msec msecs millisec millisecs millisecond milli") ||
           (heading.unit == UNIT_MS &&
            (!heading.measure.text[0] ||
             word_in(text_of(heading.measure.text), "time timestamp event eventtime fraction")));
}

// DATE+TIME, TIME+MILLISECONDS, or all three.
static bool join_time(const Row *heading, Binding *binding, Error *error) {
    const size_t count = binding->joined_count;
    const size_t last = binding->joined[count - 1];
    const bool has_ms = count == 2 || names_milliseconds(heading->cells[last].text);
    binding->ms_column = has_ms ? last : NOT_FOUND;
    binding->clock_column = count == 2 || !has_ms ? binding->joined[0] : NOT_FOUND;
    binding->joined_count = 0;
    return count <= 2 ||
           FAIL(error, ERROR_USAGE, "--map %.*s: a time joins at most DATE+TIME+MILLISECONDS",
                TEXT_ARGS(binding->mapping->name));
}

static bool resolve_joined(const Row *heading, Binding *binding, Error *error) {
    const Mapping *mapping = binding->mapping;
    const FieldKind kind = binding->field ? binding->field->kind : FIELD_TEXT;
    if (kind != FIELD_TIME && kind != FIELD_TEXT && kind != FIELD_CHOICE)
        return FAIL(error, ERROR_USAGE,
                    "--map %.*s: A+B joins a date and a time, or texts, which this field is not",
                    TEXT_ARGS(mapping->name));
    size_t first = NOT_FOUND;
    for (Text rest = mapping->source; text_given(rest);) {
        const Text name = take_name(heading, &rest);
        const size_t column = columns_find(heading, name);
        if (!check_found(binding, column, name, error))
            return false;
        if (binding->joined_count == MOST_JOINED)
            return FAIL(error, ERROR_USAGE, "--map %.*s: it joins at most %d columns",
                        TEXT_ARGS(mapping->name), MOST_JOINED + 1);
        *(first == NOT_FOUND ? &first : &binding->joined[binding->joined_count++]) = column;
    }
    binding->column = first;
    binding->origin = kind != FIELD_TIME && binding->joined_count ? FROM_JOINED : FROM_COLUMN;
    return kind != FIELD_TIME || !binding->joined_count || join_time(heading, binding, error);
}

bool binding_reads(const Binding *binding, size_t column) {
    for (size_t i = 0; i < binding->joined_count; i++)
        if (binding->joined[i] == column)
            return true;
    return binding->column == column || binding->clock_column == column ||
           binding->date_column == column || binding->ms_column == column;
}

bool columns_resolve(const Row *heading, Binding *binding, Error *error) {
    const Text source = binding->mapping->source;
    const char *equals = strstr(source.bytes, "==");
    const char *tilde = strchr(source.bytes, '~');
    const char *sign = equals && (!tilde || equals < tilde) ? equals : tilde;
    const char *plus = strchr(source.bytes, '+');
    if (find_among(heading, source, false) == NOT_FOUND && (sign || plus))
        return sign ? resolve_test(heading, binding, sign, error)
                    : resolve_joined(heading, binding, error);
    const size_t column = columns_find(heading, source);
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
