// Many small allocations that stay where they are and are freed together. Starts zeroed.
#ifndef CORE_BASE_ARENA_H
#define CORE_BASE_ARENA_H

#include "core/base/array.h"
#include "core/base/text.h"

typedef struct {
    ARRAY(char *) blocks;
    char *next;
    size_t left;
} Arena;

// A NUL-terminated copy; text that was not given stays so.
Text arena_keep(Arena *arena, Text text);
void arena_free(Arena *arena);

#endif
