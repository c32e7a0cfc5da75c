#include "core/stream/atomic_file.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/buffer.h"
#include "core/base/memory.h"

struct AtomicFile {
    int fd;
    char *target;
    Buffer path;
    AtomicFile *volatile next;
};

static AtomicFile *volatile unfinished;

static void remove_unfinished(void) {
    for (const AtomicFile *temporary = unfinished; temporary; temporary = temporary->next)
        unlink(temporary->path.bytes);
}

static void remove_and_die(int number) {
    remove_unfinished();
    signal(number, SIG_DFL);
    raise(number);
}

static void watch_for_early_end(void) {
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
    static bool watching;
    if (watching)
        return;
    watching = true;
    atexit(remove_unfinished);
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) != 0 || action.sa_handler == SIG_IGN) // nohup
            continue;
        action.sa_handler = remove_and_die;
        sigaction(fatal[i], &action, NULL);
    }
}

bool atomic_file_can_replace(const char *path) {
    struct stat status;
    return stat(path, &status) != 0 || S_ISREG(status.st_mode);
}

// Those of the file that it replaces, or of a new one.
static mode_t permissions_for(const char *target) {
    struct stat status;
    if (stat(target, &status) == 0)
        return status.st_mode & 0777;
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static void release(AtomicFile *temporary) {
    AtomicFile *volatile *link = &unfinished;
    while (*link && *link != temporary)
        link = &(*link)->next;
    if (*link)
        *link = temporary->next;
    buffer_free(&temporary->path);
    free(temporary->target);
    free(temporary);
}

AtomicFile *atomic_file_start(const char *path) {
    watch_for_early_end();
    AtomicFile *temporary = memory_zeroed(1, sizeof *temporary);
    temporary->target = realpath(path, NULL); // so that a symbolic link stays one
    if (!temporary->target)
        temporary->target = text_copy(text_of(path));
    const char *slash = strrchr(temporary->target, '/');
    const int folder = slash ? (int)(slash + 1 - temporary->target) : 0;
    buffer_printf(&temporary->path, "%.*s.gridrel-XXXXXX", folder, temporary->target);
    temporary->fd = mkstemp(temporary->path.bytes);
    if (temporary->fd < 0) {
        const int failure = errno;
        release(temporary);
        errno = failure;
        return NULL;
    }
    temporary->next = unfinished;
    unfinished = temporary;
    fchmod(temporary->fd, permissions_for(temporary->target));
    return temporary;
}

int atomic_file_descriptor(const AtomicFile *temporary) {
    return temporary->fd;
}

int atomic_file_publish(AtomicFile *temporary) {
    int failure = fsync(temporary->fd) != 0 && errno != EINVAL ? errno : 0;
    if (close(temporary->fd) != 0 && !failure)
        failure = errno;
    if (!failure && rename(temporary->path.bytes, temporary->target) != 0)
        failure = errno;
    if (failure)
        unlink(temporary->path.bytes);
    release(temporary);
    return failure;
}

void atomic_file_discard(AtomicFile *temporary) {
    close(temporary->fd);
    unlink(temporary->path.bytes);
    release(temporary);
}
