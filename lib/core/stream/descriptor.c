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

static int stop_pipe[2] = {-1, -1};

bool descriptor_allow_stop(void) {
    return pipe(stop_pipe) == 0;
}

void descriptor_stop_input(void) {
    const bool stopped = write(stop_pipe[1], "", 1) == 1;
    (void)stopped; // an empty pipe has room
}

bool descriptor_read_input(int fd, char *into, size_t room, size_t *got, Error *error) {
    struct pollfd wanted[] = {{.fd = stop_pipe[0], .events = POLLIN}, {.fd = fd, .events = POLLIN}};
    while (stop_pipe[0] >= 0 && poll(wanted, COUNT_OF(wanted), -1) < 0 && errno == EINTR)
        continue;
    return wanted[0].revents ? FAIL(error, ERROR_IO, "reading was stopped")
                             : descriptor_read(fd, into, room, got, error);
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
