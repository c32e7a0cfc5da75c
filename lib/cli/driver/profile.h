// A filter's own options, saved in a file: a JSON object with an option's name for each key.
#ifndef CLI_DRIVER_PROFILE_H
#define CLI_DRIVER_PROFILE_H

#include "cli/driver/filter.h"

// `unsaved` names the options that a profile may not hold, and ends with NULL.

// The command line wins. Of a repeated option, the profile's values come first.
MUST_CHECK bool profile_load(Run *run, const char *path, const char *const *unsaved, Error *error);

// Writes the options given so far, those of a loaded profile too.
MUST_CHECK bool profile_save(Run *run, const char *path, const char *const *unsaved, Error *error);

#endif
