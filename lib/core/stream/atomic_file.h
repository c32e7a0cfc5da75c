// A hidden file beside its target, which takes the target's place in one step or is removed,
// on a signal too.
#ifndef CORE_STREAM_ATOMIC_FILE_H
#define CORE_STREAM_ATOMIC_FILE_H

#include "core/base/compiler.h"
#include "core/base/text.h"

typedef struct Draft Draft;

// False for a device, a pipe or a folder.
bool draft_can_replace(const char *path);

// NULL on failure, with errno set.
Draft *draft_start(const char *path);
int draft_descriptor(const Draft *draft);

// Each ends the draft. Publishing gives 0, or the errno of the failure.
MUST_CHECK int draft_publish(Draft *draft);
void draft_discard(Draft *draft);

#endif
