// Packs bytes as one gzip member. Unless it is flushed, the packed bytes do not depend on how the
// input was divided among calls.
#ifndef CORE_STREAM_DEFLATER_H
#define CORE_STREAM_DEFLATER_H

#include "core/base/buffer.h"
#include "core/stream/gzip_engine.h"

typedef struct Deflater Deflater;
typedef enum { GZIP_HOLD, GZIP_FLUSH, GZIP_FINISH } GzipFlush;

Deflater *deflater_new(const GzipEngine *engine);

// The packed bytes that are ready, valid until the next call. After GZIP_FLUSH they unpack to all
// the input so far. GZIP_FINISH must be the last call.
Text deflater_pack(Deflater *deflater, Text bytes, GzipFlush flush);
void deflater_free(Deflater *deflater);

#endif
