#include "cli/driver/options.h"

#include "core/base/distance.h"
#include "core/json/number.h"

const Option *options_find(const Option *table, Text name) {
    for (; table && table->name; table++)
        if (text_is(name, table->name))
            return table;
    return NULL;
}

const char *option_choice(const Option *option, size_t position) {
    if (option->choice)
        return option->choice(position);
    return option->choices ? option->choices[position] : NULL;
}

static bool apply_choice(const Option *option, Text text, Error *error) {
    const char *name;
    for (unsigned i = 0; (name = option_choice(option, i)); i++)
        if (text_is(text, name)) {
            *(unsigned *)option->target = i + 1;
            return true;
        }
    error_set(error, ERROR_USAGE, "must be one of");
    for (size_t i = 0; (name = option_choice(option, i)); i++)
        error_suffix(error, "%s %s", i ? "," : "", name);
    return false;
}

static bool apply_number(const Option *option, Text text, Error *error) {
    const bool counts = option->kind == OPTION_COUNT;
    const Range range = counts && option->range == RANGE_ANY ? RANGE_INTEGER : option->range;
    double number;
    if (!number_parse(text, &number) || !range_holds(range, number) ||
        (counts && !is_integer(number)))
        return FAIL(error, ERROR_USAGE, "must be %s%s", range_describe(range),
                    memchr(text.bytes, ',', text.length) ? ", written without commas" : "");
    if (counts)
        *(Count *)option->target = (Count)number;
    else
        *(double *)option->target = number;
    return true;
}

// A date alone stands for the midnight that starts it.
static bool apply_time(Text text, Time *time, Error *error) {
    if (text.length != DATE_LENGTH)
        return time_parse(text, time, error);
    Date date;
    if (!date_parse(text, &date, error))
        return false;
    *time = time_at_midnight(date);
    return true;
}

static bool apply(const Option *option, const char *argument, Error *error) {
    const Text text = text_of(argument);
    switch (option->kind) {
    case OPTION_SWITCH:
        *(bool *)option->target = true;
        return true;
    case OPTION_STRING:
        *(const char **)option->target = argument;
        return text.length || FAIL(error, ERROR_USAGE, "must not be empty");
    case OPTION_STRINGS:
        ARRAY_PUSH((Arguments *)option->target, argument);
        return text.length || FAIL(error, ERROR_USAGE, "must not be empty");
    case OPTION_NUMBER:
    case OPTION_COUNT:
        return apply_number(option, text, error);
    case OPTION_CHOICE:
        return apply_choice(option, text, error);
    case OPTION_DATE:
        return date_parse(text, option->target, error);
    case OPTION_TIME:
        return apply_time(text, option->target, error);
    case OPTION_YEAR_START:
        return year_start_parse(text, option->target, error);
    case OPTION_ZONE:
        zone_close(*(Zone **)option->target);
        return (*(Zone **)option->target = zone_open(argument, error)) != NULL;
    }
    return false;
}

bool option_apply(const Option *option, const char *argument, Error *error) {
    if (apply(option, argument ? argument : "", error))
        return true;
    error_name_value(error, text_of(option->name), text_of(argument));
    error_prefix(error, "--");
    error->kind = ERROR_USAGE;
    return false;
}

static bool set_default(const Option *option, Error *error) {
    if (option->kind == OPTION_NUMBER)
        *(double *)option->target = NAN;
    else if (option->kind == OPTION_COUNT)
        *(Count *)option->target = NO_COUNT;
    else if (option->kind == OPTION_DATE)
        *(Date *)option->target = NO_DATE;
    return !option->fallback || option_apply(option, option->fallback, error);
}

// Finds the option in "--name", "--name=value", "-x" or "-xvalue", and the value if it is there.
static const Option *identify(const Option *const *tables, const char *word, const char **value) {
    const bool is_long = word[1] == '-';
    const char *end = word + 2 + (is_long ? strcspn(word + 2, "=") : 0);
    *value = *end ? end + is_long : NULL;
    for (; *tables; tables++)
        for (const Option *option = *tables; option->name; option++)
            if (is_long ? text_is(text_between(word + 2, end), option->name)
                        : option->letter == word[1])
                return option;
    return NULL;
}

// The option that is a slip or two from the word, or else that starts with it; NULL if none is
// near.
static const Option *nearest(const Option *const *tables, const char *word) {
    word += strspn(word, "-");
    const Text typed = {word, strcspn(word, "=")};
    const size_t allowed = typed.length > 5 ? 2 : typed.length > 2;
    const Option *best = NULL;
    size_t least = allowed + 2;
    for (; *tables; tables++)
        for (const Option *option = *tables; option->name; option++) {
            size_t distance = typing_distance(typed, text_of(option->name));
            if (distance > allowed)
                distance =
                    allowed +
                    (typed.length > 2 && text_starts_with(text_of(option->name), typed) ? 1 : 2);
            if (distance < least && option->help) {
                best = option;
                least = distance;
            }
        }
    return best;
}

static bool fail_as_unknown(const Option *const *tables, const char *word, Error *error) {
    const Option *meant = nearest(tables, word);
    if (meant)
        return FAIL(error, ERROR_USAGE, "unknown option %s; did you mean --%s?", word, meant->name);
    return FAIL(error, ERROR_USAGE, "unknown option %s (--help lists the options)", word);
}

// Leaves *word at the last word that it used.
static bool parse_option(const Option *const *tables, char *const **word, CommandLine *line,
                         Error *error) {
    const char *value;
    const Option *option = identify(tables, **word, &value);
    if (!option)
        return fail_as_unknown(tables, **word, error);
    if (option->kind == OPTION_SWITCH && value)
        return FAIL(error, ERROR_USAGE, "--%s takes no value", option->name);
    if (option->kind != OPTION_SWITCH && !value && !(value = *++*word))
        return FAIL(error, ERROR_USAGE, "--%s needs a value: --%s %s", option->name, option->name,
                    option->argument);
    ARRAY_PUSH(&line->given, (Given){option, value});
    return option_apply(option, value, error);
}

bool options_parse(const Option *const *tables, int argc, char *const *argv, CommandLine *line,
                   Error *error) {
    for (const Option *const *table = tables; *table; table++)
        for (const Option *option = *table; option->name; option++)
            if (!set_default(option, error))
                return false;
    bool options_ended = false;
    for (char *const *word = argv + 1; word < argv + argc; word++) {
        if (options_ended || (*word)[0] != '-' || !(*word)[1])
            ARRAY_PUSH(&line->operands, *word);
        else if (!strcmp(*word, "--"))
            options_ended = true;
        else if (!parse_option(tables, &word, line, error))
            return false;
    }
    return true;
}
