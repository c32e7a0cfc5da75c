// A loop whose turns are shared among threads.
#ifndef CORE_BASE_PARALLEL_H
#define CORE_BASE_PARALLEL_H

#include <stddef.h>

// `thread` is below the number of threads; 0 is the caller's own.
typedef void ParallelTurn(void *context, size_t thread, size_t item);

// Calls `turn` once for each item, and returns when all are done. Where the system will not start
// that many threads, it makes do with fewer.
void parallel_for(size_t threads, size_t items, ParallelTurn *turn, void *context);

#endif
