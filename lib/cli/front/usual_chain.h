// The usual chain from an export to its figures, and the options that shape it.
#ifndef CLI_FRONT_USUAL_CHAIN_H
#define CLI_FRONT_USUAL_CHAIN_H

#include "cli/front/pipeline.h"

// Each may be not given.
typedef struct {
    const Arguments *files;
    const Option *options; // each is passed to the programs that its help names after "as in"
    const char *served, *per, *adjust, *targets, *before, *year_start, *title, *output;
    Arguments by;
    bool is_brief;
} ChainSettings;

// Fails if the output's name does not say what to write, or if corrections would not be applied.
MUST_CHECK bool usual_chain(const ChainSettings *settings, Pipeline *pipeline, Error *error);

#endif
