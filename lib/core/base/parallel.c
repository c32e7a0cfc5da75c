#define _GNU_SOURCE // for sched_getaffinity
#include "core/base/parallel.h"

#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/base/memory.h"

// As large as the first thread's usually is, since any thread may do its work.
enum { STACK_SIZE = 8 << 20 };

bool thread_start(Thread *thread, void *(*work)(void *context), void *context) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    thread->is_running = pthread_create(&thread->handle, &attributes, work, context) == 0;
    pthread_attr_destroy(&attributes);
    return thread->is_running;
}

void thread_await(Thread *thread) {
    if (thread->is_running)
        pthread_join(thread->handle, NULL);
    thread->is_running = false;
}

typedef struct {
    ParallelTurn *turn;
    void *context;
    size_t items;
    atomic_size_t next;
} Loop;

typedef struct {
    Loop *loop;
    size_t number;
    Thread thread;
} LoopThread;

static void *take_turns(void *self) {
    const LoopThread *worker = self;
    Loop *loop = worker->loop;
    for (size_t item; (item = atomic_fetch_add(&loop->next, 1)) < loop->items;)
        loop->turn(loop->context, worker->number, item);
    return NULL;
}

void parallel_for(size_t threads, size_t items, ParallelTurn *turn, void *context) {
    Loop loop = {turn, context, items, 0};
    LoopThread *all = memory_zeroed(threads, sizeof *all);
    all[0].loop = &loop;
    for (size_t i = 1; i < threads && i < items; i++) {
        all[i] = (LoopThread){&loop, i};
        if (!thread_start(&all[i].thread, take_turns, &all[i]))
            break;
    }
    take_turns(&all[0]);
    for (size_t i = 1; i < threads; i++)
        thread_await(&all[i].thread);
    free(all);
}

size_t processor_count(void) {
    long count = 1;
#ifdef _SC_NPROCESSORS_ONLN
    count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    return count > 1 ? (size_t)count : 1;
}
