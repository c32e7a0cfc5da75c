// A hidden file beside its target, which takes the target's place in one step or is removed,
// on a signal too.
#ifndef CORE_STREAM_ATOMIC_FILE_H
#define CORE_STREAM_ATOMIC_FILE_H

#include "core/base/compiler.h"
#include "core/base/text.h"

typedef struct AtomicFile AtomicFile;

// False for a device, a pipe or a folder.
bool atomic_file_can_replace(const char *path);

// NULL on failure, with errno set.
AtomicFile *atomic_file_start(const char *path);
int atomic_file_descriptor(const AtomicFile *temporary);

// Each ends the temporary file. Publishing gives 0, or the errno of the failure.
MUST_CHECK int atomic_file_publish(AtomicFile *temporary);
void atomic_file_discard(AtomicFile *temporary);

#endif
