#define _DEFAULT_SOURCE // for madvise
#include "core/base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGE_BLOCK = 8 << 20 };

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void)) {
    exhaustion_handler = handler;
}

_Noreturn void memory_exhausted(void) {
    if (exhaustion_handler)
        exhaustion_handler();
    abort();
}

void *memory_zeroed(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size);
    if (!block)
        memory_exhausted();
    return block;
}

// Large pages take fewer faults to fill, and less time to find when they are read at random. The
// hint covers the pages at both ends, or it would split the block's mapping, and growth would copy.
static void prefer_large_pages(char *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    madvise(block - lead, lead + bytes, MADV_HUGEPAGE);
#else
    (void)block, (void)bytes;
#endif
}

void *memory_resize(void *block, size_t count, size_t size) {
    void *resized = count <= SIZE_MAX / size ? realloc(block, (count ? count : 1) * size) : NULL;
    if (!resized)
        memory_exhausted();
    if (count * size >= LARGE_BLOCK)
        prefer_large_pages(resized, count * size);
    return resized;
}
