// OpenDSS's commands, as far as they change the model. None writes a file or runs a program.
#ifndef IMPORT_NETFILE_DSS_COMMANDS_H
#define IMPORT_NETFILE_DSS_COMMANDS_H

#include "import/netfile/dss_model.h"

// Lines read and elements gone through in batches. It bounds files that redirect over and over.
enum { DSS_MOST_STEPS = 50000000 };

// Starts zeroed, but for the model.
typedef struct {
    DssModel *model;
    const DssClass *active_class; // what "~" goes on with; NULL before the first element
    size_t active;
    Names variable_names;
    ARRAY(Text) variables;
    Arena texts;
    Count steps, most_steps;
} DssSession;

// What a command leaves to the reader of files.
typedef struct {
    enum { DSS_NO_FILE, DSS_REDIRECT, DSS_COMPILE, DSS_CHANGE_FOLDER } action;
    Text path;
} DssFileRequest;

MUST_CHECK bool dss_run_command(DssSession *session, Text line, DssFileRequest *request,
                                Error *error);
void dss_session_free(DssSession *session);

#endif
