// Where output goes: standard output, or a file that appears whole or not at all.
#ifndef CORE_STREAM_SINK_H
#define CORE_STREAM_SINK_H

#include "core/base/error.h"

typedef struct Sink Sink;

// "-" is standard output, and a name ending in .gz is written as gzip. NULL on failure.
Sink *sink_open(const char *path, Error *error);
MUST_CHECK bool sink_write(Sink *sink, Text bytes, Error *error);

// Whether the reader takes bytes as they come (a pipe, a device, standard output), so that they
// cannot be called back.
bool sink_is_live(const Sink *sink);

// The descriptor of a live sink that is not gzip, for a signal handler to write to; else -1.
int sink_plain_descriptor(const Sink *sink);

// Whether a write failed only because the reader has closed its end.
bool sink_reader_left(const Sink *sink);

// Each ends the sink. Committing gives the file its name; abandoning leaves what was there.
MUST_CHECK bool sink_commit(Sink *sink, Error *error);
void sink_abandon(Sink *sink);

#endif
