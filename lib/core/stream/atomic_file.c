#include "core/stream/atomic_file.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/buffer.h"
#include "core/base/memory.h"

struct Draft {
    int fd;
    char *target;
    Buffer path;
    Draft *volatile next;
};

static Draft *volatile unfinished;

static void remove_unfinished(void) {
    for (const Draft *draft = unfinished; draft; draft = draft->next)
        unlink(draft->path.bytes);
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

bool draft_can_replace(const char *path) {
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

static void release(Draft *draft) {
    Draft *volatile *link = &unfinished;
    while (*link && *link != draft)
        link = &(*link)->next;
    if (*link)
        *link = draft->next;
    buffer_free(&draft->path);
    free(draft->target);
    free(draft);
}

Draft *draft_start(const char *path) {
    watch_for_early_end();
    Draft *draft = memory_zeroed(1, sizeof *draft);
    draft->target = realpath(path, NULL); // so that a symbolic link stays one
    if (!draft->target)
        draft->target = text_copy(text_of(path));
    const char *slash = strrchr(draft->target, '/');
    const int folder = slash ? (int)(slash + 1 - draft->target) : 0;
    buffer_printf(&draft->path, "%.*s.gridrel-XXXXXX", folder, draft->target);
    draft->fd = mkstemp(draft->path.bytes);
    if (draft->fd < 0) {
        const int failure = errno;
        release(draft);
        errno = failure;
        return NULL;
    }
    draft->next = unfinished;
    unfinished = draft;
    fchmod(draft->fd, permissions_for(draft->target));
    return draft;
}

int draft_descriptor(const Draft *draft) {
    return draft->fd;
}

int draft_publish(Draft *draft) {
    int failure = fsync(draft->fd) != 0 && errno != EINVAL ? errno : 0;
    if (close(draft->fd) != 0 && !failure)
        failure = errno;
    if (!failure && rename(draft->path.bytes, draft->target) != 0)
        failure = errno;
    if (failure)
        unlink(draft->path.bytes);
    release(draft);
    return failure;
}

void draft_discard(Draft *draft) {
    close(draft->fd);
    unlink(draft->path.bytes);
    release(draft);
}
