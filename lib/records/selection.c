#include "records/selection.h"

#include "stream/number.h"

bool selection_add(Selection *selection, const char *argument, bool excludes, Error *error) {
    Condition condition = {.value = text_of(argument), .excludes = excludes};
    text_split(&condition.value, '=', &condition.field);
    if (!condition.field.length || (!excludes && !text_given(condition.value)) ||
        condition.field.bytes[condition.field.length - 1] == '!')
        return FAIL(error, ERROR_USAGE, "--%s \"%s\": write it as FIELD=VALUE",
                    excludes ? "exclude" : "where", argument);
    ARRAY_PUSH(selection, condition);
    return true;
}

static bool is_set(const Value *value) {
    return value && value->text.length && flag_parse(value->text) != FLAG_NO;
}

static bool matches(const Condition *condition, const Object *object) {
    const Value *value = object_value(object, condition->field);
    const Text wanted = condition->value;
    double number;
    if (!text_given(wanted))
        return is_set(value);
    if (!value)
        return wanted.length == 0 || text_is(wanted, "false");
    if (value->kind == VALUE_TRUE || value->kind == VALUE_FALSE)
        return flag_parse(wanted) == flag_of(value->kind == VALUE_TRUE);
    if (value->kind == VALUE_NUMBER && number_parse(wanted, &number))
        return number == value->number;
    return text_equal(value->text, wanted);
}

bool selection_keeps_field(Selection *selection, const Object *object, Text field) {
    bool asked = false;
    bool found = false;
    bool excluded = false;
    for (size_t i = 0; i < selection->count; i++) {
        Condition *condition = &selection->items[i];
        if (!text_equal(condition->field, field))
            continue;
        const bool match = matches(condition, object);
        condition->has_matched |= match;
        asked |= !condition->excludes;
        *(condition->excludes ? &excluded : &found) |= match;
    }
    return !excluded && (found || !asked);
}

bool selection_keeps(Selection *selection, const Object *object) {
    bool kept = true;
    for (size_t i = 0; i < selection->count; i++)
        kept &= selection_keeps_field(selection, object, selection->items[i].field);
    return kept;
}
