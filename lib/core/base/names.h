// The hash table. It numbers distinct keys 0, 1, 2, ... in the order that they come, so that
// what belongs to a key can live in plain arrays. A zeroed table is empty.
#ifndef CORE_BASE_NAMES_H
#define CORE_BASE_NAMES_H

#include <stdint.h>

#include "core/base/arena.h"

#define NOT_FOUND SIZE_MAX

// A key made of an object's bytes. The object must have no padding.
#define KEY_OF(object) ((Text){(const char *)&(object), sizeof(object)})

typedef struct {
    uint32_t hash, number; // number + 1; 0 marks a free slot
} NameSlot;

typedef struct {
    ARRAY(Text) keys;
    NameSlot *slots;
    size_t slot_count;
    Arena arena;
} Names;

// The key's number; a new key is copied and gets the number names_count had.
size_t names_add(Names *names, Text key);
size_t names_find(const Names *names, Text key);

enum { NAMES_BATCH = 64 };

// As names_add on each of up to NAMES_BATCH keys in turn. In a table too large for the cache it is
// several times faster, since it asks memory for all of them at once.
void names_add_batch(Names *names, const Text *keys, size_t count, size_t *numbers);

// All the numbers, in the byte order of their keys. The caller frees the result.
size_t *names_sorted(const Names *names);
void names_free(Names *names);

static inline size_t names_count(const Names *names) {
    return names->keys.count;
}

// NUL-terminated, and valid until the table is freed.
static inline Text names_key(const Names *names, size_t number) {
    return names->keys.items[number];
}

#endif
