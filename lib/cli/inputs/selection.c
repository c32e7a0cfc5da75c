#include "cli/inputs/selection.h"

#include "core/json/number.h"
#include "history/outage/records.h"

// Not for any field, since "0" and "N" are words for no, and may also name a feeder.
static bool asks_for_no(const Condition *condition) {
    const Field *field = schema_field(&outage_type, condition->field);
    const bool is_flag = field && (field->kind == FIELD_FLAG || field->kind == FIELD_BOOL);
    return is_flag ? flag_parse(condition->value) == FLAG_NO : text_is(condition->value, "false");
}

bool selection_add(Selection *selection, const char *argument, bool excludes, Error *error) {
    Condition condition = {.value = text_of(argument), .excludes = excludes};
    text_split(&condition.value, '=', &condition.field);
    if (!condition.field.length || (!excludes && !text_given(condition.value)) ||
        condition.field.bytes[condition.field.length - 1] == '!')
        return FAIL(error, ERROR_USAGE, "--%s \"%s\": write it as FIELD=VALUE",
                    excludes ? "exclude" : "where", argument);
    condition.asks_for_no = text_given(condition.value) && asks_for_no(&condition);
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
        return wanted.length == 0 || condition->asks_for_no;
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

static bool is_grouping(const Member *member) {
    const Field *field = schema_field(&served_type, member->key);
    if (member->value.kind == VALUE_NULL || text_is(member->key, "type"))
        return false;
    return !field || text_is(field->name, "area") || text_is(field->name, "feeder");
}

bool served_group(const Object *served, Text area_field, Group *group) {
    *group = (Group){0};
    for (size_t i = 0; i < served->members.count; i++) {
        const Member *member = &served->members.items[i];
        if (!is_grouping(member))
            continue;
        if (text_equal(member->key, area_field))
            group->area = member->value.text;
        else if (text_given(group->by))
            return false;
        else
            *group = (Group){group->area, member->key, member->value.text};
    }
    return true;
}
