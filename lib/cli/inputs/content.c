#include "cli/inputs/content.h"

#include "cli/inputs/fields.h"
#include "core/json/number.h"

// A whole number stays as written, since an id may have more digits than a double holds.
static inline bool may_be_respelt(const Value *value) {
    for (size_t i = 0; value->kind == VALUE_NUMBER && i < value->text.length; i++)
        if (value->text.bytes[i] == '.' || (value->text.bytes[i] | ' ') == 'e')
            return true;
    return false;
}

// These say what kind of record it is, and where it was read.
static bool is_content(Text key) {
    return !text_equal(key, TEXT("type")) && !text_equal(key, TEXT("source")) &&
           !text_equal(key, TEXT("source_line")) && !text_equal(key, TEXT("source_sheet"));
}

static void learn_shape(ContentKeys *keys, const Object *object) {
    keys->shape = object->shape;
    keys->keys.count = 0;
    for (size_t i = 0; i < object->members.count; i++) {
        const Text text = object->members.items[i].key;
        const KeyRole role = text_equal(text, TEXT("start")) ? KEY_START
                             : text_equal(text, TEXT("end")) ? KEY_END
                                                             : KEY_OTHER;
        if (is_content(text))
            ARRAY_PUSH(&keys->keys, (ContentKey){i, role, digest_text((Digest){0}, text)});
    }
}

static inline Text plain_text(const Member *member, Text text, NumberString *room) {
    if (!member || !may_be_respelt(&member->value))
        return text;
    *room = number_string(member->value.number);
    return text_of(room->text);
}

static Digest plain_id(const Object *object, const char *per, const LogRow *row) {
    NumberString area;
    NumberString id;
    return log_row_id(plain_text(per ? named_member(object, text_of(per)) : NULL, row->area, &area),
                      plain_text(object_member(object, TEXT("id")), row->outage->id, &id));
}

void content_read(ContentKeys *keys, const Object *object, const char *per, LogRow *row) {
    if (keys->shape != object->shape)
        learn_shape(keys, object);
    bool is_respelt = false;
    const int64_t start = time_instant(row->outage->start);
    const int64_t end = time_instant(row->outage->end);
    Digest content = {0};
    const ContentKey *key = keys->keys.items;
    for (size_t left = keys->keys.count; left; left--, key++) {
        const Member *member = &object->members.items[key->member];
        if (member->value.kind == VALUE_NULL || !member->value.text.length)
            continue;
        NumberString room;
        const Text text = key->role == KEY_START ? KEY_OF(start)
                          : key->role == KEY_END ? KEY_OF(end)
                                                 : plain_text(member, member->value.text, &room);
        is_respelt |= text.bytes == room.text && !text_equal(text, member->value.text);
        content = digest_join(content, digest_text(key->digest, text));
    }
    row->content = content;
    row->plain_id = is_respelt ? plain_id(object, per, row) : row->id;
}
