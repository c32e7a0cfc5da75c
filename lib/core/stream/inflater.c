#include "core/stream/inflater.h"

#include <pthread.h>
#include <stdlib.h>
#include <zlib.h>

#include "core/base/memory.h"
#include "core/stream/descriptor.h"

enum { BLOCKS = 8, BLOCK_SIZE = 1 << 18, INPUT_SIZE = 1 << 17, GZIP_ONLY = 16 + MAX_WBITS };

typedef struct {
    size_t length;
    bool last;
    Error failure; // of the last block: what ended the stream early
    char bytes[BLOCK_SIZE];
} InflatedBlock;

struct Inflater {
    // The unpacking thread's own.
    int fd;
    FileHash *hash;
    z_stream zlib;
    bool between_members;
    char input[INPUT_SIZE];

    // The reading thread's own.
    pthread_t thread;
    WaitHook before_waiting;
    InflatedBlock *current;
    size_t taken;

    // Shared, under the lock.
    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t filled, emptied;
    bool stopping;
    InflatedBlock blocks[BLOCKS];
};

// The only place where the thread can be cancelled, since a pipe may keep it here for ever.
static bool fetch_input(Inflater *inflater, Error *error) {
    size_t got = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, NULL);
    const bool fetched =
        descriptor_read_input(inflater->fd, inflater->input, INPUT_SIZE, &got, error);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
    file_hash_add(inflater->hash, (Text){inflater->input, got});
    inflater->zlib.next_in = (Bytef *)inflater->input;
    inflater->zlib.avail_in = (uInt)got;
    if (fetched && !got && !inflater->between_members)
        return FAIL(error, ERROR_DATA, "the gzip data is cut short; copy or make the file again");
    return fetched && got;
}

// Tapes and some archivers pad the last member with zeros.
static bool enter_next_member(Inflater *inflater, Error *error) {
    z_stream *zlib = &inflater->zlib;
    for (; zlib->avail_in && *zlib->next_in == 0; zlib->avail_in--)
        zlib->next_in++;
    if (!zlib->avail_in)
        return true;
    if (*zlib->next_in != 0x1F)
        return FAIL(error, ERROR_DATA, "something other than gzip follows the gzip data");
    inflater->between_members = false;
    return inflateReset(zlib) == Z_OK || FAIL(error, ERROR_IO, "zlib cannot restart");
}

static bool inflate_some(Inflater *inflater, Error *error) {
    if (inflater->between_members)
        return enter_next_member(inflater, error);
    const int status = inflate(&inflater->zlib, Z_NO_FLUSH);
    inflater->between_members = status == Z_STREAM_END;
    if (status == Z_OK || status == Z_STREAM_END || status == Z_BUF_ERROR)
        return true;
    return FAIL(error, ERROR_DATA, "the gzip data is damaged (%s); copy or make the file again",
                inflater->zlib.msg ? inflater->zlib.msg : zError(status));
}

// A block goes out part full rather than wait for a slow pipe.
static void fill_block(Inflater *inflater, InflatedBlock *block) {
    z_stream *zlib = &inflater->zlib;
    zlib->next_out = (Bytef *)block->bytes;
    zlib->avail_out = BLOCK_SIZE;
    bool going = inflate_some(inflater, &block->failure);
    while (going && zlib->avail_out) {
        if (!zlib->avail_in && zlib->avail_out < BLOCK_SIZE && !descriptor_ready(inflater->fd))
            break;
        going = (zlib->avail_in || fetch_input(inflater, &block->failure)) &&
                inflate_some(inflater, &block->failure);
    }
    block->length = BLOCK_SIZE - zlib->avail_out;
    block->last = !going;
}

static void count_up(Inflater *inflater, size_t *counter) {
    pthread_mutex_lock(&inflater->lock);
    ++*counter;
    pthread_cond_signal(&inflater->changed);
    pthread_mutex_unlock(&inflater->lock);
}

static InflatedBlock *await_empty_block(Inflater *inflater) {
    pthread_mutex_lock(&inflater->lock);
    while (!inflater->stopping && inflater->filled - inflater->emptied == BLOCKS)
        pthread_cond_wait(&inflater->changed, &inflater->lock);
    InflatedBlock *block = inflater->stopping ? NULL : &inflater->blocks[inflater->filled % BLOCKS];
    pthread_mutex_unlock(&inflater->lock);
    return block;
}

static void *unpack(void *self) {
    Inflater *inflater = self;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
    for (InflatedBlock *block; (block = await_empty_block(inflater));) {
        fill_block(inflater, block);
        count_up(inflater, &inflater->filled);
        if (block->last)
            break;
    }
    return NULL;
}

static InflatedBlock *await_full_block(Inflater *inflater) {
    pthread_mutex_lock(&inflater->lock);
    if (inflater->filled == inflater->emptied) {
        pthread_mutex_unlock(&inflater->lock);
        wait_hook_call(inflater->before_waiting);
        pthread_mutex_lock(&inflater->lock);
    }
    while (inflater->filled == inflater->emptied)
        pthread_cond_wait(&inflater->changed, &inflater->lock);
    pthread_mutex_unlock(&inflater->lock);
    return &inflater->blocks[inflater->emptied % BLOCKS];
}

bool inflater_read(Inflater *inflater, char *into, size_t room, size_t *got, Error *error) {
    InflatedBlock *block = inflater->current;
    while (!block || (inflater->taken == block->length && !block->last)) {
        if (block)
            count_up(inflater, &inflater->emptied);
        block = inflater->current = await_full_block(inflater);
        inflater->taken = 0;
    }
    const size_t left = block->length - inflater->taken;
    if (!left && block->failure.kind) {
        *error = block->failure;
        return false;
    }
    *got = left < room ? left : room;
    memcpy(into, block->bytes + inflater->taken, *got);
    inflater->taken += *got;
    return true;
}

static void release(Inflater *inflater) {
    pthread_cond_destroy(&inflater->changed);
    pthread_mutex_destroy(&inflater->lock);
    inflateEnd(&inflater->zlib);
    free(inflater);
}

Inflater *inflater_start(int fd, Text head, FileHash *hash, WaitHook before_waiting, Error *error) {
    Inflater *inflater = memory_zeroed(1, sizeof *inflater);
    inflater->fd = fd;
    inflater->hash = hash;
    inflater->before_waiting = before_waiting;
    if (inflateInit2(&inflater->zlib, GZIP_ONLY) != Z_OK)
        memory_exhausted();
    inflater->zlib.next_in = memcpy(inflater->input, head.bytes, head.length);
    inflater->zlib.avail_in = (uInt)head.length;
    pthread_mutex_init(&inflater->lock, NULL);
    pthread_cond_init(&inflater->changed, NULL);
    const int failure = pthread_create(&inflater->thread, NULL, unpack, inflater);
    if (!failure)
        return inflater;
    error_set(error, ERROR_IO, "cannot start a thread to unpack gzip: %s", strerror(failure));
    release(inflater);
    return NULL;
}

void inflater_stop(Inflater *inflater) {
    pthread_mutex_lock(&inflater->lock);
    inflater->stopping = true;
    pthread_cond_signal(&inflater->changed);
    pthread_mutex_unlock(&inflater->lock);
    if (!inflater->current || !inflater->current->last)
        pthread_cancel(inflater->thread);
    pthread_join(inflater->thread, NULL);
    release(inflater);
}
