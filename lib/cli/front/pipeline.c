#include "cli/front/pipeline.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "core/base/program_path.h"
#include "core/base/utf8.h"

extern char **environ;

enum { SIGNAL_STATUS = 128 };

void pipeline_stage(Pipeline *pipeline, const char *program) {
    ARRAY_EXTEND(&pipeline->stages, pipeline->stages.count + 1);
    pipeline_word(pipeline, "%s", program);
}

void pipeline_word(Pipeline *pipeline, const char *format, ...) {
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    char *word = memory_zeroed(size, 1);
    vsnprintf(word, size, format, again);
    va_end(again);
    va_end(arguments);
    ARRAY_PUSH(&pipeline->stages.items[pipeline->stages.count - 1],
               arena_keep(&pipeline->words, text_of(word)).bytes);
    free(word);
}

void pipeline_option(Pipeline *pipeline, const char *name, const char *value) {
    if (!value)
        return;
    pipeline_word(pipeline, "%s%s", name[1] ? "--" : "-", name);
    pipeline_word(pipeline, "%s", value);
}

// A word with control characters is written as $'...', so that it cannot steer a terminal.
static void put_quoted(Buffer *out, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+=:,./@%";
    if (*word && !word[strspn(word, plain)]) {
        buffer_append(out, text_of(word));
        return;
    }
    Buffer printable = {0};
    utf8_append_printable(&printable, text_of(word));
    const bool escapes = !text_is(buffer_text(&printable), word);
    buffer_free(&printable);
    buffer_append(out, escapes ? TEXT("$'") : TEXT("'"));
    for (const char *at = word; *at; at++)
        if (escapes && !strchr(plain, *at))
            buffer_printf(out, "\\%03o", (unsigned char)*at);
        else
            buffer_append(out, *at == '\'' ? TEXT("'\\''") : (Text){at, 1});
    buffer_push(out, '\'');
}

void pipeline_print(const Pipeline *pipeline, Buffer *out) {
    for (size_t i = 0; i < pipeline->stages.count; i++) {
        const Arguments *stage = &pipeline->stages.items[i];
        buffer_append(out, i ? TEXT(" |\n    ") : NO_TEXT);
        for (size_t j = 0; j < stage->count; j++) {
            buffer_append(out, j ? TEXT(" ") : NO_TEXT);
            put_quoted(out, stage->items[j]);
        }
    }
    buffer_push(out, '\n');
}

static bool open_pipe(int ends[2]) {
    return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

// `descriptors` become its standard input, output and error. 0, or the errno of the failure.
static int spawn(Arguments *stage, const char *self, const int descriptors[3], pid_t *process) {
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    for (int i = 0; i < 3; i++)
        if (descriptors[i] != i)
            posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    char *path = program_path(self, stage->items[0]);
    ARRAY_PUSH(stage, NULL);
    failure = posix_spawnp(process, path, &actions, NULL, (void *)stage->items, environ);
    stage->count--;
    free(path);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

// For the signal handler, which passes the signal on so that no stage finishes a file alone.
static pid_t *processes;
static volatile sig_atomic_t started;

static void pass_signal_on(int number) {
    for (sig_atomic_t i = 0; i < started; i++)
        kill(processes[i], number);
}

static bool start_stages(Pipeline *pipeline, const char *self, int messages, Error *error) {
    int input = STDIN_FILENO, failure = 0;
    for (size_t i = 0; !failure && i < pipeline->stages.count; i++) {
        int ends[2] = {STDIN_FILENO, STDOUT_FILENO};
        failure = i + 1 < pipeline->stages.count && !open_pipe(ends)
                      ? errno
                      : spawn(&pipeline->stages.items[i], self, (int[]){input, ends[1], messages},
                              &processes[i]);
        started += !failure;
        if (input != STDIN_FILENO)
            close(input);
        if (ends[1] != STDOUT_FILENO)
            close(ends[1]);
        input = ends[0];
    }
    if (!failure)
        return true;
    pass_signal_on(SIGKILL);
    return FAIL(error, ERROR_IO, "cannot run %s: %s", pipeline->stages.items[started].items[0],
                strerror(failure));
}

// Cuts the first `lead`, the number after it and then `tail` out of the line.
static void cut_place(char *line, const char *lead, const char *tail) {
    char *start = strstr(line, lead);
    if (!start)
        return;
    const char *end = start + strlen(lead);
    end += strspn(end, "0123456789");
    if (text_starts_with(text_of(end), text_of(tail)))
        memmove(start, end + strlen(tail), strlen(end + strlen(tail)) + 1);
}

// A line's number in a pipe between two stages would be taken for a row of the export.
static void cut_places_in_pipes(char *line) {
    if (text_starts_with(text_of(line), TEXT("rel-import:")))
        return;
    cut_place(line, ", the worst at standard input:", "");
    cut_place(line, ", the first at standard input:", "");
    cut_place(line, ", at standard input:", "");
    cut_place(line, "standard input:", ": ");
}

// Passes the stages' messages on until all have ended, but for the warnings that it holds back.
static void relay_messages(int descriptor, Buffer *held) {
    FILE *messages = fdopen(descriptor, "r");
    char *line = NULL;
    size_t room = 0;
    while (messages && getline(&line, &room, messages) > 0) {
        cut_places_in_pipes(line);
        const char *colon = strchr(line, ':');
        const Text rest = text_of(colon ? colon : "");
        if (held && text_starts_with(rest, TEXT(": warning: ")))
            buffer_append(held, text_of(line));
        else if (!text_starts_with(rest, TEXT(": stopped, since ")))
            fputs(line, stderr);
    }
    free(line);
    if (messages)
        fclose(messages);
}

// A stage that lost its reader ended because of a later one, whose status says why.
static int wait_for_stages(void) {
    int first = 0;
    for (sig_atomic_t i = 0; i < started; i++) {
        int status = 0;
        while (waitpid(processes[i], &status, 0) < 0 && errno == EINTR)
            continue;
        if (!first && WIFEXITED(status))
            first = WEXITSTATUS(status);
        else if (!first && WTERMSIG(status) != SIGPIPE)
            first = SIGNAL_STATUS + WTERMSIG(status);
    }
    started = 0;
    return first;
}

int pipeline_run(Pipeline *pipeline, const char *self, bool shows_findings, Error *error) {
    int messages[2];
    if (!open_pipe(messages)) {
        error_set(error, ERROR_IO, "cannot make a pipe: %s", strerror(errno));
        return -1;
    }
    processes = memory_zeroed(pipeline->stages.count, sizeof *processes);
    const struct sigaction action = {.sa_handler = pass_signal_on, .sa_flags = SA_RESTART};
    sigaction(SIGTERM, &action, NULL);
    const bool has_started = start_stages(pipeline, self, messages[1], error);
    close(messages[1]);
    Buffer warnings = {0};
    relay_messages(messages[0], shows_findings ? &warnings : NULL);
    const int status = wait_for_stages();
    if (status)
        fputs(buffer_string(&warnings), stderr);
    buffer_free(&warnings);
    return has_started ? status : -1;
}
