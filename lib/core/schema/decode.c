#include "core/schema/decode.h"

#include "core/base/memory.h"
#include "core/json/number.h"

// The storage behind one list field.
typedef struct {
    Doubles numbers;
    ARRAY(Text) texts;
    Buffer unescaped;
} List;

typedef struct {
    size_t member; // its position
    const Field *field;
    FieldKind kind; // these two are the field's, kept at hand
    size_t offset;
} BoundField;

struct Decoder {
    const RecordType *type;
    void *own, *blank;
    List *lists; // by field
    Values items;

    // Which member feeds which field, for lines of this shape.
    uint64_t shape;
    ARRAY(BoundField) bindings;
    const Field *missing; // a required field that no member feeds
    MemberMemo type_member;
};

Decoder *decoder_new(const RecordType *type) {
    Decoder *decoder = memory_zeroed(1, sizeof *decoder);
    decoder->type = type;
    decoder->own = memory_zeroed(1, type->size);
    decoder->blank = memory_zeroed(1, type->size);
    decoder->lists = memory_zeroed(type->field_count, sizeof *decoder->lists);
    schema_blank(type, decoder->blank);
    return decoder;
}

void decoder_free(Decoder *decoder) {
    if (!decoder)
        return;
    for (size_t i = 0; i < decoder->type->field_count; i++) {
        ARRAY_FREE(&decoder->lists[i].numbers);
        ARRAY_FREE(&decoder->lists[i].texts);
        buffer_free(&decoder->lists[i].unescaped);
    }
    ARRAY_FREE(&decoder->items);
    ARRAY_FREE(&decoder->bindings);
    free(decoder->lists);
    free(decoder->blank);
    free(decoder->own);
    free(decoder);
}

NOT_INLINE static void bind(Decoder *decoder, const Object *object) {
    const RecordType *type = decoder->type;
    decoder->shape = object->shape;
    decoder->bindings.count = 0;
    decoder->missing = NULL;
    for (const Field *field = type->fields; field < type->fields + type->field_count; field++) {
        const Member *member = object_member(object, field->name);
        if (member)
            ARRAY_PUSH(&decoder->bindings, (BoundField){(size_t)(member - object->members.items),
                                                        field, field->kind, field->offset});
        else if (field->presence == REQUIRED && !decoder->missing)
            decoder->missing = field;
    }
}

// An id written as a number is taken as its text.
static bool is_textual(const Value *value) {
    return value->kind == VALUE_STRING || value->kind == VALUE_NUMBER;
}

static bool decode_numbers(const Field *field, const Values *items, List *list, NumberList *into,
                           Error *error) {
    ARRAY_RESERVE(&list->numbers, items->count + 1);
    for (size_t i = 0; i < items->count; i++) {
        const Value *item = &items->items[i];
        if (item->kind != VALUE_NUMBER || !range_holds(field->range, item->number))
            return FAIL(error, ERROR_ROW, "each item must be %s", range_describe(field->range));
        list->numbers.items[i] = item->number;
    }
    *into = (NumberList){list->numbers.items, items->count};
    return true;
}

static bool decode_texts(const Values *items, List *list, TextList *into, Error *error) {
    ARRAY_RESERVE(&list->texts, items->count + 1);
    for (size_t i = 0; i < items->count; i++) {
        if (!is_textual(&items->items[i]))
            return FAIL(error, ERROR_ROW, "each item must be a string");
        list->texts.items[i] = items->items[i].text;
    }
    *into = (TextList){list->texts.items, items->count};
    return true;
}

static bool decode_list(Decoder *decoder, const Field *field, const Value *value, void *into,
                        Error *error) {
    List *list = &decoder->lists[field - decoder->type->fields];
    list->unescaped.length = 0;
    buffer_room(&list->unescaped, value->text.length);
    if (value->kind != VALUE_ARRAY || !value_items(value, &decoder->items, &list->unescaped))
        return FAIL(error, ERROR_ROW, "must be a flat array");
    return field->kind == FIELD_NUMBERS ? decode_numbers(field, &decoder->items, list, into, error)
                                        : decode_texts(&decoder->items, list, into, error);
}

static bool decode_choice(const Field *field, const Value *value, unsigned *into, Error *error) {
    if ((*into = choice_find(field->choices, value->text)))
        return true;
    error_set(error, ERROR_ROW, "must be ");
    schema_name_choices(field->choices, error);
    return false;
}

static inline bool decode_truth(const Field *field, const Value *value, void *into, Error *error) {
    if (value->kind != VALUE_TRUE && value->kind != VALUE_FALSE)
        return FAIL(error, ERROR_ROW, "must be true or false, without quotes");
    if (field->kind == FIELD_FLAG)
        *(Flag *)into = flag_of(value->kind == VALUE_TRUE);
    else
        *(bool *)into = value->kind == VALUE_TRUE;
    return true;
}

NOT_INLINE static bool decode_field(Decoder *decoder, const Field *field, const Value *value,
                                    void *record, Error *error) {
    void *into = field_in(field, record);
    if (value->kind == VALUE_NULL || (value->text.length == 0 && field->kind != FIELD_TEXT))
        return field->presence != REQUIRED || FAIL(error, ERROR_ROW, "must have a value");
    switch (field->kind) {
    case FIELD_TEXT:
        *(Text *)into = value->text;
        return is_textual(value) || FAIL(error, ERROR_ROW, "must be a string");
    case FIELD_NUMBER:
    case FIELD_COUNT:
        if (value->kind != VALUE_NUMBER)
            return FAIL(error, ERROR_ROW, "must be a number, without quotes");
        return field_set_number(field, record, value->number, error);
    case FIELD_TIME:
        return time_parse(value->text, into, error);
    case FIELD_DATE:
        return date_parse(value->text, into, error);
    case FIELD_CHOICE:
        return decode_choice(field, value, into, error);
    case FIELD_FLAG:
    case FIELD_BOOL:
        return decode_truth(field, value, into, error);
    case FIELD_NUMBERS:
    case FIELD_TEXTS:
        break;
    }
    return decode_list(decoder, field, value, into, error);
}

// The usual cases, ahead of the general one.
static HOT_INLINE bool decode_quickly(Decoder *decoder, const BoundField *binding,
                                      const Value *value, void *record, Error *error) {
    void *into = (char *)record + binding->offset;
    if (value->kind == VALUE_STRING) {
        if (binding->kind == FIELD_TEXT) {
            *(Text *)into = value->text;
            return true;
        }
        if (binding->kind == FIELD_TIME && value->text.length)
            return time_parse(value->text, into, error);
    } else if (value->kind == VALUE_NUMBER && binding->kind == FIELD_NUMBER) {
        return field_set_number(binding->field, record, value->number, error);
    } else if (binding->kind == FIELD_FLAG && value->kind != VALUE_NULL && value->text.length) {
        return decode_truth(binding->field, value, into, error);
    }
    return decode_field(decoder, binding->field, value, record, error);
}

static HOT_INLINE const void *decode_into(Decoder *decoder, const Object *object, void *value,
                                          Error *error) {
    const RecordType *type = decoder->type;
    if (decoder->shape != object->shape)
        bind(decoder, object);
    if (decoder->missing) {
        error_set(error, ERROR_ROW, "this %s record has no %s", type->name.bytes,
                  decoder->missing->name.bytes);
        return NULL;
    }
    memcpy(value, decoder->blank, type->size);
    const Member *members = object->members.items;
    const BoundField *binding = decoder->bindings.items;
    for (size_t left = decoder->bindings.count; left; left--, binding++) {
        const Value *given = &members[binding->member].value;
        if (!decode_quickly(decoder, binding, given, value, error)) {
            error_name_value(error, binding->field->name, given->text);
            return NULL;
        }
    }
    return !type->check || type->check(value, error) ? value : NULL;
}

const void *decoder_run(Decoder *decoder, const Object *object, Error *error) {
    return decode_into(decoder, object, decoder->own, error);
}

static inline bool has_own_type(Decoder *decoder, const Object *object) {
    const Member *type = member_by_memo(&decoder->type_member, object_member, object, TEXT("type"));
    return !type || text_equal(type->value.text, decoder->type->name);
}

void decoder_run_on_lines(Decoder *decoder, const ScannedLines *scanned, DecodedLines *decoded) {
    const size_t count = scanned->lines.count;
    decoded->structs.count = 0;
    ARRAY_EXTEND(&decoded->structs, count);
    if (!decoder)
        return;
    const size_t size = decoder->type->size;
    char *value = buffer_room(&decoded->room, count * size);
    Object view = {0};
    Error told_in_turn;
    for (size_t i = 0; i < count; i++) {
        scanned_lines_view(scanned, &scanned->lines.items[i], &view);
        if (view.members.count && has_own_type(decoder, &view) &&
            decode_into(decoder, &view, value, &told_in_turn)) {
            decoded->structs.items[i] = value;
            value += size;
        }
    }
}

void decoded_lines_free(DecodedLines *decoded) {
    ARRAY_FREE(&decoded->structs);
    buffer_free(&decoded->room);
}
