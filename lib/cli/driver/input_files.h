// The audit trail's list of the files that a run read.
#ifndef CLI_DRIVER_INPUT_FILES_H
#define CLI_DRIVER_INPUT_FILES_H

#include "cli/driver/filter.h"

// Adds a file that an option names, and that the filter has read for itself.
void run_name_option_file(Run *run, const char *path);

#endif
