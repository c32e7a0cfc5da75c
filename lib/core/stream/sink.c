#include "core/stream/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include "core/base/memory.h"
#include "core/stream/atomic_file.h"
#include "core/stream/descriptor.h"

enum { PACKED_SIZE = 1 << 16, GZIP_WRAPPER = 16 + MAX_WBITS, ZLIB_MEMORY_LEVEL = 8 };

struct Sink {
    const char *name;
    int fd;
    AtomicFile *temporary; // NULL when live
    int failure;           // an errno
    bool packs;
    z_stream zlib;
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
    sink->packs = is_gzip_name(path);
    if (sink->packs && deflateInit2(&sink->zlib, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WRAPPER,
                                    ZLIB_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        memory_exhausted();
    return sink;
}

static void write_packed(Sink *sink, Text bytes, int flush) {
    char packed[PACKED_SIZE];
    sink->zlib.next_in = (const Bytef *)bytes.bytes;
    sink->zlib.avail_in = (uInt)bytes.length;
    do {
        sink->zlib.next_out = (Bytef *)packed;
        sink->zlib.avail_out = sizeof packed;
        deflate(&sink->zlib, flush);
        sink->failure =
            descriptor_write(sink->fd, (Text){packed, sizeof packed - sink->zlib.avail_out});
    } while (!sink->failure && sink->zlib.avail_out == 0);
}

bool sink_write(Sink *sink, Text bytes, Error *error) {
    if (!sink->failure && sink->packs)
        write_packed(sink, bytes, sink->temporary ? Z_NO_FLUSH : Z_SYNC_FLUSH);
    else if (!sink->failure)
        sink->failure = descriptor_write(sink->fd, bytes);
    return report(sink, error);
}

bool sink_is_live(const Sink *sink) {
    return !sink->temporary;
}

int sink_plain_descriptor(const Sink *sink) {
    return sink->temporary || sink->packs ? -1 : sink->fd;
}

bool sink_reader_left(const Sink *sink) {
    return sink->failure == EPIPE;
}

static void release(Sink *sink) {
    if (sink->packs)
        deflateEnd(&sink->zlib);
    free(sink);
}

bool sink_commit(Sink *sink, Error *error) {
    if (!sink->failure && sink->packs)
        write_packed(sink, NO_TEXT, Z_FINISH);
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
