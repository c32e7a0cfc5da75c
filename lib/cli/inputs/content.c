#include "cli/inputs/content.h"

#include "core/json/number.h"

// A whole number stays as written, since an id may have more digits than a double holds.
static bool may_be_respelt(const Value *value) {
    const Text text = value->text;
    return value->kind == VALUE_NUMBER &&
           (memchr(text.bytes, '.', text.length) || memchr(text.bytes, 'e', text.length) ||
            memchr(text.bytes, 'E', text.length));
}

// These say what kind of record it is, and where it was read.
static bool is_content(Text key) {
    return !text_equal(key, TEXT("type")) && !text_equal(key, TEXT("source")) &&
           !text_equal(key, TEXT("source_line")) && !text_equal(key, TEXT("source_sheet"));
}

static Digest member_content(const Member *member, const Outage *outage) {
    const Digest key = digest_text((Digest){0}, member->key);
    if (text_equal(member->key, TEXT("start")))
        return digest_word(key, (uint64_t)time_instant(outage->start));
    if (text_equal(member->key, TEXT("end")))
        return digest_word(key, (uint64_t)time_instant(outage->end));
    if (may_be_respelt(&member->value))
        return digest_text(key, text_of(number_string(member->value.number).text));
    return digest_text(key, member->value.text);
}

Digest outage_content(const Object *object, const Outage *outage) {
    Digest content = {0};
    for (size_t i = 0; i < object->members.count; i++) {
        const Member *member = &object->members.items[i];
        if (member->value.kind != VALUE_NULL && member->value.text.length &&
            is_content(member->key))
            content = digest_join(content, member_content(member, outage));
    }
    return content;
}
