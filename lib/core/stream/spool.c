#include "core/stream/spool.h"

#include <errno.h>
#include <unistd.h>

#include "core/stream/descriptor.h"

enum { MEMORY_LIMIT = 1 << 20 };

static bool spool_failed(int number, Error *error) {
    return FAIL(error, ERROR_IO, "cannot use a temporary file: %s (set TMPDIR)", strerror(number));
}

bool spool_settle(Spool *spool, Error *error) {
    if (spool->pending.length < MEMORY_LIMIT)
        return true;
    if (!spool->on_disk && (spool->fd = descriptor_scratch(error)) < 0)
        return false;
    spool->on_disk = true;
    const int failure = descriptor_write(spool->fd, buffer_text(&spool->pending));
    spool->pending.length = 0;
    return !failure || spool_failed(failure, error);
}

static bool read_spool(void *self, char *into, size_t room, size_t *got, Error *error) {
    Spool *spool = self;
    *got = 0;
    if (spool->on_disk && !descriptor_read(spool->fd, into, room, got, error))
        return false;
    if (*got)
        return true;
    const Text left = text_after(buffer_text(&spool->pending), spool->taken);
    *got = left.length < room ? left.length : room;
    memcpy(into, left.bytes, *got);
    spool->taken += *got;
    return true;
}

bool spool_replay(Spool *spool, ByteStream *bytes, Error *error) {
    *bytes = (ByteStream){read_spool, spool};
    spool->taken = 0;
    return !spool->on_disk || lseek(spool->fd, 0, SEEK_SET) == 0 || spool_failed(errno, error);
}

void spool_free(Spool *spool) {
    if (spool->on_disk)
        close(spool->fd);
    buffer_free(&spool->pending);
    *spool = (Spool){0};
}
