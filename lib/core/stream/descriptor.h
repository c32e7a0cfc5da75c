// File descriptors, with interrupted and partial transfers taken care of.
#ifndef CORE_STREAM_DESCRIPTOR_H
#define CORE_STREAM_DESCRIPTOR_H

#include "core/base/error.h"

MUST_CHECK bool descriptor_read(int fd, char *into, size_t room, size_t *got, Error *error);

// 0, or the errno of the failure.
MUST_CHECK int descriptor_write(int fd, Text bytes);

// Whether a read would return at once.
bool descriptor_ready(int fd);

// Lets a pipe hold more where the system allows, so that its two ends wait less for each other.
void descriptor_widen_pipe(int fd);

// A file under TMPDIR that has no name, and so goes when it is closed. -1 on failure.
int descriptor_scratch(Error *error);

#endif
