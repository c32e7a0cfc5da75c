#include "cli/inputs/content.h"

#include "cli/inputs/fields.h"
#include "core/json/number.h"

// A whole number stays as written, since an id may have more digits than a double holds.
static bool may_be_respelt(const Value *value) {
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

static const ContentKey *key_at(ContentKeys *keys, size_t position, Text text) {
    ContentKey *key = &keys->keys.items[position];
    if (key->text.bytes && text_equal(key->text, text))
        return key;
    const KeyRole role = text_equal(text, TEXT("start")) ? KEY_START
                         : text_equal(text, TEXT("end")) ? KEY_END
                         : is_content(text)              ? KEY_OTHER
                                                         : KEY_IGNORED;
    *key = (ContentKey){names_key(&keys->texts, names_add(&keys->texts, text)), role,
                        digest_text((Digest){0}, text)};
    return key;
}

static Text plain_text(const Member *member, Text text, NumberString *room) {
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
    const int64_t start = time_instant(row->outage->start);
    const int64_t end = time_instant(row->outage->end);
    bool is_respelt = false;
    Digest content = {0};
    ARRAY_EXTEND(&keys->keys, object->members.count);
    for (size_t i = 0; i < object->members.count; i++) {
        const Member *member = &object->members.items[i];
        const ContentKey *key = key_at(keys, i, member->key);
        if (key->role == KEY_IGNORED || member->value.kind == VALUE_NULL ||
            !member->value.text.length)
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
