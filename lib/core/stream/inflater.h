// Unpacks a stream of gzip members. zlib's gzread is of no use here: it ends quietly on a
// truncated file and on text after the last member, and holds back lines from a live pipe.
#ifndef CORE_STREAM_INFLATER_H
#define CORE_STREAM_INFLATER_H

#include "core/stream/bytes.h"
#include "core/stream/gzip_engine.h"

typedef struct Inflater Inflater;

Inflater *inflater_new(const GzipEngine *engine, ByteStream packed);

// It reads more packed bytes only when it has nothing left to give.
ByteStream inflater_bytes(Inflater *inflater);
void inflater_free(Inflater *inflater);

#endif
