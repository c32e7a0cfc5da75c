// Unpacks gzip on a thread of its own. zlib's gzread is of no use here: it ends quietly on a
// truncated file and on text after the last member, and holds back lines from a live pipe.
#ifndef CORE_STREAM_INFLATER_H
#define CORE_STREAM_INFLATER_H

#include "core/stream/bytes.h"
#include "core/stream/file_hash.h"

typedef struct Inflater Inflater;

// `head` is the few bytes already read from `fd`. Further ones are added to `hash`, which may be
// NULL. NULL on failure.
Inflater *inflater_start(int fd, Text head, FileHash *hash, WaitHook before_waiting, Error *error);
MUST_CHECK bool inflater_read(Inflater *inflater, char *into, size_t room, size_t *got,
                              Error *error);
void inflater_stop(Inflater *inflater);

#endif
