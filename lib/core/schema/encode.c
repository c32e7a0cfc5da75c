#include "core/schema/encode.h"

#include "core/json/writer.h"

static void encode_list(Buffer *out, FieldKind kind, const void *list) {
    const NumberList *numbers = list;
    const TextList *texts = list;
    const size_t count = kind == FIELD_NUMBERS ? numbers->count : texts->count;
    buffer_push(out, '[');
    for (size_t i = 0; i < count; i++) {
        if (i)
            buffer_push(out, ',');
        if (kind == FIELD_NUMBERS)
            put_number(out, numbers->items[i]);
        else
            put_string(out, texts->items[i]);
    }
    buffer_push(out, ']');
}

static HOT_INLINE void encode_value(Buffer *out, const Field *field, const void *at) {
    switch (field->kind) {
    case FIELD_TEXT:
        put_string(out, *(const Text *)at);
        break;
    case FIELD_NUMBER:
        put_number(out, *(const double *)at);
        break;
    case FIELD_COUNT:
        put_integer(out, *(const Count *)at);
        break;
    case FIELD_FLAG:
        put_bool(out, *(const Flag *)at == FLAG_YES);
        break;
    case FIELD_BOOL:
        put_bool(out, *(const bool *)at);
        break;
    case FIELD_CHOICE:
        put_string(out, text_of(field->choices[*(const unsigned *)at - 1]));
        break;
    case FIELD_DATE:
        put_date(out, *(const Date *)at);
        break;
    case FIELD_TIME:
        put_time(out, *(const Time *)at);
        break;
    case FIELD_NUMBERS:
    case FIELD_TEXTS:
        encode_list(out, field->kind, at);
        break;
    }
}

static HOT_INLINE void encode_member(Buffer *out, const Field *field, const void *value,
                                     bool amends) {
    if (field_given(field, value)) {
        put_plain_key(out, field->name);
        encode_value(out, field, field_of(field, value));
    } else if (field->presence != OPTIONAL && (amends || field->presence != APPENDED)) {
        put_plain_key(out, field->name);
        put_null(out);
    }
}

void encode_field(Buffer *out, const Field *field, const void *value) {
    encode_member(out, field, value, false);
}

void encode_opening(Buffer *out, const RecordType *type, const void *value) {
    put_opening(out, type->name);
    for (size_t i = 0; i < type->field_count; i++)
        encode_field(out, &type->fields[i], value);
}

void encode_record(Buffer *out, const RecordType *type, const void *value) {
    encode_opening(out, type, value);
    put_closing(out);
}

void encode_amended(Buffer *out, const Object *original, const RecordType *type, const void *value,
                    const char *const *names) {
    put_opening(out, type->name);
    for (size_t i = 0; i < original->members.count; i++) {
        const Member *member = &original->members.items[i];
        if (text_is(member->key, "type") || choice_find(names, member->key))
            continue;
        put_key(out, member->key);
        buffer_append(out, member->json);
    }
    for (; *names; names++)
        encode_member(out, schema_field(type, text_of(*names)), value, true);
    put_closing(out);
}
