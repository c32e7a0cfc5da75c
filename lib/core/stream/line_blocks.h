// Two threads that take turns at a stream's lines. Each reads a block of whole lines and prepares
// it on its own; the blocks are then consumed one at a time, in their order.
#ifndef CORE_STREAM_LINE_BLOCKS_H
#define CORE_STREAM_LINE_BLOCKS_H

#include "core/stream/window.h"

enum { TANDEM_THREADS = 2 };

typedef struct {
    void *workers[TANDEM_THREADS];
    void (*prepare)(void *worker, Window *block);
    bool (*consume)(void *worker, const Window *block, Error *error);
} TandemWork;

// The stream must never wait for its bytes: one thread may be reading while the other consumes.
MUST_CHECK bool tandem_run(Window *input, const TandemWork *work, Error *error);

#endif
