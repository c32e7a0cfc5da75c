// Reads an OpenDSS file, and those that it redirects to, into a model.
#ifndef IMPORT_NETFILE_DSS_SCRIPT_H
#define IMPORT_NETFILE_DSS_SCRIPT_H

#include "core/stream/window.h"
#include "import/netfile/dss_commands.h"

enum { DSS_MOST_NESTING = 32, DSS_MOST_FILES = 100000 };

// How files are found and read.
typedef struct {
    // The path of the file or folder `name` as seen from `folder`, to be freed; NULL if none.
    char *(*find)(const char *folder, Text name, bool wants_folder);

    // Opens the file and gives it to dss_script_read.
    bool (*read)(void *context, const char *path, Error *error);

    // Hears of each line before it is run.
    void (*at_line)(void *context, Count line);
    void *context;
} DssFiles;

// Starts zeroed, but for `files` and the session's model and most_steps.
typedef struct {
    DssFiles files;
    DssSession session;
    const char *open_paths[DSS_MOST_NESTING];
    size_t depth, files_read;
    char *folder; // of the last Compile or CD
} DssScript;

MUST_CHECK bool dss_script_read(DssScript *script, const char *path, Window *input, Error *error);
void dss_script_free(DssScript *script);

// A `find` for real files. Names match in any case and with either slash, as on Windows.
char *dss_find_file(const char *folder, Text name, bool wants_folder);

#endif
