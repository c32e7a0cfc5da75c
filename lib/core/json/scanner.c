// The fast path of object.h. Each function returns the end of what it read, or NULL to decline.
#include "core/base/utf8.h"
#include "core/json/number.h"
#include "core/json/object.h"
#include "core/json/plain.h"

enum { MEMBER_LIMIT = 256 }; // the search for a repeated key is quadratic

enum { STEADY_LINES = 16, COUNT_DIGITS = 9 };

static inline const char *skip_space(const char *at) {
    while (*at == ' ' || *at == '\t' || *at == '\r')
        at++;
    return at;
}

// The newline after the line ends any run, so the length is no concern.
static inline const char *skip_plain(const char *at) {
    return at + plain_length(at, SIZE_MAX);
}

static const char *scan_hex(const char *at, uint32_t *code) {
    *code = 0;
    for (const char *end = at + 4; at < end; at++) {
        const char digit = ascii_lower(*at);
        if (!is_digit(digit) && (digit < 'a' || digit > 'f'))
            return NULL;
        *code = 16 * *code + (uint32_t)(is_digit(digit) ? digit - '0' : digit - 'a' + 10);
    }
    return at;
}

// After "\u". A code past U+FFFF comes as two surrogates.
static const char *scan_code(const char *at, uint32_t *code) {
    at = scan_hex(at, code);
    if (!at || *code == 0 || (*code & 0xFC00) == 0xDC00)
        return NULL;
    if ((*code & 0xFC00) != 0xD800)
        return at;
    uint32_t low = 0;
    at = at[0] == '\\' && at[1] == 'u' ? scan_hex(at + 2, &low) : NULL;
    *code = 0x10000 + ((*code & 0x3FF) << 10 | (low & 0x3FF));
    return (low & 0xFC00) == 0xDC00 ? at : NULL;
}

static const char *scan_character(const char *at, uint32_t *code) {
    static const char names[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    if (*at != '\\') {
        const size_t length = utf8_decode((Text){at, 4}, code);
        return length && *code >= ' ' ? at + length : NULL;
    }
    if (at[1] == 'u')
        return scan_code(at + 2, code);
    const char *name = memchr(names, at[1], sizeof names - 1);
    *code = name ? (uint32_t)meanings[name - names] : 0;
    return name ? at + 2 : NULL;
}

// A string never grows by unescaping, so the room set aside for the line is enough.
static const char *scan_escaped_string(const char *at, Text *text, Buffer *room) {
    char *const start = room->bytes + room->length;
    char *to = start;
    for (;;) {
        const Text plain = text_between(at, skip_plain(at));
        memcpy(to, plain.bytes, plain.length);
        to += plain.length;
        at += plain.length;
        if (*at == '"')
            break;
        uint32_t code = 0;
        if (!(at = scan_character(at, &code)))
            return NULL;
        to = utf8_encode(to, code);
    }
    buffer_advance(room, to);
    *text = text_between(start, to);
    return at + 1;
}

static const char *scan_literal(const char *at, Value *value) {
    static const Text words[] = {[VALUE_NULL] = TEXT_INIT("null"),
                                 [VALUE_FALSE] = TEXT_INIT("false"),
                                 [VALUE_TRUE] = TEXT_INIT("true")};
    value->kind = *at == 't' ? VALUE_TRUE : *at == 'f' ? VALUE_FALSE : VALUE_NULL;
    value->text = words[value->kind];
    return memcmp(at, value->text.bytes, value->text.length) ? NULL : at + value->text.length;
}

static inline const char *scan_scalar(const char *at, Value *value, Buffer *room) {
    if (*at == '"') {
        const char *end = skip_plain(at + 1);
        value->kind = VALUE_STRING;
        value->text = text_between(at + 1, end);
        return *end == '"' ? end + 1 : scan_escaped_string(at + 1, &value->text, room);
    }
    if (*at > '9')
        return scan_literal(at, value);
    const char *end = number_scan(at, &value->number);
    value->kind = VALUE_NUMBER;
    value->text = text_between(at, end ? end : at);
    return end;
}

static const char *scan_items(const char *at, Values *items, Buffer *room) {
    if (*skip_space(at + 1) == ']')
        return skip_space(at + 1) + 1;
    do {
        Value item = {0};
        if (!(at = scan_scalar(skip_space(at + 1), &item, room)))
            return NULL;
        if (items)
            ARRAY_PUSH(items, item);
        at = skip_space(at);
    } while (*at == ',');
    return *at == ']' ? at + 1 : NULL;
}

bool value_items(const Value *array, Values *items, Buffer *room) {
    items->count = 0;
    return scan_items(array->text.bytes, items, room) != NULL;
}

static const char *scan_other_value(const char *at, Member *member, Buffer *room) {
    at = skip_space(at);
    const char *end =
        *at == '[' ? scan_items(at, NULL, room) : scan_scalar(at, &member->value, room);
    if (!end)
        return NULL;
    member->json = text_between(at, end);
    if (*at == '[')
        member->value = (Value){.kind = VALUE_ARRAY, .text = member->json};
    return end;
}

// With the end known beforehand, the processor goes on to the next member while this is checked.
static HOT_INLINE const char *skip_plain_string(const char *at, Lead *lead) {
    if (lead->steady_lines >= STEADY_LINES && plain_run_is(at, lead->string_length))
        return at + lead->string_length;
    const char *end = skip_plain(at);
    const size_t length = (size_t)(end - at);
    lead->steady_lines =
        (lead->steady_lines + 1) * (length == lead->string_length) * (length < PLAIN_RUN_LIMIT);
    lead->string_length = length;
    return end;
}

// From a digit other than 0.
static HOT_INLINE const char *scan_count(const char *at, Member *member, Buffer *room) {
    uint32_t count = 0;
    const char *end = at;
    for (; is_digit(*end); end++)
        count = 10 * count + (uint32_t)(*end - '0');
    if (end - at > COUNT_DIGITS || (*end != ',' && *end != '}'))
        return scan_other_value(at, member, room);
    member->value.kind = VALUE_NUMBER;
    member->value.number = count;
    member->json = member->value.text = text_between(at, end);
    return end;
}

// Most values are plain strings or counts.
static HOT_INLINE const char *scan_value(const char *at, Member *member, Buffer *room) {
    if (*at >= '1' && *at <= '9')
        return scan_count(at, member, room);
    const char *end = *at == '"' ? skip_plain_string(at + 1, &member->lead) : NULL;
    if (!end || *end != '"')
        return scan_other_value(at, member, room);
    member->value.kind = VALUE_STRING;
    member->value.text = text_between(at + 1, end);
    member->json = text_between(at, end + 1);
    return end + 1;
}

static inline bool lead_repeats(const Object *object, const Lead *lead, const char *at) {
    uint64_t words[2];
    memcpy(words, at, sizeof words);
    if (((words[0] & lead->masks[0]) ^ lead->words[0]) |
        ((words[1] & lead->masks[1]) ^ lead->words[1]))
        return false;
    return lead->length <= sizeof words ||
           text_starts_with(text_between(at, object->line.bytes + object->line.length),
                            (Text){object->leads.bytes + lead->at, lead->length});
}

static void learn_lead(Object *object, size_t index, Text text, Text key) {
    Member *member = &object->members.items[index];
    Lead *lead = &member->lead;
    object->leads.length = index ? member[-1].lead.at + member[-1].lead.length : 0;
    *lead = (Lead){.at = object->leads.length, .length = text.length};
    lead->key_at = lead->at + (size_t)(key.bytes - text.bytes);
    buffer_append(&object->leads, text);
    member->key.length = key.length;

    const size_t head = text.length < sizeof lead->words ? text.length : sizeof lead->words;
    memcpy(lead->words, text.bytes, head);
    memset(lead->masks, 0xFF, head);
}

// Reads `{"key":` or `,"key":` for the member at `index`. Keys with escapes are jansson's.
static const char *scan_lead(Object *object, size_t index, const char *start) {
    const char *at = skip_space(start);
    if (*at != (index ? ',' : '{') || *(at = skip_space(at + 1)) != '"' || index == MEMBER_LIMIT)
        return NULL;
    const char *const key = at + 1;
    for (uint32_t code; *(at = skip_plain(at + 1)) != '"'; at--)
        if (*at == '\\' || !(at = scan_character(at, &code)))
            return NULL;
    const char *const key_end = at;
    if (*(at = skip_space(at + 1)) != ':')
        return NULL;
    at = skip_space(at + 1);
    ARRAY_RESERVE(&object->members, index + 1);
    learn_lead(object, index, text_between(start, at), text_between(key, key_end));
    object->known_leads = index + 1;
    return at;
}

// False if a key comes twice. The first `unchanged` are known to differ from each other.
static bool adopt_keys(Object *object, size_t unchanged) {
    Member *members = object->members.items;
    for (size_t i = 0; i < object->members.count; i++) {
        members[i].key.bytes = object->leads.bytes + members[i].lead.key_at;
        for (size_t j = 0; i >= unchanged && j < i; j++)
            if (text_equal(members[i].key, members[j].key))
                return false;
    }
    return true;
}

// Reads members for as long as their keys are those of the line before, and counts them.
static HOT_INLINE const char *scan_repeated(Object *object, Text text, size_t *count) {
    object->line = text;
    object->unescaped.length = 0;
    buffer_room(&object->unescaped, text.length);
    const char *at = text.bytes;
    Member *member = object->members.items;
    size_t left = object->known_leads;
    for (; left && lead_repeats(object, &member->lead, at); left--, member++)
        if (!(at = scan_value(at + member->lead.length, member, &object->unescaped)))
            return NULL;
    *count = object->known_leads - left;
    return at;
}

static bool scan_members(Object *object, Text line) {
    size_t count;
    const char *at = scan_repeated(object, line, &count);
    if (!at)
        return false;
    const size_t unchanged = count;
    if (count && count == object->members.count && *at == '}' &&
        at + 1 == object->line.bytes + object->line.length)
        return true;
    for (; count == 0 || *skip_space(at) != '}'; count++)
        if (!(at = scan_lead(object, count, at)) ||
            !(at = scan_value(at, &object->members.items[count], &object->unescaped)))
            return false;
    if (skip_space(skip_space(at) + 1) != object->line.bytes + object->line.length)
        return false;
    if (count == unchanged && count == object->members.count)
        return true;
    object->members.count = count;
    object->shape++;
    return adopt_keys(object, unchanged);
}

bool object_scan(Object *object, Text line) {
    if (scan_members(object, line))
        return true;
    object->known_leads = object->members.count = 0;
    object->shape++;
    return false;
}

// No key or value runs past a newline, so the line's end need not be looked for first.
bool object_take_alike(Object *object, Window *window) {
    const Text rest = window_text(window);
    size_t count;
    const char *at = rest.length ? scan_repeated(object, rest, &count) : NULL;
    if (!at || !count || count != object->members.count || at[0] != '}' || at[1] != '\n' ||
        at + 1 == rest.bytes + rest.length)
        return false;
    object->line = text_between(rest.bytes, at + 1);
    window->taken += object->line.length + 1;
    return true;
}
