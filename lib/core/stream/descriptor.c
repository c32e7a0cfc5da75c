#define _GNU_SOURCE // for F_SETPIPE_SZ
#include "core/stream/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/base/buffer.h"

// Whether to try again. A descriptor may have been left non-blocking by another program.
static bool worth_retrying(int fd, short event) {
    if (errno != EAGAIN)
        return errno == EINTR;
    struct pollfd wanted = {.fd = fd, .events = event};
    return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

bool descriptor_read(int fd, char *into, size_t room, size_t *got, Error *error) {
    ssize_t count;
    while ((count = read(fd, into, room)) < 0)
        if (!worth_retrying(fd, POLLIN))
            return FAIL(error, ERROR_IO, "cannot read: %s", strerror(errno));
    *got = (size_t)count;
    return true;
}

int descriptor_write(int fd, Text bytes) {
    while (bytes.length) {
        const ssize_t count = write(fd, bytes.bytes, bytes.length);
        if (count >= 0)
            bytes = text_after(bytes, (size_t)count);
        else if (!worth_retrying(fd, POLLOUT))
            return errno;
    }
    return 0;
}

bool descriptor_ready(int fd) {
    struct pollfd wanted = {.fd = fd, .events = POLLIN};
    return poll(&wanted, 1, 0) > 0;
}

void descriptor_widen_pipe(int fd) {
#ifdef F_SETPIPE_SZ
    fcntl(fd, F_SETPIPE_SZ, 1 << 20);
#else
    (void)fd;
#endif
}

int descriptor_scratch(Error *error) {
    const char *folder = getenv("TMPDIR");
    folder = folder && *folder ? folder : "/tmp";
    Buffer path = {0};
    buffer_printf(&path, "%s/gridrel-XXXXXX", folder);
    const int fd = mkstemp(path.bytes);
    if (fd < 0)
        error_set(error, ERROR_IO, "cannot make a temporary file in %s: %s (set TMPDIR)", folder,
                  strerror(errno));
    else
        unlink(path.bytes);
    buffer_free(&path);
    return fd;
}
