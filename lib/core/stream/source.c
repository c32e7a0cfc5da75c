#include "core/stream/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "core/stream/descriptor.h"
#include "core/stream/inflater.h"

#define GZIP_MAGIC "\x1F\x8B"

struct Source {
    int fd;
    bool owns_fd;
    WaitHook before_waiting;
    Inflater *inflater;
    FileHash *hash;
    char head[2];
    size_t head_length, head_taken;
    bool ended;
};

static bool read_raw(Source *source, char *into, size_t room, size_t *got, Error *error) {
    *got = 0;
    if (source->ended) // a terminal would wait for a second end of file
        return true;
    if (!descriptor_ready(source->fd) && !wait_hook_call(source->before_waiting))
        return FAIL(error, ERROR_IO, "reading was stopped");
    if (!descriptor_read_input(source->fd, into, room, got, error))
        return false;
    file_hash_add(source->hash, (Text){into, *got});
    source->ended = *got == 0;
    return true;
}

static bool read_stored(void *self, char *into, size_t room, size_t *got, Error *error) {
    Source *source = self;
    if (source->head_taken == source->head_length)
        return read_raw(source, into, room, got, error);
    *into = source->head[source->head_taken++];
    *got = 1;
    return true;
}

static bool detect_gzip(Source *source, Error *error) {
    for (size_t got = 1; got && source->head_length < sizeof source->head;) {
        if (!read_raw(source, source->head + source->head_length, 1, &got, error))
            return false;
        source->head_length += got;
        if (source->head[0] != GZIP_MAGIC[0])
            return true;
    }
    const Text head = {source->head, source->head_length};
    if (text_starts_with(TEXT(GZIP_MAGIC), head))
        source->inflater = inflater_new(gzip_fastest(), (ByteStream){read_stored, source});
    return true;
}

static Source *start(int fd, FileHash *hash, WaitHook before_waiting, Error *error) {
    descriptor_widen_pipe(fd);
    Source *source = memory_zeroed(1, sizeof *source);
    *source = (Source){fd, fd != STDIN_FILENO, before_waiting, .hash = hash};
    if (detect_gzip(source, error))
        return source;
    source_close(source);
    return NULL;
}

Source *source_open_hashed(const char *path, FileHash *hash, WaitHook before_waiting,
                           Error *error) {
    wait_hook_call(before_waiting); // opening a named pipe waits for its writer
    const int fd = strcmp(path, "-") != 0 ? open(path, O_RDONLY) : STDIN_FILENO;
    if (fd >= 0)
        return start(fd, hash, before_waiting, error);
    error_set(error, ERROR_IO, "cannot open: %s", strerror(errno));
    return NULL;
}

Source *source_open(const char *path, WaitHook before_waiting, Error *error) {
    return source_open_hashed(path, NULL, before_waiting, error);
}

Source *source_of_descriptor(int fd, WaitHook before_waiting, Error *error) {
    return start(fd, NULL, before_waiting, error);
}

ByteStream source_bytes(Source *source) {
    return source->inflater ? inflater_bytes(source->inflater) : (ByteStream){read_stored, source};
}

bool source_is_file(const Source *source) {
    struct stat status;
    return fstat(source->fd, &status) == 0 && S_ISREG(status.st_mode);
}

WaitHook *source_wait_hook(Source *source) {
    return &source->before_waiting;
}

void source_close(Source *source) {
    if (source->inflater)
        inflater_free(source->inflater);
    if (source->owns_fd)
        close(source->fd);
    free(source);
}
