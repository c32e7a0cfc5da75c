// A file or standard input as a stream of bytes, unpacked if it is gzip.
#ifndef STREAM_SOURCE_H
#define STREAM_SOURCE_H

#include "stream/bytes.h"

typedef struct Source Source;

// "-" is standard input. NULL on failure.
Source *source_open(const char *path, WaitHook before_waiting, Error *error);
ByteStream source_bytes(Source *source);
void source_close(Source *source);

#endif
