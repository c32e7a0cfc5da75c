#define _DEFAULT_SOURCE // for madvise
#include "core/base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { LARGE_PAGE = 2 << 20 };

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

void *memory_zeroed_table(size_t count, size_t size) {
    void *block = NULL;
    if (count > SIZE_MAX / size || count * size < LARGE_PAGE ||
        posix_memalign(&block, LARGE_PAGE, count * size))
        return memory_zeroed(count, size);
#ifdef MADV_HUGEPAGE
    madvise(block, count * size, MADV_HUGEPAGE); // only a hint
#endif
    return memset(block, 0, count * size);
}

void *memory_resize(void *block, size_t count, size_t size) {
    void *resized = count <= SIZE_MAX / size ? realloc(block, (count ? count : 1) * size) : NULL;
    if (!resized)
        memory_exhausted();
    return resized;
}
