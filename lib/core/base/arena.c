#include "core/base/arena.h"

#include "core/base/memory.h"

enum { FIRST_BLOCK = 256, DOUBLINGS = 8 };

static void add_block(Arena *arena, size_t needed) {
    const size_t blocks = arena->blocks.count;
    const size_t usual = (size_t)FIRST_BLOCK << (blocks < DOUBLINGS ? blocks : DOUBLINGS);
    arena->left = needed > usual ? needed : usual;
    arena->next = memory_resize(NULL, arena->left, 1);
    ARRAY_PUSH(&arena->blocks, arena->next);
}

Text arena_keep(Arena *arena, Text text) {
    if (!text_given(text))
        return text;
    if (text.length >= arena->left)
        add_block(arena, text.length + 1);
    char *copy = arena->next;
    memcpy(copy, text.bytes, text.length);
    copy[text.length] = '\0';
    arena->next += text.length + 1;
    arena->left -= text.length + 1;
    return (Text){copy, text.length};
}

void arena_free(Arena *arena) {
    for (size_t i = 0; i < arena->blocks.count; i++)
        free(arena->blocks.items[i]);
    ARRAY_FREE(&arena->blocks);
    *arena = (Arena){0};
}
