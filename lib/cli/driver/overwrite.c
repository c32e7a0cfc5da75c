// Keeps an option from replacing an input with something of another kind.
#include <sys/stat.h>
#include <unistd.h>

#include "cli/driver/internal.h"

static bool is_file(const struct stat *wanted, const char *path) {
    struct stat status;
    return path &&
           (strcmp(path, "-") != 0 ? stat(path, &status) : fstat(STDIN_FILENO, &status)) == 0 &&
           status.st_dev == wanted->st_dev && status.st_ino == wanted->st_ino;
}

// The input that is the same file; NULL if none is. With `records_too` false, files of records
// do not count, since such a file may be rewritten in place.
static const char *input_that_is(const Run *run, const struct stat *target, bool records_too) {
    const Arguments *operands = &run->command.operands;
    if (records_too || run->filter->read_foreign) {
        for (size_t i = 0; i < operands->count; i++)
            if (is_file(target, operands->items[i]))
                return operands->items[i];
        if (!operands->count && is_file(target, "-"))
            return "-";
    }
    for (size_t i = 0; i < run->options->with.count; i++) {
        const char *sheet = typed_input_path(run->options->with.items[i]);
        if (sheet ? is_file(target, sheet)
                  : records_too && is_file(target, run->options->with.items[i]))
            return sheet ? sheet : run->options->with.items[i];
    }
    return NULL;
}

// Another option that names the same file, such as --profile or --days.
static const Given *option_that_is(const Run *run, const struct stat *target, const char *own) {
    for (size_t i = 0; i < run->command.given.count; i++) {
        const Given *given = &run->command.given.items[i];
        const char *name = given->option->name;
        const bool updates = !strcmp(own, "save-profile") && !strcmp(name, "profile");
        if (given->option->argument && strstr(given->option->argument, "FILE") && !updates &&
            strcmp(name, own) != 0 && strcmp(name, "with") != 0 &&
            strcmp(given->argument, "-") != 0 && is_file(target, given->argument))
            return given;
    }
    return NULL;
}

static bool check(const Run *run, const char *option, const char *path, bool is_of_other_kind,
                  Error *error) {
    struct stat target;
    if (!path || !strcmp(path, "-") || stat(path, &target) != 0 || !S_ISREG(target.st_mode))
        return true;
    const char *input = input_that_is(run, &target, is_of_other_kind);
    if (input)
        return FAIL(error, ERROR_USAGE, "--%s %s would replace the input %s; name another file",
                    option, path, strcmp(input, "-") != 0 ? input : "on standard input");
    const Given *given =
        is_of_other_kind || run->filter->read_foreign ? option_that_is(run, &target, option) : NULL;
    return !given ||
           FAIL(error, ERROR_USAGE, "--%s %s would replace the file of --%s; name another file",
                option, path, given->option->name);
}

bool run_may_write(const Run *run, const char *option, const char *path, Error *error) {
    return check(run, option, path, true, error);
}

bool outputs_spare_inputs(const Run *run, Error *error) {
    return check(run, "rejects", run->options->rejects, true, error) &&
           check(run, "output-file", run->options->output, run->filter->writes_text, error);
}
