// A file or standard input as a stream of bytes, unpacked if it is gzip.
#ifndef CORE_STREAM_SOURCE_H
#define CORE_STREAM_SOURCE_H

#include "core/stream/bytes.h"
#include "core/stream/file_hash.h"

typedef struct Source Source;

// "-" is standard input. NULL on failure.
Source *source_open(const char *path, WaitHook before_waiting, Error *error);
// The same, and the bytes as they are stored are added to `hash`, which may be NULL.
Source *source_open_hashed(const char *path, FileHash *hash, WaitHook before_waiting, Error *error);
// The same for a descriptor, which it closes in the end, on failure too, unless it is standard
// input.
Source *source_of_descriptor(int fd, WaitHook before_waiting, Error *error);
ByteStream source_bytes(Source *source);
// False for a pipe, a socket or a terminal.
bool source_is_file(const Source *source);
// Where it keeps its hook, so that a reader can put another in its place.
WaitHook *source_wait_hook(Source *source);
void source_close(Source *source);

#endif
