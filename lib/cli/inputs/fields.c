#include "cli/inputs/fields.h"

#include "core/base/utf8.h"
#include "history/outage/records.h"

enum { FIELDS_SHOWN = 20, NAME_BYTES_SHOWN = 30 };

const Member *named_member(const Object *object, Text name) {
    const Member *member = object_member(object, name);
    for (size_t i = 0; !member && i < object->members.count; i++)
        if (text_equal_ignoring_case(object->members.items[i].key, name))
            member = &object->members.items[i];
    return member;
}

Text named_text(const Object *object, Text name) {
    return member_text(named_member(object, name));
}

Text outage_field_name(Text name) {
    for (size_t i = 0; i < outage_type.field_count; i++)
        if (text_equal_ignoring_case(outage_type.fields[i].name, name))
            return outage_type.fields[i].name;
    return name;
}

void seen_fields_add(SeenFields *seen, const Object *object) {
    if (seen->shape == object->shape && names_count(&seen->names))
        return;
    seen->shape = object->shape;
    for (size_t i = 0; i < object->members.count && names_count(&seen->names) <= FIELDS_SHOWN; i++)
        if (!text_is(object->members.items[i].key, "type"))
            names_add(&seen->names, object->members.items[i].key);
}

void seen_fields_advise(const SeenFields *seen, Text wanted, Error *message) {
    error_suffix(message, "the fields are");
    for (size_t i = 0; i < names_count(&seen->names); i++) {
        const Text name = i < FIELDS_SHOWN ? names_key(&seen->names, i) : TEXT("...");
        error_suffix(message, "%s %.*s", i ? "," : "", TEXT_ARGS(utf8_cut(name, NAME_BYTES_SHOWN)));
    }
    const char *quote = memchr(wanted.bytes, ' ', wanted.length) ? "'" : "";
    error_suffix(message, " (rel-import --map %s%.*s=COLUMN%s adds one)", quote, TEXT_ARGS(wanted),
                 quote);
}
