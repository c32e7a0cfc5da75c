#include "core/stream/line_blocks.h"

#include <sched.h>
#include <stdatomic.h>

#include "core/base/parallel.h"

enum { YIELDS = 500, BYTES_READ_ALONE = 1 << 20 };

typedef struct {
    const LineBlockWork *work;
    WaitHook before_waiting;

    pthread_mutex_t reading;
    Window *input;
    size_t blocks_read;
    bool input_is_over;
    atomic_bool is_waiting; // for the block being read

    pthread_mutex_t turn;
    pthread_cond_t turn_passed;
    size_t blocks_consumed;
    bool failed;
    Error *error;
} LineBlocks;

typedef struct {
    LineBlocks *shared;
    void *worker;
    Window block;
    size_t number;
} Lane;

// The other thread is mostly done sooner than this one could be put to sleep and woken.
static void lock_soon(const LineBlocks *shared, pthread_mutex_t *lock) {
    for (int i = 0; i < YIELDS && !shared->is_waiting; i++, sched_yield())
        if (pthread_mutex_trylock(lock) == 0)
            return;
    pthread_mutex_lock(lock);
}

// It returns with the lock held.
static void await_turn(LineBlocks *shared, size_t number) {
    lock_soon(shared, &shared->turn);
    while (shared->blocks_consumed != number && !shared->failed)
        pthread_cond_wait(&shared->turn_passed, &shared->turn);
}

// Called within read_block. After a failure the read is given up, or it might wait for ever.
static bool catch_up_before_waiting(void *self) {
    LineBlocks *shared = self;
    shared->is_waiting = true;
    await_turn(shared, shared->blocks_read);
    const bool goes_on = !shared->failed && wait_hook_call(shared->before_waiting);
    pthread_mutex_unlock(&shared->turn);
    return goes_on;
}

static ReadResult read_block(Lane *lane, Error *error) {
    LineBlocks *shared = lane->shared;
    lock_soon(shared, &shared->reading);
    const ReadResult result =
        shared->input_is_over ? READ_END : window_take_lines(shared->input, &lane->block, error);
    shared->input_is_over = result != READ_ONE;
    lane->number = shared->blocks_read++;
    shared->is_waiting = false;
    pthread_mutex_unlock(&shared->reading);
    return result;
}

// A failure to read also waits its turn, so that the first fault in the stream is the one told.
static bool consume_in_turn(Lane *lane, const Error *unread) {
    LineBlocks *shared = lane->shared;
    await_turn(shared, lane->number);
    if (!shared->failed && unread)
        *shared->error = *unread;
    shared->failed = shared->failed || unread ||
                     !shared->work->consume(lane->worker, &lane->block, shared->error);
    shared->blocks_consumed++;
    const bool goes_on = !shared->failed;
    pthread_cond_signal(&shared->turn_passed);
    pthread_mutex_unlock(&shared->turn);
    return goes_on;
}

// False at the end of the stream, or after a failure.
static bool do_block(Lane *lane) {
    Error unread;
    const ReadResult result = read_block(lane, &unread);
    if (result == READ_ONE)
        lane->shared->work->prepare(lane->worker, &lane->block);
    return result != READ_END && consume_in_turn(lane, result == READ_ONE ? NULL : &unread);
}

static void do_blocks(void *lanes, size_t thread, size_t item) {
    (void)item;
    while (do_block((Lane *)lanes + thread))
        continue;
}

bool line_blocks_run(Window *input, WaitHook *before_waiting, const LineBlockWork *work,
                     Error *error) {
    LineBlocks shared = {work, *before_waiting, .input = input, .error = error};
    pthread_mutex_init(&shared.reading, NULL);
    pthread_mutex_init(&shared.turn, NULL);
    pthread_cond_init(&shared.turn_passed, NULL);
    *before_waiting = (WaitHook){catch_up_before_waiting, &shared};
    Lane lanes[LINE_BLOCK_THREADS] = {{&shared, work->workers[0]}, {&shared, work->workers[1]}};
    size_t bytes = 0;
    while (bytes < BYTES_READ_ALONE && do_block(&lanes[0]))
        bytes += lanes[0].block.buffer.length;
    if (bytes >= BYTES_READ_ALONE)
        parallel_for(work->threads, work->threads, do_blocks, lanes);
    *before_waiting = shared.before_waiting;
    for (size_t i = 0; i < LINE_BLOCK_THREADS; i++)
        window_free(&lanes[i].block);
    pthread_cond_destroy(&shared.turn_passed);
    pthread_mutex_destroy(&shared.turn);
    pthread_mutex_destroy(&shared.reading);
    return !shared.failed;
}
