// The driver's state, for the files of this folder alone.
#ifndef CLI_DRIVER_INTERNAL_H
#define CLI_DRIVER_INTERNAL_H

#include <sys/stat.h>
#include <sys/types.h>

#include "cli/driver/accounts.h"
#include "core/base/names.h"
#include "core/json/scanned_lines.h"
#include "core/schema/decode.h"
#include "core/stream/file_hash.h"
#include "core/stream/sink.h"
#include "core/stream/source.h"
#include "core/stream/spool.h"

enum { EXIT_BAD_DATA = 1, EXIT_BAD_USAGE = 2, EXIT_IO_FAILED = 3 };

typedef struct {
    const char *output, *rejects;
    Arguments with;
    bool keep, only, skip_bad, audit, help, version;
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
    bool is_by_weight; // `first` and `message` are then those of the worst case
    double weight;
    double cmi_percent; // 0 if it is not known
} Tally;

typedef struct {
    const char *path;
    Count bytes; // as stored; NO_COUNT if that is not known
    HashText hash;
    struct stat status;
    bool is_regular, has_rows;
    bool is_aside; // a side file, or part of another, so it is no fault to read it twice
} InputFile;

typedef struct {
    Names types;
    ARRAY(Count) counts;
    Buffer opening; // {"type":"name" of the last line, if it started so
    size_t last;

    // The output that is waiting starts with records of one type, which need no looking at.
    const RecordType *leading_type;
    Count leading_records;
    size_t leading_bytes;
} WrittenCounts;

typedef struct {
    Count read;
    double written; // as the trail has it
} InputCount;

// The audit trails in one file.
typedef struct {
    const Input *inputs;
    bool is_side_file;
    FileHash *hash;
    Names filters;
    Indices open;       // the filters whose steps have not come, the outermost first
    size_t writer;      // the filter of the last outermost step
    InputCount *counts; // by input
    bool has_counts;
    char *repeated_file; // of a step that repeats an earlier one
} TrailCheck;

struct Run {
    const Filter *filter;
    const CommonOptions *options;
    char *const *argv;
    CommandLine command;
    const Input *inputs;

    Place place;
    Names inner_paths; // of run_read_foreign, kept for the places that name them
    Count rows, parameters, skipped, left;
    Count others; // those of the rows that went to on_other
    Accounts accounts;
    bool is_audited;
    ARRAY(InputFile) files;
    TrailCheck *check; // of the file being read
    Names works;       // a digest of each outermost step that was read
    WrittenCounts written;
    const Object *object; // of the record that a handler has; else NULL
    const void *later_value;
    unsigned passed_types; // a bit for each of the telling types in routing.c that went by unread
    bool has_finding[FINDING_KINDS]; // from an earlier program
    bool may_skip;                   // whether --skip-bad would have got past the error at hand

    Sink *sink;
    Buffer out;
    MemberMemo copied_type; // of the records that are written as they came
    Spool held;             // what passes, under results_first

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
    Object object;             // for the lines that were not scanned ahead
    MemberMemo type;
} Reader;

// reading.c
MUST_CHECK bool read_inputs(Run *run, Error *error);

// routing.c
// It numbers the lines on from run->place.line.
MUST_CHECK bool read_records(Reader *reader, Window *window, Error *error);

// `decoded` has for each line its struct, if it is of the main type and has been decoded, or NULL.
MUST_CHECK bool read_scanned(Reader *reader, const Window *block, const ScannedLines *scanned,
                             const void *const *decoded, Error *error);

// read_ahead.c
MUST_CHECK bool read_ahead(Reader *reader, Source *source, Window *window, Error *error);

// output.c
_Noreturn void run_abort(Run *run, Error *error);
void output_flush(Run *run);
void output_flush_last(Run *run);
void output_pass(Run *run, const Object *object, const RecordType *type);
MUST_CHECK bool output_release_held(Run *run, Error *error);
void output_end_in_error(Run *run, const Error *error);

// accounts.c
void accounts_reject(Run *run);
Count accounts_rows_read(const Run *run);
void accounts_write(Run *run);

// trail.c
void trail_begin(Run *run);
void trail_end(Run *run);

// Checks and passes on a record of the trail. False if it is none, or the filter is to read it too.
bool trail_take(Run *run, const Object *object, Text type);

// `reader` is NULL for a foreign file.
void trail_check_start(TrailCheck *check, const Reader *reader);
MUST_CHECK bool trail_check_end(Run *run, const TrailCheck *check, Error *error);
void trail_check_free(TrailCheck *check);

// input_files.c
InputFile input_file_at(const char *path);
bool input_file_can_be_hashed_later(const InputFile *file);

// For a file that has been read. True if it had been read before, which is told of.
bool input_files_add(Run *run, InputFile file);
void input_files_write(Run *run, Buffer *out);

// signals.c
void signals_watch(const Run *run);
void signals_begin_write(void);
void signals_end_write(bool was_last);
bool signals_stopped_input(void);

// Dies by the signal that was caught, if one was.
void signals_obey(void);

// overwrite.c
MUST_CHECK bool outputs_spare_inputs(const Run *run, Error *error);

// typed_input.c
typedef struct {
    char *type;
    const char *path;
    int fd; // gives the records; the caller closes it before typed_input_end
    pid_t process;
} TypedInput;

// The FILE of TYPE=FILE; NULL if the argument has another form, or is itself the name of a file.
const char *typed_input_path(const char *argument);
MUST_CHECK bool typed_input_start(const Run *run, const char *argument, TypedInput *input,
                                  Error *error);
MUST_CHECK bool typed_input_end(Run *run, TypedInput *input, bool was_read, Error *error);

// messages.c
void tell_error(Run *run, Error *error);
void tell_tallies(Run *run);
void progress_start(Run *run);
void progress_clear(Run *run);

#endif
