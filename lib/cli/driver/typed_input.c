// --with TYPE=FILE: rel-import reads the file, and its records come through a pipe.
#include <errno.h>

#include "core/base/program_path.h"
#include <signal.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/driver/internal.h"

extern char **environ;

#define IMPORTER "rel-import"

const char *typed_input_path(const char *argument) {
    const size_t length = strspn(argument, "abcdefghijklmnopqrstuvwxyz_");
    struct stat status;
    if (!length || argument[length] != '=' || !argument[length + 1] || !lstat(argument, &status))
        return NULL;
    return argument + length + 1;
}

static void list_words(const Run *run, const TypedInput *input, Arguments *words) {
    ARRAY_PUSH(words, IMPORTER);
    ARRAY_PUSH(words, "--type");
    ARRAY_PUSH(words, input->type);
    const char *zone = run_argument(run, "tz");
    if (zone) {
        ARRAY_PUSH(words, "--tz");
        ARRAY_PUSH(words, zone);
    }
    if (run_is_audited(run))
        ARRAY_PUSH(words, "--audit");
    if (input->path[0] == '-')
        ARRAY_PUSH(words, "--");
    ARRAY_PUSH(words, input->path);
    ARRAY_PUSH(words, NULL);
}

// 0, or the errno of the failure.
static int spawn(const Run *run, TypedInput *input, const int ends[2]) {
    char *program = program_path(*run->argv, IMPORTER);
    Arguments words = {0};
    list_words(run, input, &words);
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (!failure) {
        posix_spawn_file_actions_addclose(&actions, ends[0]);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
        failure =
            posix_spawnp(&input->process, program, &actions, NULL, (void *)words.items, environ);
        posix_spawn_file_actions_destroy(&actions);
    }
    free(program);
    ARRAY_FREE(&words);
    return failure;
}

bool typed_input_start(const Run *run, const char *argument, TypedInput *input, Error *error) {
    const char *path = typed_input_path(argument);
    int ends[2];
    if (pipe(ends) != 0)
        return FAIL(error, ERROR_IO, "--with %s: cannot make a pipe: %s", argument,
                    strerror(errno));
    *input = (TypedInput){text_copy(text_between(argument, path - 1)), path, ends[0]};
    const int failure = spawn(run, input, ends);
    close(ends[1]);
    if (!failure)
        return true;
    close(ends[0]);
    free(input->type);
    return FAIL(error, ERROR_IO, "--with %s needs " IMPORTER ", which cannot be run: %s", argument,
                strerror(failure));
}

static ErrorKind kind_of_status(int status) {
    if (!WIFEXITED(status))
        return ERROR_IO;
    return WEXITSTATUS(status) == EXIT_BAD_DATA    ? ERROR_DATA
           : WEXITSTATUS(status) == EXIT_BAD_USAGE ? ERROR_USAGE
                                                   : ERROR_IO;
}

bool typed_input_end(Run *run, TypedInput *input, bool was_read, Error *error) {
    const bool is_own_failure = !was_read && !run->upstream_error.length;
    if (is_own_failure)
        kill(input->process, SIGKILL);
    int status = 0;
    while (waitpid(input->process, &status, 0) < 0 && errno == EINTR)
        continue;
    if (status && !is_own_failure) {
        run->place = (Place){0};
        error_set(error, kind_of_status(status),
                  "--with %s=%s: " IMPORTER " could not read it. To give it options, run " IMPORTER
                  " --type %s -o %s.ndjson on the file yourself, and then give --with %s.ndjson",
                  input->type, input->path, input->type, input->type, input->type);
    }
    free(input->type);
    return was_read && !status;
}
