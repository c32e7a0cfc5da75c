#include "core/stream/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "core/stream/atomic_file.h"
#include "core/stream/deflater.h"
#include "core/stream/descriptor.h"

struct Sink {
    const char *name;
    int fd;
    AtomicFile *temporary; // NULL when live
    int failure;           // an errno
    Deflater *deflater;    // NULL unless it is gzip
};

static bool report(const Sink *sink, Error *error) {
    return !sink->failure ||
           FAIL(error, ERROR_IO, "%s: cannot write: %s", sink->name, strerror(sink->failure));
}

static bool is_gzip_name(const char *path) {
    const size_t length = strlen(path);
    return length > 3 && !strcmp(path + length - 3, ".gz");
}

// These stand for a descriptor that is open already, even where that leads to a regular file.
static int named_descriptor(const char *path) {
    if (!strcmp(path, "-") || !strcmp(path, "/dev/stdout"))
        return STDOUT_FILENO;
    if (!strcmp(path, "/dev/stderr"))
        return STDERR_FILENO;
    const Text folder = TEXT("/dev/fd/");
    const bool numbered = text_starts_with(text_of(path), folder) && is_digit(path[folder.length]);
    return numbered ? (int)strtol(path + folder.length, NULL, 10) : -1;
}

static int open_target(Sink *sink, const char *path) {
    const int fd = named_descriptor(path);
    if (fd >= 0)
        return dup(fd);
    if (!atomic_file_can_replace(path))
        return open(path, O_WRONLY);
    sink->temporary = atomic_file_start(path);
    return sink->temporary ? atomic_file_descriptor(sink->temporary) : -1;
}

Sink *sink_open(const char *path, Error *error) {
    Sink *sink = memory_zeroed(1, sizeof *sink);
    sink->name = strcmp(path, "-") != 0 ? path : "standard output";
    sink->fd = open_target(sink, path);
    if (sink->fd < 0) {
        error_set(error, ERROR_IO, "%s: cannot write: %s", sink->name, strerror(errno));
        free(sink);
        return NULL;
    }
    descriptor_widen_pipe(sink->fd);
    if (is_gzip_name(path))
        sink->deflater = deflater_new(gzip_fastest());
    return sink;
}

static void write_bytes(Sink *sink, Text bytes, GzipFlush flush) {
    if (!sink->failure)
        sink->failure = descriptor_write(
            sink->fd, sink->deflater ? deflater_pack(sink->deflater, bytes, flush) : bytes);
}

bool sink_write(Sink *sink, Text bytes, Error *error) {
    write_bytes(sink, bytes, sink->temporary ? GZIP_HOLD : GZIP_FLUSH);
    return report(sink, error);
}

bool sink_is_live(const Sink *sink) {
    return !sink->temporary;
}

int sink_plain_descriptor(const Sink *sink) {
    return sink->temporary || sink->deflater ? -1 : sink->fd;
}

bool sink_reader_left(const Sink *sink) {
    return sink->failure == EPIPE;
}

static void release(Sink *sink) {
    if (sink->deflater)
        deflater_free(sink->deflater);
    free(sink);
}

bool sink_commit(Sink *sink, Error *error) {
    write_bytes(sink, TEXT(""), GZIP_FINISH);
    if (sink->failure) {
        const bool reported = report(sink, error);
        sink_abandon(sink);
        return reported;
    }
    sink->failure = sink->temporary   ? atomic_file_publish(sink->temporary)
                    : close(sink->fd) ? errno
                                      : 0;
    const bool done = report(sink, error);
    release(sink);
    return done;
}

void sink_abandon(Sink *sink) {
    if (sink->temporary)
        atomic_file_discard(sink->temporary);
    else
        close(sink->fd);
    release(sink);
}
