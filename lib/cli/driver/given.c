// What was given on the command line.
#include "cli/driver/internal.h"

bool run_given(const Run *run, const char *option) {
    for (size_t i = 0; i < run->command.given.count; i++)
        if (!strcmp(run->command.given.items[i].option->name, option))
            return true;
    return false;
}

const char *run_argument(const Run *run, const char *option) {
    for (size_t i = run->command.given.count; i--;)
        if (!strcmp(run->command.given.items[i].option->name, option))
            return run->command.given.items[i].argument;
    return NULL;
}

bool run_is_audited(const Run *run) {
    return run->is_audited;
}

size_t run_file_count(const Run *run) {
    return run->command.operands.count;
}
