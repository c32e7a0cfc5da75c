#include "core/base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "core/base/memory.h"

typedef struct {
    ParallelTurn *turn;
    void *context;
    size_t items;
    atomic_size_t next;
} Loop;

typedef struct {
    Loop *loop;
    size_t number;
    pthread_t handle;
} Thread;

static void *take_turns(void *self) {
    const Thread *thread = self;
    Loop *loop = thread->loop;
    for (size_t item; (item = atomic_fetch_add(&loop->next, 1)) < loop->items;)
        loop->turn(loop->context, thread->number, item);
    return NULL;
}

void parallel_for(size_t threads, size_t items, ParallelTurn *turn, void *context) {
    Loop loop = {turn, context, items, 0};
    Thread *all = memory_zeroed(threads, sizeof *all);
    all[0].loop = &loop;
    size_t started = 1;
    for (; started < threads && started < items; started++) {
        all[started] = (Thread){&loop, started};
        if (pthread_create(&all[started].handle, NULL, take_turns, &all[started]))
            break;
    }
    take_turns(&all[0]);
    for (size_t i = 1; i < started; i++)
        pthread_join(all[i].handle, NULL);
    free(all);
}
