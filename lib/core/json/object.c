#include "core/json/object.h"

#include "core/json/document.h"

static Value value_of(const json_t *json, Text written, Buffer *room) {
    static const ValueKind kinds[] = {
        [JSON_OBJECT] = VALUE_OBJECT,  [JSON_ARRAY] = VALUE_ARRAY, [JSON_STRING] = VALUE_STRING,
        [JSON_INTEGER] = VALUE_NUMBER, [JSON_REAL] = VALUE_NUMBER, [JSON_TRUE] = VALUE_TRUE,
        [JSON_FALSE] = VALUE_FALSE,    [JSON_NULL] = VALUE_NULL,
    };
    Value value = {kinds[json_typeof(json)], json_number_value(json), written};
    if (value.kind == VALUE_STRING) {
        value.text = (Text){room->bytes + room->length, json_string_length(json)};
        buffer_append(room, (Text){json_string_value(json), value.text.length});
    }
    return value;
}

// jansson keeps members in their order, so the line can be walked beside them for the values as
// they were written. The room that object_scan set aside holds every key and string.
static void adopt_members(Object *object, json_t *json) {
    Buffer *room = &object->unescaped;
    room->length = 0;
    Text rest = text_after(text_trim(object->line), 1);
    const char *key;
    const json_t *value;
    json_object_foreach(json, key, value) {
        Member member = {.key = {room->bytes + room->length, strlen(key)}};
        buffer_append(room, text_of(key));
        document_take_part(&rest);
        member.json = document_take_part(&rest);
        member.value = value_of(value, member.json, room);
        ARRAY_PUSH(&object->members, member);
    }
}

RARELY_CALLED static bool read_with_jansson(Object *object, Error *error) {
    json_t *json = document_parse(object->line, error);
    if (!json)
        return false;
    const bool is_object = json_is_object(json);
    if (is_object)
        adopt_members(object, json);
    json_decref(json);
    return is_object || FAIL(error, ERROR_ROW, "not a JSON object");
}

bool object_read(Object *object, Text line, Error *error) {
    return object_scan(object, line) || read_with_jansson(object, error);
}

const Member *object_member(const Object *object, Text key) {
    for (size_t i = 0; i < object->members.count; i++)
        if (text_equal(object->members.items[i].key, key))
            return &object->members.items[i];
    return NULL;
}

const Value *object_value(const Object *object, Text key) {
    const Member *member = object_member(object, key);
    return member && member->value.kind != VALUE_NULL ? &member->value : NULL;
}

Text object_text(const Object *object, Text key) {
    return member_text(object_member(object, key));
}
