// Everything that a filter writes goes through here, and is checked here.
#include <stdlib.h>
#include <unistd.h>

#include "cli/driver/internal.h"
#include "core/json/document.h"
#include "core/schema/encode.h"
#include "core/schema/notice.h"
#include "core/stream/descriptor.h"

enum { FLUSH_SIZE = 1 << 17 };

// The type of a line that has been read or written as a record, wherever in the line it stands.
static Text type_of(Text line) {
    for (Text rest = text_after(line, line.length > 0); text_trim(rest).length > 1;) {
        const Text key = document_take_part(&rest);
        const Text value = document_take_part(&rest);
        if (text_is(key, "\"type\"") && value.length >= 2)
            return (Text){value.bytes + 1, value.length - 2};
    }
    return NO_TEXT;
}

static void note_type(WrittenCounts *written, Text type) {
    written->last = names_add(&written->types, type);
    ARRAY_EXTEND(&written->counts, written->last + 1);
    written->opening.length = 0;
}

static void note_type_of_line(WrittenCounts *written, Text line) {
    const Text opening = TEXT("{\"type\":\"");
    const Text type = type_of(line);
    note_type(written, type);
    if (type.bytes == line.bytes + opening.length)
        buffer_append(&written->opening, (Text){line.bytes, opening.length + type.length + 1});
}

// For the step of the trail, which may begin at any time. Filters also write lines of their own
// making, so this is the one place that sees them all.
static void count_written(WrittenCounts *written, Text lines) {
    if (written->leading_records) {
        note_type(written, written->leading_type->name);
        written->counts.items[written->last] += written->leading_records;
        lines = text_after(lines, written->leading_bytes);
    }
    for (const char *end; (end = memchr(lines.bytes, '\n', lines.length));) {
        if (!written->opening.length || !text_starts_with(lines, buffer_text(&written->opening)))
            note_type_of_line(written, text_between(lines.bytes, end));
        written->counts.items[written->last]++;
        lines = text_after(lines, (size_t)(end + 1 - lines.bytes));
    }
}

// Records go out in whole lines, so that an error record can follow at any time.
static bool write_out(Run *run, bool is_last, Error *error) {
    Text pending = buffer_text(&run->out);
    if (!is_last && !run->filter->writes_text) {
        while (pending.length && pending.bytes[pending.length - 1] != '\n')
            pending.length--;
        count_written(&run->written, pending);
    }
    run->written.leading_records = 0;
    run->written.leading_bytes = 0;
    if (run->progress_shown && pending.length && isatty(STDOUT_FILENO))
        progress_clear(run);
    signals_begin_write();
    const bool done = !pending.length || sink_write(run->sink, pending, error);
    signals_end_write(is_last);
    run->out.length -= pending.length;
    if (run->out.length)
        memmove(run->out.bytes, pending.bytes + pending.length, run->out.length);
    return done;
}

static void flush(Run *run, bool is_last) {
    Error error;
    if (write_out(run, is_last, &error))
        return;
    if (sink_reader_left(run->sink)) { // as under `| head`: it has all that it wants
        progress_clear(run);
        signals_obey();
        exit(0);
    }
    run->place = (Place){0};
    run_abort(run, &error);
}

void output_flush(Run *run) {
    flush(run, false);
}

void output_flush_last(Run *run) {
    flush(run, true);
}

Buffer *run_output(Run *run) {
    return &run->out;
}

void run_wrote(Run *run) {
    if (run->out.length >= FLUSH_SIZE)
        output_flush(run);
}

void run_wrote_record(Run *run, const RecordType *type, size_t start) {
    WrittenCounts *written = &run->written;
    if (start == written->leading_bytes && (!start || type == written->leading_type)) {
        written->leading_type = type;
        written->leading_records++;
        written->leading_bytes = run->out.length;
    }
    run_wrote(run);
}

void run_write(Run *run, const RecordType *type, const void *value) {
    const size_t start = run->out.length;
    encode_record(&run->out, type, value);
    run_wrote_record(run, type, start);
}

void run_amend(Run *run, const Record *record, const void *value, const char *const *names) {
    const size_t start = run->out.length;
    encode_amended(&run->out, record->object, record->type, value, names);
    run_wrote_record(run, record->type, start);
}

// A record that came without a type leaves with one, or the next filter would take it for its own.
static void copy_record(Run *run, Buffer *out, const Object *object, const RecordType *type) {
    static const char *const no_names[] = {NULL};
    Text line = object->line;
    if (type && !member_by_memo(&run->copied_type, object_member, object, TEXT("type"))) {
        encode_amended(out, object, type, NULL, no_names);
        return;
    }
    if (line.bytes[0] != '{' || line.bytes[line.length - 1] != '}')
        line = text_trim(line);
    buffer_append(out, line);
    buffer_push(out, '\n');
}

void run_repeat(Run *run, const Record *record) {
    const size_t start = run->out.length;
    copy_record(run, &run->out, record->object, record->type);
    if (record->type)
        run_wrote_record(run, record->type, start);
    else
        run_wrote(run);
}

void output_pass(Run *run, const Object *object, const RecordType *type) {
    if (run->options->only || run->filter->writes_text)
        return;
    Error error;
    copy_record(run, run->filter->results_first ? &run->held.pending : &run->out, object, type);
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
    if (!isatty(run->sink ? sink_plain_descriptor(run->sink) : STDOUT_FILENO))
        append_error_record(run, error);
    signals_begin_write();
    Error lost; // the exit status tells of the first failure
    const bool told = run->sink ? sink_write(run->sink, buffer_text(&run->out), &lost)
                                : !descriptor_write(STDOUT_FILENO, buffer_text(&run->out));
    (void)told;
    signals_end_write(true);
}

_Noreturn void run_abort(Run *run, Error *error) {
    static bool aborting;
    if (aborting) // telling of the failure failed too
        _exit(EXIT_IO_FAILED);
    aborting = true;
    tell_error(run, error);
    output_end_in_error(run, error);
    signals_obey();
    exit(error->kind == ERROR_USAGE ? EXIT_BAD_USAGE
         : error->kind == ERROR_IO  ? EXIT_IO_FAILED
                                    : EXIT_BAD_DATA);
}
