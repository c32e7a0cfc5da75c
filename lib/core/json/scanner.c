// The fast path of object.h, and scanned_lines.h. Each function returns the end of what it read, or
// NULL to decline.
#include <stdatomic.h>

#include "core/base/utf8.h"
#include "core/calendar/digits.h"
#include "core/json/number.h"
#include "core/json/plain.h"
#include "core/json/scanned_lines.h"

enum { MEMBER_LIMIT = 256 }; // the search for a repeated key is quadratic

enum { STEADY_LINES = 16, SHAPES_AT_ONCE = 1 << 16 };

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

NOT_INLINE static const char *scan_other_value(const char *at, Member *member, Buffer *room) {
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

static inline void note_string_length(Lead *lead, size_t length) {
    lead->steady_lines = (lead->steady_lines + 1) * (length == lead->string_length);
    lead->string_length = length;
    lead->steady_end = lead->steady_lines >= STEADY_LINES ? UINT32_C(1) << length : 0;
}

// With the end known beforehand, the processor goes on to the next member while this is checked.
static HOT_INLINE const char *skip_plain_string(const char *at, Lead *lead) {
    const uint32_t stops = plain_stops_in_run(at);
    if (!stops)
        return skip_plain(at + PLAIN_RUN);
    if ((stops & (0 - stops)) == lead->steady_end)
        return at + lead->string_length;
    const size_t length = lowest_bit(stops);
    note_string_length(lead, length);
    return at + length;
}

// Both are set from registers. Reading one back whole just after it is written stalls the
// processor.
static HOT_INLINE const char *set_unquoted(Member *member, const char *at, size_t length) {
    member->value.text = (Text){at, length};
    member->json = (Text){at, length};
    return at + length;
}

// Most values are plain strings, flags or counts.
static HOT_INLINE const char *scan_value(const char *at, Lead *lead, Member *member, Buffer *room) {
    if (*at == '"') {
        const char *end = skip_plain_string(at + 1, lead);
        if (*end != '"')
            return scan_other_value(at, member, room);
        member->value.kind = VALUE_STRING;
        member->value.text = text_between(at + 1, end);
        member->json = text_between(at, end + 1);
        return end + 1;
    }
    if (!memcmp(at, "false", 5) || !memcmp(at, "true", 4)) {
        member->value.kind = *at == 't' ? VALUE_TRUE : VALUE_FALSE;
        return set_unquoted(member, at, *at == 't' ? 4 : 5);
    }
    uint32_t count;
    const char *end = at + read_count(at, &count);
    if (end == at || (*end != ',' && *end != '}'))
        return scan_other_value(at, member, room);
    member->value.kind = VALUE_NUMBER;
    member->value.number = count;
    return set_unquoted(member, at, (size_t)(end - at));
}

static HOT_INLINE const char *scan_member(const char *at, Lead *lead, Member *member,
                                          Buffer *room) {
    member->key = (Text){at + lead->key_at, lead->key_length};
    return scan_value(at + lead->length, lead, member, room);
}

static HOT_INLINE bool lead_repeats(const Object *object, const Lead *lead, const char *at) {
    uint64_t words[2];
    memcpy(words, at, sizeof words);
    if (((words[0] & lead->masks[0]) ^ lead->words[0]) |
        ((words[1] & lead->masks[1]) ^ lead->words[1]))
        return false;
    return lead->length <= sizeof words ||
           text_starts_with(text_between(at, object->line.bytes + object->line.length),
                            (Text){object->lead_texts.bytes + lead->at, lead->length});
}

static void learn_lead(Object *object, size_t index, Text text, Text key) {
    const Lead *before = index ? &object->leads.items[index - 1] : NULL;
    object->lead_texts.length = before ? before->at + before->length : 0;
    Lead lead = {.at = object->lead_texts.length,
                 .length = text.length,
                 .key_at = (size_t)(key.bytes - text.bytes),
                 .key_length = key.length};
    buffer_append(&object->lead_texts, text);
    const size_t head = text.length < sizeof lead.words ? text.length : sizeof lead.words;
    memcpy(lead.words, text.bytes, head);
    memset(lead.masks, 0xFF, head);
    object->leads.count = index;
    ARRAY_PUSH(&object->leads, lead);
}

// Reads `{"key":` or `,"key":` for the member at `index`. Keys with escapes are jansson's.
static bool scan_lead(Object *object, size_t index, const char *start) {
    const char *at = skip_space(start);
    if (*at != (index ? ',' : '{') || *(at = skip_space(at + 1)) != '"' || index == MEMBER_LIMIT)
        return false;
    const char *const key = at + 1;
    for (uint32_t code; *(at = skip_plain(at + 1)) != '"'; at--)
        if (*at == '\\' || !(at = scan_character(at, &code)))
            return false;
    const char *const key_end = at;
    if (*(at = skip_space(at + 1)) != ':')
        return false;
    learn_lead(object, index, text_between(start, skip_space(at + 1)), text_between(key, key_end));
    return true;
}

// The first `unchanged` are known to differ from each other.
static bool has_distinct_keys(const Object *object, size_t unchanged) {
    const Member *members = object->members.items;
    for (size_t i = unchanged; i < object->members.count; i++)
        for (size_t j = 0; j < i; j++)
            if (text_equal(members[i].key, members[j].key))
                return false;
    return true;
}

// An object takes many numbers at once, so that threads seldom contend for the counter.
static void change_shape(Object *object) {
    static atomic_uint_least64_t taken;
    if (object->shape % SHAPES_AT_ONCE == 0)
        object->shape = atomic_fetch_add(&taken, SHAPES_AT_ONCE);
    object->shape++;
}

static bool scan_members(Object *object, Text line) {
    object->line = line;
    const char *at = line.bytes;
    size_t count = 0;
    size_t unchanged = 0;
    for (; count == 0 || *skip_space(at) != '}'; count++) {
        if (count < object->leads.count && lead_repeats(object, &object->leads.items[count], at))
            unchanged++;
        else if (!scan_lead(object, count, at))
            return false;
        ARRAY_RESERVE(&object->members, count + 1);
        if (!(at = scan_member(at, &object->leads.items[count], &object->members.items[count],
                               &object->unescaped)))
            return false;
    }
    if (skip_space(skip_space(at) + 1) != line.bytes + line.length)
        return false;
    if (count == unchanged && count == object->members.count)
        return true;
    object->members.count = count;
    change_shape(object);
    return has_distinct_keys(object, unchanged);
}

static bool scan_line(Object *object, Text line) {
    if (scan_members(object, line))
        return true;
    object->leads.count = object->members.count = 0;
    change_shape(object);
    return false;
}

static void make_room(Object *object, Text text) {
    object->unescaped.length = 0;
    buffer_room(&object->unescaped, text.length);
}

bool object_scan(Object *object, Text line) {
    make_room(object, line);
    return scan_line(object, line);
}

// 0 if the line before was not the scanner's.
static size_t members_expected(const Object *object) {
    return object->leads.count ? object->members.count : 0;
}

// A line at `at` that has the keys of the line before, and its newline within object->line. No key
// or value runs past a newline, so that need not be looked for first. Returns the newline.
static HOT_INLINE const char *scan_alike(Object *object, const char *at, Member *member,
                                         size_t count) {
    for (Lead *lead = object->leads.items; count; count--, lead++, member++)
        if (!lead_repeats(object, lead, at) ||
            !(at = scan_member(at, lead, member, &object->unescaped)))
            return NULL;
    if (*at != '}')
        return NULL;
    at += 1 + (at[1] == '\r');
    return *at == '\n' && at < object->line.bytes + object->line.length ? at : NULL;
}

bool object_take_alike(Object *object, Window *window) {
    const Text rest = object->line = window_text(window);
    const size_t count = members_expected(object);
    make_room(object, rest);
    const char *end =
        rest.length && count ? scan_alike(object, rest.bytes, object->members.items, count) : NULL;
    if (!end)
        return false;
    object->line = text_between(rest.bytes, end);
    window->taken += object->line.length + 1;
    return true;
}

void object_free(Object *object) {
    ARRAY_FREE(&object->members);
    ARRAY_FREE(&object->leads);
    buffer_free(&object->lead_texts);
    buffer_free(&object->unescaped);
}

static inline Member *room_for_members(ScannedLines *scanned, size_t count) {
    ARRAY_RESERVE(&scanned->members, scanned->members.count + count);
    return scanned->members.items + scanned->members.count;
}

static inline void add_line(ScannedLines *scanned, Text text, size_t count) {
    ARRAY_PUSH(&scanned->lines, (ScannedLine){text, scanned->scanner.shape,
                                              (uint32_t)scanned->members.count, (uint32_t)count});
    scanned->members.count += count;
}

static void take_alike_lines(ScannedLines *scanned, Window *block) {
    Object *scanner = &scanned->scanner;
    const Text rest = scanner->line = window_text(block);
    const size_t count = members_expected(scanner);
    const char *at = rest.bytes;
    while (count && at < rest.bytes + rest.length) {
        const size_t unescaped = scanner->unescaped.length;
        const char *end = scan_alike(scanner, at, room_for_members(scanned, count), count);
        if (!end) {
            scanner->unescaped.length = unescaped;
            break;
        }
        add_line(scanned, text_between(at, end), count);
        at = end + 1;
    }
    block->taken += (size_t)(at - rest.bytes);
}

void scanned_lines_take(ScannedLines *scanned, Window *block) {
    Object *scanner = &scanned->scanner;
    scanned->lines.count = scanned->members.count = 0;
    make_room(scanner, window_text(block));
    Error impossible;
    for (Text line;;) {
        take_alike_lines(scanned, block);
        if (window_line(block, &line, &impossible) != READ_ONE)
            return;
        const size_t count = scan_line(scanner, line) ? scanner->members.count : 0;
        if (count)
            memcpy(room_for_members(scanned, count), scanner->members.items,
                   count * sizeof(Member));
        add_line(scanned, line, count);
    }
}

void scanned_lines_free(ScannedLines *scanned) {
    ARRAY_FREE(&scanned->lines);
    ARRAY_FREE(&scanned->members);
    object_free(&scanned->scanner);
}
