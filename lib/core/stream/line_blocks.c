#include "core/stream/line_blocks.h"

#include <pthread.h>
#include <sched.h>

enum { YIELDS = 500 };

typedef struct {
    const LineBlockWork *work;

    pthread_mutex_t reading;
    Window *input;
    size_t blocks_read;
    bool input_is_over;

    pthread_mutex_t turn;
    pthread_cond_t turn_passed;
    size_t blocks_consumed;
    bool failed;
    Error *error;
} LineBlocks;

typedef struct {
    LineBlocks *shared;
    void *worker;
} Lane;

// The other thread is mostly done sooner than this one could be put to sleep and woken.
static void lock_soon(pthread_mutex_t *lock) {
    for (int i = 0; i < YIELDS; i++, sched_yield())
        if (pthread_mutex_trylock(lock) == 0)
            return;
    pthread_mutex_lock(lock);
}

static ReadResult read_block(LineBlocks *shared, Window *block, size_t *number, Error *error) {
    lock_soon(&shared->reading);
    const ReadResult result =
        shared->input_is_over ? READ_END : window_take_lines(shared->input, block, error);
    shared->input_is_over = result != READ_ONE;
    *number = shared->blocks_read++;
    pthread_mutex_unlock(&shared->reading);
    return result;
}

// A failure to read also waits its turn, so that the first fault in the stream is the one told.
static bool consume_in_turn(const Lane *lane, const Window *block, size_t number,
                            const Error *unread) {
    LineBlocks *shared = lane->shared;
    lock_soon(&shared->turn);
    while (shared->blocks_consumed != number && !shared->failed)
        pthread_cond_wait(&shared->turn_passed, &shared->turn);
    if (!shared->failed && unread)
        *shared->error = *unread;
    shared->failed =
        shared->failed || unread || !shared->work->consume(lane->worker, block, shared->error);
    shared->blocks_consumed++;
    const bool goes_on = !shared->failed;
    pthread_cond_signal(&shared->turn_passed);
    pthread_mutex_unlock(&shared->turn);
    return goes_on;
}

static void *run_lane(void *self) {
    const Lane *lane = self;
    Window block = {0};
    Error unread;
    size_t number;
    for (ReadResult result;
         (result = read_block(lane->shared, &block, &number, &unread)) != READ_END;) {
        if (result == READ_ONE)
            lane->shared->work->prepare(lane->worker, &block);
        if (!consume_in_turn(lane, &block, number, result == READ_ONE ? NULL : &unread))
            break;
    }
    window_free(&block);
    return NULL;
}

// If the second thread cannot start, the first does it all.
bool line_blocks_run(Window *input, const LineBlockWork *work, Error *error) {
    LineBlocks shared = {.work = work, .input = input, .error = error};
    pthread_mutex_init(&shared.reading, NULL);
    pthread_mutex_init(&shared.turn, NULL);
    pthread_cond_init(&shared.turn_passed, NULL);
    Lane lanes[LINE_BLOCK_THREADS] = {{&shared, work->workers[0]}, {&shared, work->workers[1]}};
    pthread_t second;
    const bool started = pthread_create(&second, NULL, run_lane, &lanes[1]) == 0;
    run_lane(&lanes[0]);
    if (started)
        pthread_join(second, NULL);
    pthread_cond_destroy(&shared.turn_passed);
    pthread_mutex_destroy(&shared.turn);
    pthread_mutex_destroy(&shared.reading);
    return !shared.failed;
}
