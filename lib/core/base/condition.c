#include "core/base/condition.h"

#include <math.h>
#include <regex.h>
#include <stdlib.h>

#include "core/base/buffer.h"
#include "core/base/memory.h"

struct ConditionPattern {
    regex_t regex;
    Buffer value; // regexec needs a NUL after it
};

typedef struct {
    Text sign;
    ConditionOperator op;
} OperatorSign;

static const OperatorSign signs[] = {
    {TEXT_INIT("!="), CONDITION_UNEQUAL}, {TEXT_INIT("!~"), CONDITION_DOES_NOT_MATCH},
    {TEXT_INIT("<="), CONDITION_AT_MOST}, {TEXT_INIT(">="), CONDITION_AT_LEAST},
    {TEXT_INIT("="), CONDITION_EQUAL},    {TEXT_INIT("<"), CONDITION_BELOW},
    {TEXT_INIT(">"), CONDITION_ABOVE},    {TEXT_INIT("~"), CONDITION_MATCHES},
};

// NaN unless the whole text is a decimal number.
static double as_number(Text text) {
    char copy[64];
    text = text_trim(text);
    if (!text.length || text.length >= sizeof copy)
        return NAN;
    *text_put(copy, text) = '\0';
    char *end = NULL;
    const double number = strtod(copy, &end);
    return strspn(copy, "0123456789+-.eE") == text.length && !*end ? number : NAN;
}

// False if no operator starts at `at`.
static bool split_at(Condition *condition, const char *argument, const char *at) {
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (!text_starts_with(text_of(at), signs[i].sign))
            continue;
        const char *text = at + signs[i].sign.length;
        if (at > argument && at[-1] == ' ')
            text += strspn(text, " ");
        *condition = (Condition){text_trim(text_between(argument, at)), text_of(text), signs[i].op};
        return true;
    }
    return false;
}

static bool split(Condition *condition, const char *argument, ConditionNames names) {
    const char *equals = strchr(argument, '=');
    if (equals && names.exists && names.exists(names.context, text_between(argument, equals))) {
        *condition = (Condition){text_between(argument, equals), text_of(equals + 1)};
        return true;
    }
    for (const char *at = argument; names.exists && *at; at++)
        if (split_at(condition, argument, at) && names.exists(names.context, condition->name))
            return true;
    for (const char *at = argument; *at; at++)
        if (split_at(condition, argument, at))
            return true;
    return false;
}

static bool compile(Condition *condition, Error *error) {
    ConditionPattern *pattern = memory_zeroed(1, sizeof *pattern);
    const int failure = regcomp(&pattern->regex, condition->text.bytes, REG_EXTENDED | REG_NOSUB);
    if (!failure) {
        condition->pattern = pattern;
        return true;
    }
    char why[128];
    regerror(failure, &pattern->regex, why, sizeof why);
    free(pattern);
    return FAIL(error, ERROR_USAGE, "not a regular expression: %s", why);
}

bool condition_parse(Condition *condition, const char *argument, ConditionNames names,
                     Error *error) {
    *condition = (Condition){0};
    if (!split(condition, argument, names) || !condition->name.length)
        return FAIL(error, ERROR_USAGE,
                    "write it as FIELD=VALUE, or with one of != < <= > >= ~ !~ in place of =");
    condition->number = as_number(condition->text);
    return condition->op < CONDITION_MATCHES || compile(condition, error);
}

static bool pattern_matches(ConditionPattern *pattern, Text value) {
    pattern->value.length = 0;
    buffer_append(&pattern->value, value);
    return regexec(&pattern->regex, buffer_string(&pattern->value), 0, NULL, 0) == 0;
}

static bool is_ordering(ConditionOperator op) {
    return op >= CONDITION_BELOW && op <= CONDITION_AT_LEAST;
}

bool condition_holds_number(const Condition *condition, Text value, double number) {
    const ConditionOperator op = condition->op;
    if (condition->pattern)
        return pattern_matches(condition->pattern, value) == (op == CONDITION_MATCHES);
    if (!is_ordering(op))
        return text_equal(value, condition->text) == (op == CONDITION_EQUAL);
    if (!value.length)
        return false;
    const int order = isnan(number) || isnan(condition->number)
                          ? text_compare(value, condition->text)
                          : (number > condition->number) - (number < condition->number);
    if (order == 0)
        return op == CONDITION_AT_MOST || op == CONDITION_AT_LEAST;
    return (order < 0) == (op == CONDITION_BELOW || op == CONDITION_AT_MOST);
}

bool condition_holds(const Condition *condition, Text value) {
    return condition_holds_number(condition, value,
                                  is_ordering(condition->op) ? as_number(value) : NAN);
}

bool conditions_keep(const Condition *conditions, const bool *holds, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bool met = holds[i];
        for (size_t j = 0; !met && conditions[i].op == CONDITION_EQUAL && j < count; j++)
            met = holds[j] && conditions[j].op == CONDITION_EQUAL &&
                  conditions[j].subject == conditions[i].subject;
        if (!met)
            return false;
    }
    return true;
}

void condition_free(Condition *condition) {
    if (condition->pattern) {
        regfree(&condition->pattern->regex);
        buffer_free(&condition->pattern->value);
    }
    free(condition->pattern);
    condition->pattern = NULL;
}
