// A pipeline of gridrel's programs, to be printed for a shell or run without one.
#ifndef CLI_FRONT_PIPELINE_H
#define CLI_FRONT_PIPELINE_H

#include "cli/driver/options.h"
#include "core/base/arena.h"
#include "core/base/buffer.h"

// Starts zeroed. Each stage is a program's name and its arguments.
typedef struct {
    ARRAY(Arguments) stages;
    Arena words;
} Pipeline;

void pipeline_stage(Pipeline *pipeline, const char *program);

// These add to the last stage. An option without a value is left out.
void pipeline_word(Pipeline *pipeline, const char *format, ...) PRINTF_LIKE(2, 3);
void pipeline_option(Pipeline *pipeline, const char *name, const char *value);

void pipeline_print(const Pipeline *pipeline, Buffer *out);

// Gives the exit status of the first stage that failed, 0 if none did, or -1 with an error.
// Of the stages' messages, those that only echo an earlier failure are dropped. So are the
// warnings of a run that succeeds, if `shows_findings` says that its output has them.
int pipeline_run(Pipeline *pipeline, const char *self, bool shows_findings, Error *error);

#endif
