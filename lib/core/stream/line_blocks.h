// Two threads that take turns at a stream's lines. Each reads a block of whole lines and prepares
// it on its own; the blocks are then consumed one at a time, in their order.
//
// The second thread starts only once the stream has proved long.
#ifndef CORE_STREAM_LINE_BLOCKS_H
#define CORE_STREAM_LINE_BLOCKS_H

#include "core/stream/window.h"

enum { LINE_BLOCK_THREADS = 2 };

typedef struct {
    size_t threads; // from 1 to LINE_BLOCK_THREADS
    void *workers[LINE_BLOCK_THREADS];
    void (*prepare)(void *worker, Window *block);
    bool (*consume)(void *worker, Window *block, Error *error);
} LineBlockWork;

// `before_waiting` is where the stream keeps its hook. For the length of the run, that hook is
// called only once every block read so far has been consumed, and never beside `consume`.
MUST_CHECK bool line_blocks_run(Window *input, WaitHook *before_waiting, const LineBlockWork *work,
                                Error *error);

#endif
