#include "core/base/names.h"

#include "core/base/compiler.h"
#include "core/base/memory.h"

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U; // 2^64 over the golden ratio
    return hash ^ hash >> 32;
}

// The last eight bytes, or all of a shorter key. A loop over them would often be mispredicted.
static inline uint64_t last_word(Text key) {
    uint64_t word = 0;
    uint32_t halves[2];
    if (key.length >= sizeof word) {
        memcpy(&word, key.bytes + key.length - sizeof word, sizeof word);
    } else if (key.length >= sizeof *halves) {
        memcpy(&halves[0], key.bytes, sizeof *halves);
        memcpy(&halves[1], key.bytes + key.length - sizeof *halves, sizeof *halves);
        word = (uint64_t)halves[0] << 32 | halves[1];
    } else {
        for (size_t at = 0; at < key.length; at++)
            word = word << 8 | (unsigned char)key.bytes[at];
    }
    return word;
}

static inline uint32_t hash_of(Text key) {
    uint64_t hash = mix(0, key.length);
    for (size_t at = 0; at + sizeof(uint64_t) < key.length; at += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, key.bytes + at, sizeof word);
        hash = mix(hash, word);
    }
    return (uint32_t)mix(mix(hash, last_word(key)), 0);
}

// The slot that holds the key, or the free one where it belongs.
static inline NameSlot *slot_for(const Names *names, Text key, uint32_t hash) {
    for (size_t at = hash;; at++) {
        NameSlot *slot = &names->slots[at & (names->slot_count - 1)];
        if (!slot->number ||
            (slot->hash == hash && text_equal(names_key(names, slot->number - 1), key)))
            return slot;
    }
}

static void double_slots(Names *names) {
    if (names_count(names) >= UINT32_MAX / 2)
        memory_exhausted();
    const size_t count = names->slot_count ? 2 * names->slot_count : 16;
    NameSlot *slots = memory_zeroed(count, sizeof *slots);
    for (size_t old = 0; old < names->slot_count; old++) {
        if (!names->slots[old].number)
            continue;
        size_t at = names->slots[old].hash;
        while (slots[at & (count - 1)].number)
            at++;
        slots[at & (count - 1)] = names->slots[old];
    }
    free(names->slots);
    names->slots = slots;
    names->slot_count = count;
}

static inline size_t add_hashed(Names *names, Text key, uint32_t hash) {
    if (3 * names_count(names) >= 2 * names->slot_count)
        double_slots(names);
    NameSlot *slot = slot_for(names, key, hash);
    if (!slot->number) {
        ARRAY_PUSH(&names->keys, arena_keep(&names->arena, key));
        *slot = (NameSlot){hash, (uint32_t)names_count(names)};
    }
    return slot->number - 1;
}

size_t names_add(Names *names, Text key) {
    return add_hashed(names, key, hash_of(key));
}

// The first key with that hash; NULL if there is none.
static const Text *likely_key(const Names *names, uint32_t hash) {
    for (size_t at = hash;; at++) {
        const NameSlot *slot = &names->slots[at & (names->slot_count - 1)];
        if (!slot->number || slot->hash == hash)
            return slot->number ? &names->keys.items[slot->number - 1] : NULL;
    }
}

// A look-up reads a slot, then a key, then its bytes. Each pass fetches one of those.
void names_add_batch(Names *names, const Text *keys, size_t count, size_t *numbers) {
    uint32_t hashes[NAMES_BATCH];
    const Text *likely[NAMES_BATCH];
    if (!names->slot_count)
        double_slots(names);
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_of(keys[i]);
        PREFETCH(&names->slots[hashes[i] & (names->slot_count - 1)]);
    }
    for (size_t i = 0; i < count; i++) {
        likely[i] = likely_key(names, hashes[i]);
        PREFETCH(likely[i]);
    }
    for (size_t i = 0; i < count; i++)
        if (likely[i]) {
            PREFETCH(likely[i]->bytes);
            PREFETCH(likely[i]->bytes + likely[i]->length);
        }
    for (size_t i = 0; i < count; i++)
        numbers[i] = add_hashed(names, keys[i], hashes[i]);
}

size_t names_find(const Names *names, Text key) {
    const NameSlot *slot = names->slots ? slot_for(names, key, hash_of(key)) : NULL;
    return slot && slot->number ? slot->number - 1 : NOT_FOUND;
}

static int compare_keys(const void *a, const void *b) {
    return text_compare(**(const Text *const *)a, **(const Text *const *)b);
}

size_t *names_sorted(const Names *names) {
    const size_t count = names_count(names);
    const Text **keys = memory_zeroed(count, sizeof *keys);
    for (size_t i = 0; i < count; i++)
        keys[i] = &names->keys.items[i];
    array_sort(keys, count, sizeof *keys, compare_keys);
    size_t *numbers = memory_zeroed(count, sizeof *numbers);
    for (size_t i = 0; i < count; i++)
        numbers[i] = (size_t)(keys[i] - names->keys.items);
    free(keys);
    return numbers;
}

void names_free(Names *names) {
    ARRAY_FREE(&names->keys);
    free(names->slots);
    arena_free(&names->arena);
    *names = (Names){0};
}
