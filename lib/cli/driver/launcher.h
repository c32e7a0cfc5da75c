// The driver of a program that only runs other programs. It has options, help and profiles as a
// filter has, but no input or output of its own.
#ifndef CLI_DRIVER_LAUNCHER_H
#define CLI_DRIVER_LAUNCHER_H

#include "cli/driver/filter.h"

// Returns the exit status, or -1 with an error.
typedef int Launch(Run *run, const Arguments *files, Error *error);

// Of the filter it uses the name, summary, example and options.
int launcher_main(const Filter *filter, Launch *launch, int argc, char *const *argv);

#endif
