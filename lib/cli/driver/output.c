// Everything that a filter writes goes through here, and is checked here.
#include <stdlib.h>
#include <unistd.h>

#include "cli/driver/internal.h"
#include "core/schema/encode.h"
#include "core/schema/notice.h"
#include "core/stream/descriptor.h"

enum { FLUSH_SIZE = 1 << 18 };

void output_flush(Run *run) {
    Error error;
    const Text pending = buffer_text(&run->out);
    run->out.length = 0;
    if (pending.length == 0)
        return;
    if (run->progress_shown && isatty(STDOUT_FILENO))
        progress_clear(run);
    if (sink_write(run->sink, pending, &error))
        return;
    if (sink_reader_left(run->sink)) { // as under `| head`: it has all that it wants
        progress_clear(run);
        exit(0);
    }
    run->place = (Place){0};
    run_abort(run, &error);
}

Buffer *run_output(Run *run) {
    return &run->out;
}

void run_wrote(Run *run) {
    if (run->out.length >= FLUSH_SIZE)
        output_flush(run);
}

void run_write(Run *run, const RecordType *type, const void *value) {
    encode_record(&run->out, type, value);
    run_wrote(run);
}

void run_amend(Run *run, const Record *record, const void *value, const char *const *names) {
    encode_amended(&run->out, record->object, record->type, value, names);
    run_wrote(run);
}

// A record that came without a type leaves with one, or the next filter would take it for its own.
static void copy_record(Buffer *out, const Object *object, const RecordType *type) {
    static const char *const no_names[] = {NULL};
    if (type && !object_member(object, TEXT("type"))) {
        encode_amended(out, object, type, NULL, no_names);
    } else {
        buffer_append(out, text_trim(object->line));
        buffer_push(out, '\n');
    }
}

void run_repeat(Run *run, const Record *record) {
    copy_record(&run->out, record->object, record->type);
    run_wrote(run);
}

void output_pass(Run *run, const Object *object, const RecordType *type) {
    if (run->options->only || run->filter->writes_text)
        return;
    Error error;
    copy_record(run->filter->results_first ? &run->held.pending : &run->out, object, type);
    if (run->filter->results_first && !spool_settle(&run->held, &error))
        run_abort(run, &error);
    run_wrote(run);
}

bool output_release_held(Run *run, Error *error) {
    ByteStream held;
    if (!spool_replay(&run->held, &held, error))
        return false;
    for (size_t got = 1; got; run_wrote(run)) {
        if (!held.read(held.self, buffer_room(&run->out, FLUSH_SIZE), FLUSH_SIZE, &got, error))
            return false;
        run->out.length += got;
    }
    return true;
}

static void append_error_record(Run *run, const Error *error) {
    Buffer *out = &run->out;
    while (out->length && out->bytes[out->length - 1] != '\n') // a record left half written
        out->length--;
    if (run->upstream_error.length)
        buffer_printf(out, "%s\n", buffer_string(&run->upstream_error));
    else
        encode_record(out, &error_type,
                      &(ErrorRecord){text_of(run->filter->name), text_of(error->message)});
}

// A terminal has the message already, and a file that was to be whole does not appear.
void output_end_in_error(Run *run, const Error *error) {
    if (run->filter->writes_text || (run->sink && !sink_is_live(run->sink)))
        return;
    if (run->options->output || !isatty(STDOUT_FILENO))
        append_error_record(run, error);
    Error lost; // the exit status tells of the first failure
    const bool told = run->sink ? sink_write(run->sink, buffer_text(&run->out), &lost)
                                : !descriptor_write(STDOUT_FILENO, buffer_text(&run->out));
    (void)told;
}

_Noreturn void run_abort(Run *run, Error *error) {
    static bool aborting;
    if (aborting) // telling of the failure failed too
        _exit(EXIT_IO_FAILED);
    aborting = true;
    tell_error(run, error);
    output_end_in_error(run, error);
    exit(error->kind == ERROR_USAGE ? EXIT_BAD_USAGE
         : error->kind == ERROR_IO  ? EXIT_IO_FAILED
                                    : EXIT_BAD_DATA);
}
