#include "core/stream/line_blocks.h"

#include <pthread.h>
#include <sched.h>

enum { YIELDS = 500 };

typedef struct {
    const TandemWork *work;

    pthread_mutex_t reading;
    Window *input;
    size_t blocks_read;
    bool input_is_over;

    pthread_mutex_t turn;
    pthread_cond_t turn_passed;
    size_t blocks_consumed;
    bool failed;
    Error *error;
} Tandem;

typedef struct {
    Tandem *tandem;
    void *worker;
} Lane;

// The other thread is mostly done sooner than this one could be put to sleep and woken.
static void lock_soon(pthread_mutex_t *lock) {
    for (int i = 0; i < YIELDS; i++, sched_yield())
        if (pthread_mutex_trylock(lock) == 0)
            return;
    pthread_mutex_lock(lock);
}

static ReadResult read_block(Tandem *tandem, Window *block, size_t *number, Error *error) {
    lock_soon(&tandem->reading);
    const ReadResult result =
        tandem->input_is_over ? READ_END : window_take_lines(tandem->input, block, error);
    tandem->input_is_over = result != READ_ONE;
    *number = tandem->blocks_read++;
    pthread_mutex_unlock(&tandem->reading);
    return result;
}

// A failure to read also waits its turn, so that the first fault in the stream is the one told.
static bool consume_in_turn(const Lane *lane, const Window *block, size_t number,
                            const Error *unread) {
    Tandem *tandem = lane->tandem;
    lock_soon(&tandem->turn);
    while (tandem->blocks_consumed != number && !tandem->failed)
        pthread_cond_wait(&tandem->turn_passed, &tandem->turn);
    if (!tandem->failed && unread)
        *tandem->error = *unread;
    tandem->failed =
        tandem->failed || unread || !tandem->work->consume(lane->worker, block, tandem->error);
    tandem->blocks_consumed++;
    const bool goes_on = !tandem->failed;
    pthread_cond_signal(&tandem->turn_passed);
    pthread_mutex_unlock(&tandem->turn);
    return goes_on;
}

static void *run_lane(void *self) {
    const Lane *lane = self;
    Window block = {0};
    Error unread;
    size_t number;
    for (ReadResult result;
         (result = read_block(lane->tandem, &block, &number, &unread)) != READ_END;) {
        if (result == READ_ONE)
            lane->tandem->work->prepare(lane->worker, &block);
        if (!consume_in_turn(lane, &block, number, result == READ_ONE ? NULL : &unread))
            break;
    }
    window_free(&block);
    return NULL;
}

// If the second thread cannot start, the first does it all.
bool tandem_run(Window *input, const TandemWork *work, Error *error) {
    Tandem tandem = {.work = work, .input = input, .error = error};
    pthread_mutex_init(&tandem.reading, NULL);
    pthread_mutex_init(&tandem.turn, NULL);
    pthread_cond_init(&tandem.turn_passed, NULL);
    Lane lanes[TANDEM_THREADS] = {{&tandem, work->workers[0]}, {&tandem, work->workers[1]}};
    pthread_t second;
    const bool started = pthread_create(&second, NULL, run_lane, &lanes[1]) == 0;
    run_lane(&lanes[0]);
    if (started)
        pthread_join(second, NULL);
    pthread_cond_destroy(&tandem.turn_passed);
    pthread_mutex_destroy(&tandem.turn);
    pthread_mutex_destroy(&tandem.reading);
    return !tandem.failed;
}
