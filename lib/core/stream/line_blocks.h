// Two threads that take turns at a stream's lines. Each reads a block of whole lines and prepares
// it on its own; the blocks are then consumed one at a time, in their order.
#ifndef CORE_STREAM_LINE_BLOCKS_H
#define CORE_STREAM_LINE_BLOCKS_H

#include "core/stream/window.h"

enum { LINE_BLOCK_THREADS = 2 };

typedef struct {
    void *workers[LINE_BLOCK_THREADS];
    void (*prepare)(void *worker, Window *block);
    bool (*consume)(void *worker, const Window *block, Error *error);
} LineBlockWork;

// The stream must never wait for its bytes: one thread may be reading while the other consumes.
MUST_CHECK bool line_blocks_run(Window *input, const LineBlockWork *work, Error *error);

#endif
