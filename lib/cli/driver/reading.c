// Which files are read, in what order, and whether they held anything.
#include <unistd.h>

#include "cli/driver/internal.h"
#include "core/base/memory.h"
#include "core/schema/notice.h"
#include "core/stream/source.h"

static bool flush_before_waiting(void *run) {
    output_flush(run);
    return true;
}

// So that the hash is of the whole file, even if its reader had no use for the end.
static bool read_to_end(Window *window, Error *error) {
    while (!window->ended) {
        window->taken = window->buffer.length;
        if (!window_fill(window, error))
            return false;
    }
    return true;
}

// Without a reader, the file is the filter's to read.
static bool read_source(Run *run, Source *source, Reader *reader, Error *error) {
    Window window = {.from = source_bytes(source)};
    const bool done = reader ? read_ahead(reader, source, &window, error)
                             : run->filter->read_foreign(run, &window, error) &&
                                   (!run->is_audited || read_to_end(&window, error));
    window_free(&window);
    source_close(source);
    return done;
}

// Reads a source, which is NULL if it could not be opened, and checks the trails in it.
static bool read_and_check(Run *run, Source *source, Reader *reader, InputFile file, FileHash *hash,
                           Error *error) {
    if (!source)
        return false;
    TrailCheck check;
    TrailCheck *outer = run->check;
    const Count rows_before = run->rows;
    trail_check_start(&check, reader);
    check.hash = hash;
    run->check = &check;
    const bool done =
        read_source(run, source, reader, error) && trail_check_end(run, &check, error);
    run->check = outer;
    if (hash) {
        file.bytes = hash->bytes;
        file.hash = file_hash_end(hash);
    }
    file.has_rows = run->rows > rows_before;
    file.is_aside = outer || check.is_side_file;
    if (done)
        run->place = (Place){0};
    if (!input_files_add(run, file) && check.repeated_file)
        run_tally(run, FINDING_READ_TWICE,
                  "the audit trail shows that %s was read twice in the same way, so its rows "
                  "count twice; give its records once",
                  check.repeated_file);
    trail_check_free(&check);
    return done;
}

static bool read_file(Run *run, const char *path, Reader *reader, Error *error) {
    const InputFile file = input_file_at(path);
    FileHash storage;
    file_hash_start(&storage, run->is_audited);
    FileHash *hash = run->is_audited || !input_file_can_be_hashed_later(&file) ? &storage : NULL;
    run->place = (Place){path, 0};
    Source *source = source_open_hashed(path, hash, (WaitHook){flush_before_waiting, run}, error);
    return read_and_check(run, source, reader, file, hash, error);
}

bool run_read_foreign(Run *run, const char *path, Error *error) {
    const Place outer = run->place;
    const Text kept = names_key(&run->inner_paths, names_add(&run->inner_paths, text_of(path)));
    if (!read_file(run, kept.bytes, NULL, error))
        return false;
    run->place = outer;
    return true;
}

static void reader_free(Reader *reader) {
    for (size_t i = 0; i < reader->decoders.count; i++)
        decoder_free(reader->decoders.items[i]);
    ARRAY_FREE(&reader->decoders);
    object_free(&reader->object);
}

static bool read_file_of_records(Reader reader, const char *path, Error *error) {
    const bool done = read_file(reader.run, path, &reader, error);
    reader_free(&reader);
    return done;
}

bool run_read_file(Run *run, const char *path, const Input *inputs, Error *error) {
    const Reader reader = {.run = run, .inputs = inputs, .is_side_file = true};
    return read_file_of_records(reader, path, error);
}

// Messages count the records that rel-import made, not the file's lines, so they name the argument.
static bool read_typed_file(Reader reader, const char *argument, Error *error) {
    Run *run = reader.run;
    TypedInput input;
    if (!typed_input_start(run, argument, &input, error))
        return false;
    run->place = (Place){argument, 0};
    Source *source = source_of_descriptor(input.fd, (WaitHook){flush_before_waiting, run}, error);
    const bool done = read_and_check(run, source, &reader, input_file_at(input.path), NULL, error);
    reader_free(&reader);
    return typed_input_end(run, &input, done, error);
}

static bool read_with(Run *run, const char *argument, Error *error) {
    const Reader reader = {.run = run, .inputs = run->inputs};
    return typed_input_path(argument) ? read_typed_file(reader, argument, error)
                                      : read_file_of_records(reader, argument, error);
}

static bool read_operand(Run *run, const char *path, Error *error) {
    if (run->filter->read_foreign)
        return read_file(run, path, NULL, error);
    return read_file_of_records((Reader){.run = run, .inputs = run->inputs}, path, error);
}

static void name_missing_program(const Run *run, Text wanted, Error *message) {
    static const struct {
        const char *wanted, *passed, *programs;
    } steps[] = {
        {"day", "outage", "rel-daily --served N"},
        {"day", "operation", "rel-scada | rel-daily"},
        {"day", "poll", "rel-poll | rel-daily --served N"},
        {"outage", "operation", "rel-scada"},
        {"outage", "poll", "rel-poll"},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        if (text_is(wanted, steps[i].wanted) && run_has_passed(run, steps[i].passed)) {
            error_suffix(message, ", only %s records; put %s before %s", steps[i].passed,
                         steps[i].programs, run->filter->name);
            return;
        }
}

static bool expect_data(Run *run, Count parameters_in_files, Error *error) {
    if (run->filter->input_need != NEEDS_DATA || run->rows)
        return true;
    if (run->skipped)
        return FAIL(error, ERROR_DATA, "every row was bad, so there is nothing to go on with");
    bool read_stdin = run_file_count(run) == 0;
    for (size_t i = 0; i < run_file_count(run); i++)
        read_stdin |= !strcmp(run->command.operands.items[i], "-");
    if (parameters_in_files && !read_stdin)
        return FAIL(error, ERROR_USAGE,
                    "the named files hold parameters but no data; to read them ahead of a pipe, "
                    "use --with %s",
                    run->command.operands.items[0]);
    const Input *first = run->inputs;
    Error message;
    error_set(&message, ERROR_NONE, "the input holds no %s%s", first ? first->type->name.bytes : "",
              first ? " records" : "rows");
    if (first)
        name_missing_program(run, first->type->name, &message);
    run_warn(run, FINDING_NO_DATA, 1, "%s", message.message);
    return true;
}

// So that a table or a report also shows what its own reading left out.
static bool read_own_findings(Run *run, Error *error) {
    tell_tallies(run);
    Buffer findings = run->own_findings;
    run->own_findings = (Buffer){0};
    Text text = buffer_text(&findings);
    Window window = {.from = bytes_of_text(&text)};
    Reader reader = {.run = run, .inputs = run->inputs};
    run->place.line = 1;
    const bool done = read_records(&reader, &window, error);
    run->place = (Place){0};
    reader_free(&reader);
    window_free(&window);
    buffer_free(&findings);
    return done;
}

bool read_inputs(Run *run, Error *error) {
    const Arguments *with = &run->options->with;
    const Arguments *operands = &run->command.operands;
    const InputNeed input_need = run->filter->input_need;
    for (size_t i = 0; i < with->count; i++)
        if (!read_with(run, with->items[i], error))
            return false;
    const Count ahead = run->parameters;
    for (size_t i = 0; i < operands->count; i++)
        if (!read_operand(run, operands->items[i], error))
            return false;
    const bool wants_stdin =
        input_need == NEEDS_DATA || (input_need == INPUT_OPTIONAL && !isatty(STDIN_FILENO));
    if (!operands->count && wants_stdin && !read_operand(run, "-", error))
        return false;
    return expect_data(run, run->parameters - ahead, error) &&
           (!run->filter->writes_text || read_own_findings(run, error));
}
