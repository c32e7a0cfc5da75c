// Anything that bytes can be read from.
#ifndef CORE_STREAM_BYTES_H
#define CORE_STREAM_BYTES_H

#include "core/base/error.h"

typedef struct {
    // Waits for at least one byte; gives none only at the end.
    bool (*read)(void *self, char *into, size_t room, size_t *got, Error *error);
    void *self;
} ByteStream;

// Called before waiting for input. If it returns false, the read fails instead.
typedef struct {
    bool (*call)(void *context);
    void *context;
} WaitHook;

// Reads, and so shortens, the text.
ByteStream bytes_of_text(Text *text);

static inline bool wait_hook_call(WaitHook hook) {
    return !hook.call || hook.call(hook.context);
}

#endif
