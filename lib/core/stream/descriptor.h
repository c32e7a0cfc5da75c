// File descriptors, with interrupted and partial transfers taken care of.
#ifndef CORE_STREAM_DESCRIPTOR_H
#define CORE_STREAM_DESCRIPTOR_H

#include "core/base/error.h"

MUST_CHECK bool descriptor_read(int fd, char *into, size_t room, size_t *got, Error *error);

// The same for a program's input, but it fails once descriptor_stop_input has been called, even
// while it waits. That may be called from a signal handler, once descriptor_allow_stop succeeded.
MUST_CHECK bool descriptor_read_input(int fd, char *into, size_t room, size_t *got, Error *error);
bool descriptor_allow_stop(void);
void descriptor_stop_input(void);

// 0, or the errno of the failure.
MUST_CHECK int descriptor_write(int fd, Text bytes);

// Whether a read would return at once.
bool descriptor_ready(int fd);

// Lets a pipe hold more where the system allows, so that its two ends wait less for each other.
void descriptor_widen_pipe(int fd);

// A file under TMPDIR that has no name, and so goes when it is closed. -1 on failure.
int descriptor_scratch(Error *error);

#endif
