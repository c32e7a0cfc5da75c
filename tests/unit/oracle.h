// jansson as the judge of a line of JSON, for the property test and the fuzz target.
#ifndef UNIT_ORACLE_H
#define UNIT_ORACLE_H

#include <jansson.h>
#include <math.h>

#include "core/json/object.h"
#include "core/stream/window.h"

enum { ORACLE_FLAGS = JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_DECODE_ANY };

static inline bool scalar_agrees(const Value *value, const json_t *json) {
    switch (value->kind) {
    case VALUE_NULL:
        return json_is_null(json);
    case VALUE_FALSE:
        return json_is_false(json);
    case VALUE_TRUE:
        return json_is_true(json);
    case VALUE_NUMBER: {
        const double wanted = json_number_value(json);
        return json_is_number(json) && wanted == value->number &&
               !signbit(wanted) == !signbit(value->number);
    }
    case VALUE_STRING:
        return json_is_string(json) && text_is(value->text, json_string_value(json));
    default:
        return value->kind == VALUE_ARRAY ? json_is_array(json) : json_is_object(json);
    }
}

static inline bool items_agree(const Value *value, const json_t *json) {
    Values items = {0};
    Buffer room = {0};
    buffer_room(&room, value->text.length);
    bool flat = true;
    for (size_t i = 0; i < json_array_size(json); i++)
        flat &= !json_is_array(json_array_get(json, i)) && !json_is_object(json_array_get(json, i));
    bool agrees = value_items(value, &items, &room) == flat &&
                  (!flat || items.count == json_array_size(json));
    for (size_t i = 0; agrees && flat && i < items.count; i++)
        agrees = scalar_agrees(&items.items[i], json_array_get(json, i));
    ARRAY_FREE(&items);
    buffer_free(&room);
    return agrees;
}

static inline bool members_agree(const Object *object, json_t *json) {
    bool agrees = json_is_object(json) && json_object_size(json) == object->members.count;
    void *entry = json_object_iter(json);
    for (size_t i = 0; agrees && i < object->members.count;
         i++, entry = json_object_iter_next(json, entry)) {
        const Member *member = &object->members.items[i];
        const json_t *wanted = json_object_iter_value(entry);
        json_t *written = json_loadb(member->json.bytes, member->json.length, ORACLE_FLAGS, NULL);
        agrees = text_is(member->key, json_object_iter_key(entry)) &&
                 scalar_agrees(&member->value, wanted) && json_equal(written, wanted) &&
                 (!json_is_array(wanted) || items_agree(&member->value, wanted));
        json_decref(written);
    }
    return agrees;
}

// The short cut may decline any line, and must decline one whose newline has not come.
static inline bool short_cut_agrees(Object *object, Text line, json_t *json) {
    Window window = {.buffer = {(char *)line.bytes, line.length}};
    if (object_take_alike(object, &window))
        return false;
    window.buffer.length++;
    if (!object_take_alike(object, &window))
        return window.taken == 0;
    return window.taken == line.length + 1 && text_equal(object->line, line) &&
           members_agree(object, json);
}

// Whether the scanner alone, and the reader with jansson behind it, both agree with jansson on a
// line from a Window. Each has its own Object, which remembers the lines before.
static inline bool line_agrees(Object *scanned, Object *read, Text line, bool *was_scanned) {
    json_t *json = memchr(line.bytes, '\0', line.length)
                       ? NULL
                       : json_loadb(line.bytes, line.length, ORACLE_FLAGS, NULL);
    Error error;
    const bool cut_agrees = short_cut_agrees(scanned, line, json);
    *was_scanned = object_scan(scanned, line);
    const bool agrees = cut_agrees && (!*was_scanned || members_agree(scanned, json)) &&
                        (object_read(read, line, &error)
                             ? members_agree(read, json)
                             : !json_is_object(json) || strstr(error.message, "nested deeper"));
    json_decref(json);
    return agrees;
}

#endif
