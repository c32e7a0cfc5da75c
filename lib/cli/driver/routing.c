// From a line to a record, and on to the filter's handler or to the output.
#include <sys/stat.h>
#include <unistd.h>

#include "cli/catalogue/catalogue.h"
#include "cli/driver/internal.h"
#include "core/base/memory.h"
#include "core/base/utf8.h"
#include "core/schema/notice.h"

enum { ROWS_BETWEEN_PROGRESS = 1 << 14 };

void run_use_inputs(Run *run, const Input *inputs) {
    run->inputs = inputs;
}

const char *run_file(const Run *run) {
    return run->place.file;
}

Count run_line(const Run *run) {
    return run->place.line;
}

void run_at_line(Run *run, Count line) {
    run->place.line = line;
}

void run_took_row(Run *run) {
    if (++run->rows % ROWS_BETWEEN_PROGRESS == 0)
        run_progress(run, run->rows, 0, "rows");
}

// The first filter's message has been shown already, if it is still in the same pipeline.
static bool fail_with_upstream(Run *run, const Object *object, Error *error) {
    buffer_append(&run->upstream_error, text_trim(object->line));
    struct stat input;
    const bool piped = !strcmp(run->place.file, "-") && fstat(STDIN_FILENO, &input) == 0 &&
                       !S_ISREG(input.st_mode);
    const Text culprit = object_text(object, TEXT("filter"));
    error_set(error, ERROR_DATA, "stopped, since %.*s failed",
              TEXT_ARGS(text_given(culprit) ? culprit : TEXT("an earlier program")));
    if (!piped || run->filter->writes_text)
        error_suffix(error, ": %.*s", TEXT_ARGS(object_text(object, TEXT("message"))));
    if (piped)
        run->place = (Place){0};
    return false;
}

static bool forward(Run *run, const Object *object, Text type, Error *error) {
    if (text_equal(type, error_type.name))
        return fail_with_upstream(run, object, error);
    if (!run->filter->on_other) {
        output_pass(run, object, NULL);
        return true;
    }
    run_took_row(run);
    run->others++;
    return run->filter->on_other(run, &(Record){.object = object}, error);
}

bool run_forward(Run *run, const Object *object, Error *error) {
    const Text type = object_text(object, TEXT("type"));
    return trail_take(run, object, type) || forward(run, object, type, error);
}

static const void *decode(Reader *reader, size_t position, const Object *object, Error *error) {
    ARRAY_EXTEND(&reader->decoders, position + 1);
    Decoder **decoder = &reader->decoders.items[position];
    if (!*decoder)
        *decoder = decoder_new(reader->inputs[position].type);
    return decoder_run(*decoder, object, error);
}

static HOT_INLINE bool call_handler(Run *run, const Input *input, const Record *record,
                                    Error *error) {
    run->object = record->object;
    accounts_enter_handler(&run->accounts);
    const bool done = input->handle(run, record, error);
    accounts_leave_handler(&run->accounts, input, record->value, done);
    run->object = NULL;
    return done;
}

// `value` is NULL unless the record has been decoded already.
static HOT_INLINE bool handle(Reader *reader, size_t position, const Object *object,
                              const void *value, Error *error) {
    Run *run = reader->run;
    const Input *input = &reader->inputs[position];
    if (run->check)
        run->check->counts[position].read++;
    const Record record = {input->type, value ? value : decode(reader, position, object, error),
                           object, input->context};
    if (!record.value || !call_handler(run, input, &record, error)) {
        if (input->is_parameter && error->kind == ERROR_ROW)
            error->kind = ERROR_DATA;
        return false;
    }
    if (input->is_parameter)
        run->parameters++;
    else
        run_took_row(run);
    const bool passes =
        input->disposal == PASSED || (input->disposal == SUMMED && run->options->keep);
    if (passes && !reader->is_side_file)
        output_pass(run, object, input->type);
    return true;
}

// One of gridrel's own, such as a coverage record, whose from and to are also a section's.
static bool is_whole_record_of(const RecordType *type, const Object *object) {
    for (size_t i = 0; type && i < type->field_count; i++)
        if (type->fields[i].presence == REQUIRED && !object_member(object, type->fields[i].name))
            return false;
    return type != NULL;
}

// A user's own "type", such as "planned", would take a record past the filter uncounted. One
// required field, such as a date, is too little to tell by.
static void warn_if_mistyped(const Reader *reader, const Object *object, Text name) {
    const RecordType *wanted = reader->inputs ? reader->inputs->type : NULL;
    size_t required = 0;
    for (size_t i = 0; wanted && i < wanted->field_count; i++) {
        if (wanted->fields[i].presence != REQUIRED)
            continue;
        if (!object_member(object, wanted->fields[i].name))
            return;
        required++;
    }
    if (wanted && reader->inputs->disposal == SUMMED &&
        (required > 1 || text_equal_ignoring_case(name, wanted->name)) &&
        !is_whole_record_of(catalogue_find(name), object))
        run_tally(reader->run, FINDING_OTHER_TYPE,
                  "records of type \"%.*s\" look like %s records, but are not counted; "
                  "rel-import gives them that type",
                  TEXT_ARGS(utf8_cut(name, 40)), wanted->name.bytes);
}

static const Text telling_types[] = {TEXT_INIT("outage"), TEXT_INIT("operation"), TEXT_INIT("poll"),
                                     TEXT_INIT("threshold")};

static unsigned bit_of_type(Text name) {
    for (size_t i = 0; i < COUNT_OF(telling_types); i++)
        if (text_equal(name, telling_types[i]))
            return 1U << i;
    return 0;
}

static void note_passing(Run *run, const Object *object, Text type) {
    run->passed_types |= bit_of_type(type);
    if (!text_equal(type, finding_type.name) ||
        text_is(object_text(object, TEXT("filter")), run->filter->name))
        return;
    const Text name = object_text(object, TEXT("kind"));
    for (FindingKind kind = 0; kind < FINDING_KINDS; kind++)
        run->has_finding[kind] |= text_is(name, finding_texts[kind].name);
}

bool run_has_passed(const Run *run, const char *type) {
    return run->passed_types & bit_of_type(text_of(type));
}

bool run_has_finding(const Run *run, FindingKind kind) {
    return run->has_finding[kind];
}

bool run_record_has(const Run *run, const char *key) {
    return run->object && object_member(run->object, text_of(key));
}

const void *run_later_value(const Run *run) {
    return run->later_value;
}

NOT_INLINE static bool dispatch(Reader *reader, const Object *object, Error *error) {
    const Member *type = member_by_memo(&reader->type, object_member, object, TEXT("type"));
    const Input *input = reader->inputs;
    if (type && type->value.kind != VALUE_STRING) {
        error_set(error, ERROR_ROW, "must be the name of a record type, in quotes");
        error_name_value(error, type->key, type->value.text);
        return false;
    }
    while (type && input && input->type && !text_equal(input->type->name, type->value.text))
        input++;
    const Text name = type ? type->value.text : NO_TEXT;
    if ((!input || input != reader->inputs) && trail_take(reader->run, object, name))
        return true;
    if (input && input->type)
        return handle(reader, (size_t)(input - reader->inputs), object, NULL, error);
    if (type)
        warn_if_mistyped(reader, object, name);
    note_passing(reader->run, object, name);
    const bool is_notice = text_equal(name, error_type.name) || text_equal(name, finding_type.name);
    return (reader->is_side_file && !is_notice) || forward(reader->run, object, name, error);
}

RARELY_CALLED static void explain_bad_line(const Run *run, const Window *window, Text line,
                                           Error *error) {
    if (run->place.line == 1 && memchr(line.bytes, '\0', line.length))
        error_set(error, ERROR_DATA,
                  "not records in UTF-8; rel-import makes records of other files");
    else if (run->place.line == 1 && !text_starts_with(text_trim(line), TEXT("{")))
        error_suffix(
            error,
            "; rel-import makes records of CSV and other files, and so does --with TYPE=FILE");
    else if (window_cut_at(window, line))
        error_set(error, ERROR_DATA, "the input ends in the middle of a record");
}

static bool skip_line(const Reader *reader, Text line, Error *error) {
    return !reader->is_side_file && run_skip_row(reader->run, NO_TEXT, line, error);
}

static HOT_INLINE bool read_object(Reader *reader, const Object *object, const void *value,
                                   Error *error) {
    return (value ? handle(reader, 0, object, value, error) : dispatch(reader, object, error)) ||
           skip_line(reader, object->line, error);
}

static bool read_line(Reader *reader, const Window *window, Text line, Error *error) {
    if (line.bytes[0] != '{') {
        if (text_starts_with(line, TEXT(UTF8_BOM))) // on any line, since files get joined
            line = text_after(line, TEXT(UTF8_BOM).length);
        if (text_trim(line).length == 0)
            return true;
    }
    if (!object_read(&reader->object, line, error))
        explain_bad_line(reader->run, window, line, error);
    else if (dispatch(reader, &reader->object, error))
        return true;
    return skip_line(reader, line, error);
}

bool read_scanned(Reader *reader, const Window *block, const ScannedLines *scanned,
                  const void *const *decoded, Error *error) {
    enum { LINES_AHEAD = 4 };
    Run *run = reader->run;
    Object view = {0};
    for (size_t i = 0; i < scanned->lines.count; i++, run->place.line++) {
        run->later_value = i + LINES_AHEAD < scanned->lines.count ? decoded[i + LINES_AHEAD] : NULL;
        scanned_lines_view(scanned, &scanned->lines.items[i], &view);
        if (!(view.members.count ? read_object(reader, &view, decoded[i], error)
                                 : read_line(reader, block, view.line, error)))
            return false;
    }
    return true;
}

bool read_records(Reader *reader, Window *window, Error *error) {
    Place *place = &reader->run->place;
    for (;; place->line++) {
        Text line;
        const ReadResult result = window_line(window, &line, error);
        if (result != READ_ONE)
            return result == READ_END;
        if (!read_line(reader, window, line, error))
            return false;
    }
}
