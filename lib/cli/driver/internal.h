// The driver's state, for the files of this folder alone.
#ifndef CLI_DRIVER_INTERNAL_H
#define CLI_DRIVER_INTERNAL_H

#include "cli/driver/filter.h"
#include "core/schema/decode.h"
#include "core/stream/sink.h"
#include "core/stream/spool.h"

typedef struct {
    const char *output, *rejects;
    Arguments with;
    bool keep, only, skip_bad, help, version;
    unsigned describe;
} CommonOptions;

typedef struct {
    const char *file; // NULL outside any input
    Count line;       // 0 outside any line
} Place;

typedef struct {
    FindingKind kind;
    Count count;
    Place first;
    char *message;
} Tally;

struct Run {
    const Filter *filter;
    const CommonOptions *options;
    CommandLine command;
    const Input *inputs;
    bool may_read_ahead;

    Place place;
    Count rows, parameters, skipped;
    bool may_skip; // whether --skip-bad would have got past the error at hand

    Sink *sink;
    Buffer out;
    Spool held; // what passes, under results_first

    Sink *rejects;
    Buffer rejects_heading;
    Buffer upstream_error; // the error record that was read, if one was

    ARRAY(Tally) tallies;
    Buffer own_findings; // of a filter that writes text, to be read like any others
    int64_t progress_due_ms;
    bool progress_shown;
};

// The reading of one file of records.
typedef struct {
    Run *run;
    const Input *inputs;
    bool is_side_file;
    ARRAY(Decoder *) decoders; // by input
    Object object;
    uint64_t shape;
    const Member *type; // in lines of that shape; NULL if they have none
} Reader;

// reading.c
MUST_CHECK bool read_inputs(Run *run, Error *error);

// routing.c
MUST_CHECK bool read_records(Reader *reader, Window *window, Error *error);
MUST_CHECK bool read_line(Reader *reader, const Window *window, Text line, Error *error);

// read_ahead.c
MUST_CHECK bool read_ahead(Reader *reader, Window *window, Error *error);

// output.c
_Noreturn void run_abort(Run *run, Error *error);
void output_flush(Run *run);
void output_pass(Run *run, const Object *object, const RecordType *type);
MUST_CHECK bool output_release_held(Run *run, Error *error);
void output_end_in_error(Run *run, const Error *error);

// messages.c
void tell_error(Run *run, Error *error);
void tell_tallies(Run *run);
void progress_start(Run *run);
void progress_clear(Run *run);

#endif
