// What a filter says: errors, warnings with their findings, skipped rows, and progress.
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "cli/driver/internal.h"
#include "core/base/utf8.h"
#include "core/schema/encode.h"
#include "core/schema/notice.h"

enum { SKIPS_SHOWN = 5, PROGRESS_DELAY_MS = 2000, PROGRESS_INTERVAL_MS = 250 };

static const char *file_name(Place place) {
    return strcmp(place.file, "-") != 0 ? place.file : "standard input";
}

static void prefix_place(Error *error, Place place) {
    if (place.file && place.line)
        error_prefix(error, "%s:%lld: ", file_name(place), (long long)place.line);
    else if (place.file)
        error_prefix(error, "%s: ", file_name(place));
}

// In one write, so that the lines of a pipeline's programs do not mix.
static void say(Run *run, const char *label, const char *message) {
    progress_clear(run);
    Buffer line = {0};
    buffer_printf(&line, "%s: %s", run->filter->name, label);
    utf8_append_printable(&line, text_of(message));
    buffer_push(&line, '\n');
    fputs(buffer_string(&line), stderr);
    buffer_free(&line);
}

void run_say(Run *run, const char *line) {
    say(run, "", line);
}

void tell_error(Run *run, Error *error) {
    if (error->kind != ERROR_USAGE || run->place.file)
        prefix_place(error, run->place);
    if (run->may_skip)
        error_suffix(error, " (--skip-bad leaves such rows out)");
    say(run, "", error->message);
}

static void write_finding(Run *run, const Tally *tally) {
    const Place first = tally->first;
    encode_record(run->filter->writes_text ? &run->own_findings : &run->out, &finding_type,
                  &(Finding){text_of(run->filter->name), text_of(finding_texts[tally->kind].name),
                             tally->count, text_of(tally->message), text_of(first.file),
                             first.file ? first.line : NO_COUNT,
                             tally->cmi_percent > 0 ? tally->cmi_percent : NAN});
}

static void tell_finding(Run *run, const Tally *tally) {
    const Place first = tally->first;
    Error warning;
    error_set(&warning, ERROR_NONE, "%s", tally->message);
    if (first.file)
        error_suffix(&warning, " (%lld %s %s:%lld)", (long long)tally->count,
                     tally->count == 1     ? "case, at"
                     : tally->is_by_weight ? "cases, the worst at"
                                           : "cases, the first at",
                     file_name(first), (long long)first.line);
    say(run, "warning: ", warning.message);
    write_finding(run, tally);
}

// Fills a char[MESSAGE_SIZE] from the arguments that follow `format`.
#define FORMAT_MESSAGE(message, format)                                                            \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf(message, sizeof(message), format, arguments);                                    \
        va_end(arguments);                                                                         \
    } while (0)

void run_warn(Run *run, FindingKind kind, Count count, const char *format, ...) {
    char message[MESSAGE_SIZE];
    FORMAT_MESSAGE(message, format);
    tell_finding(run, &(Tally){.kind = kind, .count = count, .message = message});
}

void run_note(Run *run, FindingKind kind, Count count, const char *format, ...) {
    char message[MESSAGE_SIZE];
    FORMAT_MESSAGE(message, format);
    write_finding(run, &(Tally){.kind = kind, .count = count, .message = message});
}

static Tally *find_tally(Run *run, FindingKind kind) {
    for (size_t i = 0; i < run->tallies.count; i++)
        if (run->tallies.items[i].kind == kind)
            return &run->tallies.items[i];
    return NULL;
}

static Tally *count_case(Run *run, FindingKind kind) {
    if (!find_tally(run, kind))
        ARRAY_PUSH(&run->tallies, (Tally){kind, 0, run->place});
    Tally *tally = find_tally(run, kind);
    tally->count++;
    return tally;
}

static void set_message(Tally *tally, const char *message) {
    free(tally->message);
    tally->message = text_copy(text_of(message));
}

void run_tally(Run *run, FindingKind kind, const char *format, ...) {
    Tally *tally = count_case(run, kind);
    if (tally->message)
        return;
    char message[MESSAGE_SIZE];
    FORMAT_MESSAGE(message, format);
    set_message(tally, message);
}

bool run_tally_worst(Run *run, FindingKind kind, double weight, const char *format, ...) {
    Tally *tally = count_case(run, kind);
    weight = known_or(weight, -INFINITY);
    if (tally->is_by_weight && weight <= tally->weight)
        return false;
    char message[MESSAGE_SIZE];
    FORMAT_MESSAGE(message, format);
    set_message(tally, message);
    tally->first = run->place;
    tally->is_by_weight = true;
    tally->weight = weight;
    return true;
}

void run_tally_suffix(Run *run, FindingKind kind, const char *format, ...) {
    Tally *tally = find_tally(run, kind);
    if (!tally)
        return;
    char suffix[MESSAGE_SIZE];
    FORMAT_MESSAGE(suffix, format);
    Error whole;
    error_set(&whole, ERROR_NONE, "%s%s", tally->message, suffix);
    set_message(tally, whole.message);
}

void run_tally_share(Run *run, FindingKind kind, double percent, int year) {
    Tally *tally = find_tally(run, kind);
    if (!tally || !(percent > 0))
        return;
    tally->cmi_percent = percent;
    if (percent < 0.1)
        run_tally_suffix(run, kind, "; its customer-minutes are under 0.1%% of those of %d", year);
    else
        run_tally_suffix(run, kind, "; its customer-minutes are %.*f%% of those of %d",
                         percent < 10, percent, year);
}

void run_tally_drop(Run *run, FindingKind kind) {
    Tally *tally = find_tally(run, kind);
    if (!tally)
        return;
    free(tally->message);
    const Tally *last = &run->tallies.items[--run->tallies.count];
    memmove(tally, tally + 1, (size_t)(last - tally) * sizeof *tally);
}

void tell_tallies(Run *run) {
    for (size_t i = 0; i < run->tallies.count; i++) {
        tell_finding(run, &run->tallies.items[i]);
        free(run->tallies.items[i].message);
    }
    run->tallies.count = 0;
}

static bool write_reject(Run *run, Text line, Error *error) {
    return sink_write(run->rejects, line, error) && sink_write(run->rejects, TEXT("\n"), error);
}

static bool keep_reject(Run *run, Text heading, Text row, Error *error) {
    if (heading.length && !text_equal(heading, buffer_text(&run->rejects_heading))) {
        run->rejects_heading.length = 0;
        buffer_append(&run->rejects_heading, heading);
        if (!write_reject(run, heading, error))
            return false;
    }
    return write_reject(run, row, error);
}

bool run_skip_row(Run *run, Text heading, Text row, Error *error) {
    if (error->kind != ERROR_ROW)
        return false;
    run->may_skip = !run->options->skip_bad && !run->rejects;
    if (run->may_skip)
        return false;
    accounts_reject(run);
    run_tally(run, FINDING_SKIPPED, "bad rows were left out, such as: %s", error->message);
    if (++run->skipped <= SKIPS_SHOWN) {
        prefix_place(error, run->place);
        say(run, "skipped ", error->message);
    }
    return !run->rejects || keep_reject(run, heading, row, error);
}

static int64_t now_ms(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * MS_PER_SECOND + now.tv_nsec / 1000000;
}

void progress_start(Run *run) {
    run->progress_due_ms = isatty(STDERR_FILENO) ? now_ms() + PROGRESS_DELAY_MS : INT64_MAX;
}

void progress_clear(Run *run) {
    if (run->progress_shown)
        fputs("\r\033[K", stderr);
    run->progress_shown = false;
}

void run_progress(Run *run, Count done, Count total, const char *things) {
    if (run->progress_due_ms == INT64_MAX || now_ms() < run->progress_due_ms)
        return;
    run->progress_due_ms = now_ms() + PROGRESS_INTERVAL_MS;
    run->progress_shown = true;
    if (total)
        fprintf(stderr, "\r%s: %lld of %lld %s\033[K\r", run->filter->name, (long long)done,
                (long long)total, things);
    else
        fprintf(stderr, "\r%s: %lld %s\033[K\r", run->filter->name, (long long)done, things);
}
