#include "core/base/program_path.h"

#include <limits.h>
#include <unistd.h>

#include "core/base/buffer.h"

char *program_path(const char *self, const char *name) {
    char own[PATH_MAX] = "";
    const char *program = readlink("/proc/self/exe", own, sizeof own - 1) > 0 ? own : self;
    const char *slash = strrchr(program, '/');
    Buffer path = {0};
    buffer_printf(&path, "%.*s%s", slash ? (int)(slash + 1 - program) : 0, program, name);
    char *found = text_copy(slash && access(buffer_string(&path), X_OK) == 0 ? buffer_text(&path)
                                                                             : text_of(name));
    buffer_free(&path);
    return found;
}
