#include "core/base/digest_table.h"

#include "core/base/compiler.h"
#include "core/base/memory.h"

enum { FIRST_MASK = 15, KEYS_AHEAD = 32 };

static ShortDigest shortened(Digest digest) {
    return (ShortDigest){(uint32_t)digest.low, (uint32_t)(digest.low >> 32), (uint32_t)digest.high};
}

static uint32_t slot_value(const DigestTable *table, ShortDigest key, size_t number) {
    return (key.tag & ~table->mask) | (uint32_t)(number + 1);
}

// The slot that holds the key, or the free one where it belongs.
static inline uint32_t *slot_for(const DigestTable *table, ShortDigest key) {
    for (size_t at = key.place;; at++) {
        uint32_t *slot = &table->slots[at & table->mask];
        if (!*slot || ((*slot ^ key.tag) <= table->mask &&
                       !memcmp(&table->keys.items[(*slot & table->mask) - 1], &key, sizeof key)))
            return slot;
    }
}

// The slots are made afresh from the keys, so the old and the new are never held together.
static void double_slots(DigestTable *table) {
    if (table->mask > UINT32_MAX / 4)
        memory_exhausted();
    table->mask = table->mask ? 2 * table->mask + 1 : FIRST_MASK;
    free(table->slots);
    const size_t count = (size_t)table->mask + 1;
    table->slots = memory_resize(NULL, count, sizeof *table->slots);
    memset(table->slots, 0, count * sizeof *table->slots);
    const ShortDigest *keys = table->keys.items;
    for (size_t number = 0; number < table->keys.count; number++) {
        if (number + KEYS_AHEAD < table->keys.count)
            PREFETCH(&table->slots[keys[number + KEYS_AHEAD].place & table->mask]);
        size_t at = keys[number].place;
        while (table->slots[at & table->mask])
            at++;
        table->slots[at & table->mask] = slot_value(table, keys[number], number);
    }
}

bool digest_table_add(DigestTable *table, Digest digest, size_t *number) {
    if (table->keys.count >= table->mask / 3 * (size_t)2)
        double_slots(table);
    const ShortDigest key = shortened(digest);
    uint32_t *slot = slot_for(table, key);
    const bool is_new = !*slot;
    if (is_new) {
        *slot = slot_value(table, key, table->keys.count);
        ARRAY_PUSH(&table->keys, key);
    }
    *number = (*slot & table->mask) - 1;
    return is_new;
}

size_t digest_table_find(const DigestTable *table, Digest digest) {
    const uint32_t slot = table->slots ? *slot_for(table, shortened(digest)) : 0;
    return slot ? (slot & table->mask) - 1 : NOT_FOUND;
}

void digest_table_expect(const DigestTable *table, Digest digest) {
    if (table->slots)
        PREFETCH(&table->slots[shortened(digest).place & table->mask]);
}

void digest_table_free(DigestTable *table) {
    ARRAY_FREE(&table->keys);
    free(table->slots);
    *table = (DigestTable){0};
}
