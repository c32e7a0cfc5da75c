// Finds another program of the suite.
#ifndef CORE_BASE_PROGRAM_PATH_H
#define CORE_BASE_PROGRAM_PATH_H

// The program beside `self` (argv[0]) if it is there, since that is of the same release; else its
// bare name, for PATH. The caller frees it.
char *program_path(const char *self, const char *name);

#endif
