// What a program declares to the driver, and what it may ask of it. The driver owns the options,
// the read loop, the output, the messages and the exit status; gridrel(7) states the rules.
#ifndef CLI_DRIVER_FILTER_H
#define CLI_DRIVER_FILTER_H

#include "cli/driver/options.h"
#include "core/json/object.h"
#include "core/schema/findings.h"
#include "core/schema/schema.h"
#include "core/stream/window.h"
#include "history/outage/outage.h"

typedef struct Run Run;

// Valid until the handler returns: copy any text that is to be kept.
typedef struct {
    const RecordType *type;
    const void *value; // the type's struct
    const Object *object;
    void *context; // that of the row in the table of inputs
} Record;

// A handler that fails with ERROR_ROW must have changed nothing, since --skip-bad goes on.
// In a long input, two threads may take turns to call the handlers, one at a time and in order.
typedef bool Handler(Run *run, const Record *record, Error *error);
typedef bool Step(Run *run, Error *error);

typedef enum {
    SUMMED,    // dropped, unless --keep
    PASSED,    // written on unchanged, after what the handler writes
    REWRITTEN, // the handler writes it, or what takes its place
} Disposal;

// A table of inputs ends with {0}. Its first type is the one for records without a type.
typedef struct {
    const RecordType *type;
    Handler *handle;
    Disposal disposal;
    bool is_parameter; // it governs the data rather than being data, so it is never skipped
    void *context;     // where a handler that several filters share puts what it reads
} Input;

typedef enum {
    NEEDS_DATA,
    INPUT_OPTIONAL,   // reads standard input unless that is a terminal
    NAMED_FILES_ONLY, // never reads standard input unasked
} InputNeed;

typedef struct {
    const char *name;
    const char *summary; // a phrase, as in the NAME of its manual page
    const char *example; // a command line that runs beside the folder examples/
    const Option *options;
    const Input *inputs;
    InputNeed input_need;

    Step *start;  // before any input; may be NULL
    Step *finish; // after all of it, unless something failed; may be NULL

    // Gets the records that are not among `inputs`, undecoded, in place of their passing on.
    Handler *on_other;

    // Reads each FILE, for a filter whose input is not records. Those of --with still are.
    bool (*read_foreign)(Run *run, Window *input, Error *error);

    bool results_first; // what passes is held back until after what `finish` writes
    bool writes_text;   // its output is not records, so it reads its own findings, before `finish`
} Filter;

int filter_main(const Filter *filter, int argc, char *const *argv);

// Options

bool run_given(const Run *run, const char *option);
size_t run_file_count(const Run *run);

// The last value given for an option; NULL if none was.
const char *run_argument(const Run *run, const char *option);

// For an option that writes a file, from `start`: fails if that file is one of the inputs, or is
// named by another option. `path` may be NULL. The driver checks -o and --rejects itself.
MUST_CHECK bool run_may_write(const Run *run, const char *option, const char *path, Error *error);

// Input

// Replaces the filter's table of inputs, from `start`.
void run_use_inputs(Run *run, const Input *inputs);

// Reads a side file of records, from `start`. Only findings pass on from it.
MUST_CHECK bool run_read_file(Run *run, const char *path, const Input *inputs, Error *error);

// Whether outage, operation, poll or threshold records have gone by unread. They show that a
// program is missing from the pipeline.
bool run_has_passed(const Run *run, const char *type);

// Whether another program has told of this already.
bool run_has_finding(const Run *run, FindingKind kind);

// From a handler: whether its record has a member of this name, even a null one.
bool run_record_has(const Run *run, const char *key);

// From a handler: the struct of a record of the first input's type that comes a few lines later, or
// NULL. It is only for asking memory in good time for what that record will need.
const void *run_later_value(const Run *run);

// The file being read, as the user named it.
const char *run_file(const Run *run);

// The line being read; 0 if there is none.
Count run_line(const Run *run);

// For read_foreign: gives another file to read_foreign now, as part of the one being read. It is
// among the trail's files. On failure, messages name the place in that other file.
MUST_CHECK bool run_read_foreign(Run *run, const char *path, Error *error);

// For read_foreign: the line that messages name from now on; 0 for none.
void run_at_line(Run *run, Count line);

// For read_foreign: counts a row of data as read.
void run_took_row(Run *run);

// For read_foreign: counts a row that is neither taken nor bad, and accounts for it, as not_chosen
// or not_data, say. `reason` may be NULL. Each row gets one of run_took_row, this and run_skip_row.
void run_leave_row(Run *run, const char *fate, const char *reason);

// For read_foreign: true if the error is a row's and the user asked to go on, in which case the
// row is counted and kept for --rejects, under `heading` if that differs from the last one.
MUST_CHECK bool run_skip_row(Run *run, Text heading, Text row, Error *error);

// For read_foreign: treats a record as the driver would, passing it on or failing on an error.
MUST_CHECK bool run_forward(Run *run, const Object *object, Error *error);

// Output. A write that fails ends the program.

void run_write(Run *run, const RecordType *type, const void *value);

// Writes the record with the named fields (NULL-terminated) taken from `value`.
void run_amend(Run *run, const Record *record, const void *value, const char *const *names);

// Writes the record as it came: for a REWRITTEN one that needs no change.
void run_repeat(Run *run, const Record *record);

// For other output: append whole lines to the buffer, then call run_wrote.
Buffer *run_output(Run *run);
void run_wrote(Run *run);

// In place of run_wrote, after one record that starts at this length of the buffer. It is quicker.
void run_wrote_record(Run *run, const RecordType *type, size_t start);

// The audit trail, which gridrel-audit(7) describes

// Whether --audit was given or an audit record has been read. It may turn true at any record.
bool run_is_audited(const Run *run);

// Adds rows of data to the account of a fate, whose name must last. ci and cmi are NaN if the rows
// have none. Call it with or without a trail, from the row's handler or at any later time, and for
// no row twice. Parameters are not rows. The driver accounts for `rejected` rows, and gives the
// rest a default: used, passed or rewritten by their Disposal, or imported under read_foreign.
void run_account(Run *run, const char *fate, Count rows, double ci, double cmi);

// The same with a short reason, which is copied and may be NULL. A fate's reasons are joined.
void run_account_reason(Run *run, const char *fate, const char *reason, Count rows, double ci,
                        double cmi);

// The same for one outage, with its customers and, unless it is open, its customer-minutes.
void run_account_outage(Run *run, const char *fate, const char *reason, const Outage *outage);

// Messages

// A line on standard error that the user has asked for.
void run_say(Run *run, const char *line);

// A warning and a finding, now.
void run_warn(Run *run, FindingKind kind, Count count, const char *format, ...) PRINTF_LIKE(4, 5);

// A finding without a warning, now: for what the user has asked for.
void run_note(Run *run, FindingKind kind, Count count, const char *format, ...) PRINTF_LIKE(4, 5);

// Counts a case at the present line. Each kind gets one warning and one finding at the end,
// with the message of its first case.
void run_tally(Run *run, FindingKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

// The same, but the message and the line are those of the case with the greatest weight, such as
// its customer-minutes. True if this case is the worst so far.
bool run_tally_worst(Run *run, FindingKind kind, double weight, const char *format, ...)
    PRINTF_LIKE(4, 5);

// Adds to the message of a kind that has cases, from `finish`.
void run_tally_suffix(Run *run, FindingKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

// Gives the worst case's share of its year's customer-minutes, in the message and as cmi_percent.
void run_tally_share(Run *run, FindingKind kind, double percent, int year);

// Forgets the cases of a kind.
void run_tally_drop(Run *run, FindingKind kind);

// Shows "3,000 of 40,000 years" on a terminal once work has taken a while; a total of 0 is
// unknown. Cheap enough to call a few thousand times a second.
void run_progress(Run *run, Count done, Count total, const char *things);

#endif
