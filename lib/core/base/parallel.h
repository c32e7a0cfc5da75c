// Work on more than one thread. Every thread is started here.
#ifndef CORE_BASE_PARALLEL_H
#define CORE_BASE_PARALLEL_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

// Starts zeroed.
typedef struct {
    pthread_t handle;
    bool is_running;
} Thread;

// False if the system will not start one. The work is then not done.
bool thread_start(Thread *thread, void *(*work)(void *context), void *context);
// Returns at once if it is not running.
void thread_await(Thread *thread);

// `thread` is below the number of threads; 0 is the caller's own.
typedef void ParallelTurn(void *context, size_t thread, size_t item);

// Calls `turn` once for each item, and returns when all are done. Where the system will not start
// that many threads, it makes do with fewer.
void parallel_for(size_t threads, size_t items, ParallelTurn *turn, void *context);

// How many this program may run on. 1 if the system does not say.
size_t processor_count(void);

#endif
