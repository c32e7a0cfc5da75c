#include "core/json/kept_lines.h"

enum { LENGTH_MASK = (1 << 28) - 1, KIND_MASK = 7 };

_Static_assert((int)LINE_LIMIT <= LENGTH_MASK && (int)VALUE_OBJECT <= KIND_MASK, "a value fits");

// A string never grows by unescaping, so `unescaped` never moves.
void kept_lines_restart(KeptLines *kept, size_t bytes) {
    kept->lines.count = kept->values.count = kept->texts.count = kept->unescaped.length = 0;
    kept->next_value = kept->next_text = 0;
    buffer_room(&kept->unescaped, bytes);
}

// A key that the scanner takes has no escapes, so it stands in the line as it is.
static void keep_keys(KeptLines *kept, const Object *object) {
    const char *lead = object->line.bytes;
    for (size_t i = 0; i < object->members.count; i++) {
        const Member *member = &object->members.items[i];
        const char *key = lead + (member->lead.key_at - member->lead.at);
        ARRAY_PUSH(&kept->texts, (Text){key, member->key.length});
        lead = member->json.bytes + member->json.length;
    }
    kept->shape = object->shape;
}

static void keep_unescaped(KeptLines *kept, Object *object, KeptValue *values) {
    for (size_t i = 0; i < object->members.count; i++) {
        Member *member = &object->members.items[i];
        Text *text = &member->value.text;
        if (member->value.kind != VALUE_STRING || text->bytes == member->json.bytes + 1)
            continue;
        buffer_append(&kept->unescaped, *text);
        text->bytes = kept->unescaped.bytes + kept->unescaped.length - text->length;
        ARRAY_PUSH(&kept->texts, *text);
        values[i].is_unescaped = true;
    }
}

void kept_lines_add(KeptLines *kept, Object *object) {
    const size_t count = object->members.count;
    const bool has_keys = !kept->lines.count || kept->shape != object->shape;
    if (has_keys)
        keep_keys(kept, object);
    ARRAY_PUSH(&kept->lines, (KeptLine){object->line, (uint32_t)count, has_keys});
    ARRAY_RESERVE(&kept->values, kept->values.count + count);
    KeptValue *values = &kept->values.items[kept->values.count];
    kept->values.count += count;
    const Member *member = object->members.items;
    const char *const start = object->line.bytes;
    for (size_t i = 0; i < count; i++, member++)
        values[i] =
            (KeptValue){(uint32_t)(member->json.bytes - start), member->json.length & LENGTH_MASK,
                        member->value.kind & KIND_MASK, false, member->value.number};
    if (object->unescaped.length)
        keep_unescaped(kept, object, values);
}

// The scanner changes its object's shape when it declines, so the next line keeps its keys.
void kept_lines_add_declined(KeptLines *kept, Text line) {
    ARRAY_PUSH(&kept->lines, (KeptLine){line});
}

static void restore_keys(KeptLines *kept, size_t count, Object *object) {
    ARRAY_RESERVE(&object->members, count);
    object->members.count = count;
    for (size_t i = 0; i < count; i++)
        object->members.items[i].key = kept->texts.items[kept->next_text++];
    object->known_leads = 0;
    object->shape++;
}

void kept_lines_restore(KeptLines *kept, const KeptLine *line, Object *object) {
    const size_t count = line->members;
    if (line->has_keys)
        restore_keys(kept, count, object);
    object->line = line->text;
    const char *const start = line->text.bytes;
    const KeptValue *values = &kept->values.items[kept->next_value];
    kept->next_value += count;
    Member *member = object->members.items;
    for (size_t i = 0; i < count; i++, member++) {
        const KeptValue value = values[i];
        const Text json = {start + value.at, value.length};
        const size_t quote = value.kind == VALUE_STRING;
        member->json = json;
        member->value =
            (Value){value.kind, value.number, {json.bytes + quote, json.length - 2 * quote}};
        if (value.is_unescaped)
            member->value.text = kept->texts.items[kept->next_text++];
    }
}

void kept_lines_free(KeptLines *kept) {
    ARRAY_FREE(&kept->lines);
    ARRAY_FREE(&kept->values);
    ARRAY_FREE(&kept->texts);
    buffer_free(&kept->unescaped);
}
