// A filter's part in the audit trail: it opens and closes its own, and checks those that it reads.
#include "core/schema/trail.h"

#include "cli/driver/internal.h"
#include "core/base/digest.h"
#include "core/base/memory.h"
#include "core/base/version.h"
#include "core/json/document.h"
#include "core/json/writer.h"
#include "core/schema/encode.h"

static bool writes_trail(const Run *run) {
    return run->is_audited && !run->options->only && !run->filter->writes_text;
}

void trail_begin(Run *run) {
    if (run->is_audited)
        return;
    run->is_audited = true;
    if (writes_trail(run))
        run_write(run, &audit_type, &(AuditRecord){text_of(run->filter->name)});
}

static void put_written(Buffer *out, const WrittenCounts *written) {
    size_t *order = names_sorted(&written->types);
    const char *separator = "";
    buffer_push(out, '{');
    for (size_t i = 0; i < names_count(&written->types); i++) {
        const Text type = names_key(&written->types, order[i]);
        if (is_trail_type(type) || !type.length)
            continue;
        buffer_append(out, text_of(separator));
        put_string(out, type);
        buffer_push(out, ':');
        put_integer(out, written->counts.items[order[i]]);
        separator = ",";
    }
    buffer_push(out, '}');
    free(order);
}

void trail_end(Run *run) {
    if (!writes_trail(run))
        return;
    output_flush(run);
    accounts_write(run);
    ARRAY(Text) arguments = {0};
    for (char *const *word = run->argv + 1; *word; word++)
        ARRAY_PUSH(&arguments, text_of(*word));
    encode_opening(&run->out, &step_type,
                   &(StepRecord){text_of(run->filter->name), TEXT(GRIDREL_VERSION),
                                 (TextList){arguments.items, arguments.count},
                                 accounts_rows_read(run), signals_stopped_input()});
    ARRAY_FREE(&arguments);
    put_plain_key(&run->out, TEXT("files"));
    input_files_write(run, &run->out);
    put_plain_key(&run->out, TEXT("written"));
    put_written(&run->out, &run->written);
    put_closing(&run->out);
}

static void open_part(Run *run, const Object *audit, Text filter) {
    TrailCheck *check = run->check;
    ARRAY_PUSH(&check->open, names_add(&check->filters, filter));
    if (check->is_side_file)
        return;
    trail_begin(run);
    if (check->hash)
        check->hash->is_wanted = true;
    if (!writes_trail(run))
        return;
    // At once, and ahead of anything held back: it must get out even if this program is killed.
    run_repeat(run, &(Record){.object = audit});
    output_flush(run);
}

static bool names_a_file(const json_t *files, const json_t *word) {
    for (size_t i = 0; i < json_array_size(files); i++)
        if (json_equal(json_object_get(json_array_get(files, i), "file"), word))
            return true;
    return false;
}

static Digest digest_string(Digest digest, const json_t *string) {
    return digest_text(digest, (Text){json_string_value(string), json_string_length(string)});
}

// Stands for a program, its options and the content of its inputs, whatever its files were called.
// False if there was no input, or one has no hash.
static bool digest_work(const json_t *step, Digest *digest) {
    const json_t *files = json_object_get(step, "files");
    const json_t *words = json_object_get(step, "arguments");
    *digest = digest_string((Digest){0}, json_object_get(step, "filter"));
    for (size_t i = 0; i < json_array_size(words); i++) {
        const json_t *word = json_array_get(words, i);
        const Text text = text_of(json_string_value(word));
        if (text_is(text, "-o") || text_is(text, "--output-file"))
            i++;
        else if (!names_a_file(files, word))
            *digest = digest_string(*digest, word);
    }
    for (size_t i = 0; i < json_array_size(files); i++) {
        const json_t *hash = json_object_get(json_array_get(files, i), "sha256");
        if (!json_is_string(hash))
            return false;
        *digest = digest_string(*digest, hash);
    }
    return json_array_size(files) > 0 && json_number_value(json_object_get(step, "rows")) > 0;
}

static void note_repeated_work(Run *run, const json_t *step) {
    Digest digest;
    const size_t known_works = names_count(&run->works);
    if (!digest_work(step, &digest) || names_add(&run->works, KEY_OF(digest)) == known_works)
        return;
    const json_t *files = json_object_get(step, "files");
    const char *file = json_string_value(
        json_object_get(json_array_get(files, json_array_size(files) - 1), "file"));
    free(run->check->repeated_file);
    run->check->repeated_file =
        text_copy(text_of(file && strcmp(file, "-") != 0 ? file : "one input"));
}

// The step of the program that wrote this stream, as opposed to those that it passed on.
static void take_outermost_step(Run *run, const Object *object, size_t filter) {
    TrailCheck *check = run->check;
    Error read_before;
    json_t *step = document_parse(object->line, &read_before);
    const json_t *written = json_object_get(step, "written");
    check->writer = filter;
    check->has_counts |= written != NULL;
    for (size_t i = 0; check->inputs && check->inputs[i].type; i++) {
        const json_t *count = json_object_get(written, check->inputs[i].type->name.bytes);
        if (is_integer(json_number_value(count)))
            check->counts[i].written += json_number_value(count);
    }
    if (!check->is_side_file)
        note_repeated_work(run, step);
    json_decref(step);
}

// A program that a signal stopped under --live also closes the parts of those that fed it.
static void close_part(Run *run, const Object *step, Text name) {
    TrailCheck *check = run->check;
    const size_t filter = names_find(&check->filters, name);
    size_t after = check->open.count;
    while (after && check->open.items[after - 1] != filter)
        after--;
    if (!after)
        return;
    const Value *stopped = object_value(step, TEXT("stopped"));
    if (stopped && stopped->kind == VALUE_TRUE)
        check->open.count = after;
    memmove(&check->open.items[after - 1], &check->open.items[after],
            (check->open.count - after) * sizeof *check->open.items);
    if (--check->open.count == 0)
        take_outermost_step(run, step, filter);
}

bool trail_take(Run *run, const Object *object, Text type) {
    const Value *filter = is_trail_type(type) ? object_value(object, TEXT("filter")) : NULL;
    if (!filter || filter->kind != VALUE_STRING || !run->check)
        return false;
    const bool is_audit = text_equal(type, audit_type.name);
    if (is_audit)
        open_part(run, object, filter->text);
    else if (text_equal(type, step_type.name))
        close_part(run, object, filter->text);
    if (run->options->only || run->check->is_side_file)
        return true;
    if (!is_audit)
        output_pass(run, object, NULL);
    return !run->filter->writes_text;
}

// The main type, and any other that is summed with it, as days are with outages.
static void compare_counts(Run *run, const TrailCheck *check) {
    for (size_t i = 0; check->has_counts && check->inputs && check->inputs[i].type; i++) {
        const Input *input = &check->inputs[i];
        const InputCount count = check->counts[i];
        if ((double)count.read == count.written ||
            (i && (input->disposal != SUMMED || input->is_parameter)))
            continue;
        const char *file = run->place.file;
        run_warn(run, FINDING_COUNT_DIFFERS,
                 (Count)fmin(fabs((double)count.read - count.written), 0x1p53),
                 "%s wrote %.0f %s records, but %lld were read from %s: something between the two, "
                 "such as jq or grep, has %s records, and the audit trail cannot account for them",
                 names_key(&check->filters, check->writer).bytes, count.written,
                 input->type->name.bytes, (long long)count.read,
                 strcmp(file, "-") != 0 ? file : "standard input",
                 (double)count.read < count.written ? "removed" : "added");
        return;
    }
}

bool trail_check_end(Run *run, const TrailCheck *check, Error *error) {
    run->place.line = 0;
    if (check->open.count)
        return FAIL(error, ERROR_DATA,
                    "the input is cut short: the audit record of %s has no step after it, so rows "
                    "may be missing. Make the input again, and let any program in between pass "
                    "the step records on",
                    names_key(&check->filters, check->open.items[0]).bytes);
    compare_counts(run, check);
    return true;
}

void trail_check_start(TrailCheck *check, const Reader *reader) {
    *check = (TrailCheck){.inputs = reader ? reader->inputs : NULL,
                          .is_side_file = reader && reader->is_side_file};
    size_t count = 0;
    while (check->inputs && check->inputs[count].type)
        count++;
    check->counts = memory_zeroed(count + 1, sizeof *check->counts);
}

void trail_check_free(TrailCheck *check) {
    names_free(&check->filters);
    ARRAY_FREE(&check->open);
    free(check->counts);
    free(check->repeated_file);
}
