#include "cli/inputs/selection.h"

#include "cli/inputs/fields.h"
#include "cli/inputs/labels.h"
#include "core/json/number.h"
#include "history/outage/records.h"

static bool is_flag_field(Text name) {
    const Field *field = schema_field(&outage_type, outage_field_name(name));
    return field && (field->kind == FIELD_FLAG || field->kind == FIELD_BOOL);
}

static bool has_field(const void *object, Text name) {
    return named_member(object, name) != NULL;
}

// `object` may be NULL.
static bool parse(Criterion *criterion, const Object *object, Error *error) {
    const Text whole = text_of(criterion->argument);
    const bool is_bare_name =
        criterion->excludes && !strchr(whole.bytes, '=') &&
        (!strpbrk(whole.bytes, "<>~") || (object && has_field(object, whole)));
    Condition condition = {.name = whole};
    if (!is_bare_name &&
        !condition_parse(&condition, whole.bytes,
                         (ConditionNames){object ? has_field : NULL, object}, error))
        return false;
    condition_free(&criterion->condition);
    criterion->condition = condition;
    criterion->is_flag = is_flag_field(condition.name);
    return true;
}

bool selection_add(Selection *selection, const char *argument, bool excludes, Error *error) {
    Criterion criterion = {argument, .excludes = excludes};
    if (!parse(&criterion, NULL, error)) {
        error_prefix(error, "--%s \"%s\": ", excludes ? "exclude" : "where", argument);
        return false;
    }
    criterion.is_ambiguous =
        argument[criterion.condition.name.length] != '=' && text_given(criterion.condition.text);
    ARRAY_PUSH(selection, criterion);
    return true;
}

// Not for any field, since "0" and "N" are words for no, and may also name a feeder.
static bool asks_for_no(const Criterion *criterion) {
    const Text wanted = criterion->condition.text;
    return criterion->is_flag ? flag_parse(wanted) == FLAG_NO : text_is(wanted, "false");
}

static bool equals(const Criterion *criterion, const Value *value) {
    const Text wanted = criterion->condition.text;
    double number;
    if (!value)
        return wanted.length == 0 || asks_for_no(criterion);
    if (value->kind == VALUE_TRUE || value->kind == VALUE_FALSE)
        return flag_parse(wanted) == flag_of(value->kind == VALUE_TRUE);
    if (value->kind == VALUE_NUMBER && number_parse(wanted, &number))
        return number == value->number;
    return text_equal(value->text, wanted);
}

static bool matches(const Criterion *criterion, const Value *value) {
    const Condition *condition = &criterion->condition;
    if (!text_given(condition->text))
        return value && value->text.length && flag_parse(value->text) != FLAG_NO;
    if (condition->op == CONDITION_EQUAL || condition->op == CONDITION_UNEQUAL)
        return equals(criterion, value) == (condition->op == CONDITION_EQUAL);
    return condition_holds(condition, value ? value->text : TEXT(""));
}

// The first record that has the field, by some reading of the argument, settles that reading.
static void settle_name(Criterion *criterion, const Object *object) {
    Error keeps_first_reading;
    if (parse(criterion, object, &keeps_first_reading))
        criterion->is_ambiguous = !has_field(object, criterion->condition.name);
}

// The same for all criteria on one field, whether or not the record has it.
static size_t subject_of(const Selection *selection, const Criterion *criterion,
                         const Object *object, const Member *member) {
    if (member)
        return selection->count + (size_t)(member - object->members.items);
    size_t first = 0;
    while (!text_equal_ignoring_case(selection->items[first].condition.name,
                                     criterion->condition.name))
        first++;
    return first;
}

static bool is_named(const Selection *selection, Text field, Text value) {
    for (size_t i = 0; i < selection->count; i++)
        if (text_equal_ignoring_case(selection->items[i].condition.name, field) &&
            text_equal(selection->items[i].condition.text, value))
            return true;
    return false;
}

static void note_near_miss(const Selection *selection, Criterion *criterion, const Value *value) {
    const Condition *condition = &criterion->condition;
    if (value && value->kind == VALUE_STRING && !criterion->near_miss &&
        condition->op <= CONDITION_UNEQUAL && condition->text.length &&
        labels_alike(value->text, condition->text) &&
        !is_named(selection, condition->name, value->text))
        criterion->near_miss = text_copy(value->text);
}

bool selection_keeps_field(Selection *selection, const Object *object, Text field) {
    bool excluded = false;
    selection->wanted.count = selection->holds.count = 0;
    for (size_t i = 0; i < selection->count; i++) {
        Criterion *criterion = &selection->items[i];
        if (criterion->is_ambiguous && !text_given(field))
            settle_name(criterion, object);
        if (text_given(field) && !text_equal_ignoring_case(criterion->condition.name, field))
            continue;
        const Member *member = named_member(object, criterion->condition.name);
        const Value *value = member && member->value.kind != VALUE_NULL ? &member->value : NULL;
        const bool match = matches(criterion, value);
        criterion->has_matched |= match;
        note_near_miss(selection, criterion, value);
        criterion->has_met_field |= member != NULL;
        excluded |= match && criterion->excludes;
        if (criterion->excludes)
            continue;
        criterion->condition.subject = subject_of(selection, criterion, object, member);
        ARRAY_PUSH(&selection->wanted, criterion->condition);
        ARRAY_PUSH(&selection->holds, match);
    }
    return !excluded &&
           conditions_keep(selection->wanted.items, selection->holds.items, selection->holds.count);
}

bool selection_keeps(Selection *selection, const Object *object) {
    return selection_keeps_field(selection, object, NO_TEXT);
}

static bool is_grouping(const Member *member) {
    const Field *field = schema_field(&served_type, member->key);
    if (member->value.kind == VALUE_NULL || text_is(member->key, "type"))
        return false;
    return !field || text_is(field->name, "area") || text_is(field->name, "feeder");
}

bool served_group(const Object *served, Text area_field, Group *group) {
    const Member *area = named_member(served, area_field);
    *group = (Group){0};
    for (size_t i = 0; i < served->members.count; i++) {
        const Member *member = &served->members.items[i];
        if (!is_grouping(member))
            continue;
        if (member == area)
            group->area = member->value.text;
        else if (text_given(group->by))
            return false;
        else
            *group = (Group){group->area, member->key, member->value.text};
    }
    return true;
}
