// Other encodings, into UTF-8.
#ifndef CORE_STREAM_ENCODING_H
#define CORE_STREAM_ENCODING_H

#include "core/base/buffer.h"
#include "core/stream/bytes.h"

enum { MAGIC_LENGTH = 4 }; // the bytes that tell a file's encoding or format

// UTF-16 or UTF-32 with its byte order, by a mark or by the first characters; else NULL.
const char *encoding_of(Text head);

typedef struct Transcoder Transcoder;

// Takes any name that iconv does. NULL on failure.
Transcoder *transcoder_open(ByteStream from, const char *encoding, Error *error);
ByteStream transcoder_bytes(Transcoder *transcoder);
void transcoder_close(Transcoder *transcoder);

// Appends the text, reading as Windows-1252 (and so Latin-1) the bytes that are not UTF-8: at
// most three times as long. False if they come in runs, as those of other code pages do.
bool encoding_mend(Buffer *out, Text text);

#endif
