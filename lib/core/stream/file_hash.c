#include "core/stream/file_hash.h"

#include <fcntl.h>
#include <nettle/base16.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/base/buffer.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/stream/descriptor.h"

// The first is more than gzip is ever read ahead of its reader, so timing does not decide.
enum { HASHED_UNASKED = 4 << 20, READ_SIZE = 1 << 16, BATCH_SIZE = 1 << 20 };

// One batch is hashed on a thread of its own while the next is gathered.
struct HashBatches {
    Buffer gathered, hashed;
    Thread thread;
};

static void update(FileHash *hash, Text bytes) {
    sha256_update(&hash->state, bytes.length, (const uint8_t *)bytes.bytes);
}

static void *hash_batch(void *self) {
    FileHash *hash = self;
    update(hash, buffer_text(&hash->batches->hashed));
    return NULL;
}

// Signals are left to the other threads. If no thread will start, this one does the work.
static void start_batch(FileHash *hash) {
    HashBatches *batches = hash->batches;
    thread_await(&batches->thread);
    const Buffer spare = batches->hashed;
    batches->hashed = batches->gathered;
    batches->gathered = (Buffer){spare.bytes, 0, spare.capacity};
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const bool started = thread_start(&batches->thread, hash_batch, hash);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!started)
        hash_batch(hash);
}

static void end_batches(FileHash *hash) {
    HashBatches *batches = hash->batches;
    thread_await(&batches->thread);
    update(hash, buffer_text(&batches->gathered));
    buffer_free(&batches->gathered);
    buffer_free(&batches->hashed);
    free(batches);
    hash->batches = NULL;
}

void file_hash_start(FileHash *hash, bool is_wanted) {
    sha256_init(&hash->state);
    hash->bytes = 0;
    hash->is_given_up = false;
    hash->batches = NULL;
    atomic_init(&hash->is_wanted, is_wanted);
}

void file_hash_add(FileHash *hash, Text bytes) {
    if (!hash)
        return;
    const bool is_large = hash->bytes > HASHED_UNASKED;
    hash->is_given_up |= is_large && !atomic_load(&hash->is_wanted);
    hash->bytes += (Count)bytes.length;
    if (hash->is_given_up)
        return;
    if (!is_large) {
        update(hash, bytes);
        return;
    }
    if (!hash->batches)
        hash->batches = memory_zeroed(1, sizeof *hash->batches);
    buffer_append(&hash->batches->gathered, bytes);
    if (hash->batches->gathered.length >= BATCH_SIZE)
        start_batch(hash);
}

HashText file_hash_end(FileHash *hash) {
    HashText hex = {""};
    uint8_t digest[SHA256_DIGEST_SIZE];
    if (hash->batches)
        end_batches(hash);
    if (hash->is_given_up)
        return hex;
    sha256_digest(&hash->state, sizeof digest, digest);
    base16_encode_update(hex.text, sizeof digest, digest);
    return hex;
}

HashText file_hash_of(const char *path, Count bytes) {
    const int fd = open(path, O_RDONLY | O_NONBLOCK);
    if (fd < 0)
        return (HashText){""};
    FileHash hash;
    file_hash_start(&hash, true);
    char block[READ_SIZE];
    Error shows_in_the_length;
    size_t got = 0;
    while (descriptor_read(fd, block, sizeof block, &got, &shows_in_the_length) && got)
        file_hash_add(&hash, (Text){block, got});
    close(fd);
    const HashText hex = file_hash_end(&hash);
    return hash.bytes == bytes ? hex : (HashText){""};
}
