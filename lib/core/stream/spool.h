// Bytes put aside to be read back: in memory while they are few, then in a temporary file.
#ifndef CORE_STREAM_SPOOL_H
#define CORE_STREAM_SPOOL_H

#include "core/base/buffer.h"
#include "core/stream/bytes.h"

// Starts zeroed. Append to `pending`, and call spool_settle after each piece.
typedef struct {
    Buffer pending;
    bool on_disk;
    int fd;
    size_t taken;
} Spool;

MUST_CHECK bool spool_settle(Spool *spool, Error *error);

// Gives everything from the start; it may be called again, but nothing more may be added.
MUST_CHECK bool spool_replay(Spool *spool, ByteStream *bytes, Error *error);
void spool_free(Spool *spool);

#endif
