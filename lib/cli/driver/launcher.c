#include "cli/driver/launcher.h"

#include <stdio.h>

#include "cli/driver/help.h"
#include "cli/driver/internal.h"

static CommonOptions common;

static const Option about_options[] = {
    {OPTION("help", common.help), NULL, "print the options and an example", .letter = 'h'},
    {OPTION("version", common.version), NULL, "print the version"},
    {0},
};

static const Option hidden_options[] = {
    {OPTION("describe", common.describe), "FORM", NULL, .choices = description_forms},
    {0},
};

static int print_about(const Filter *filter) {
    Buffer out = {0};
    if (common.help)
        help_usage(&out, filter, about_options);
    else if (common.version)
        help_version(&out, filter);
    else
        help_describe(&out, filter, about_options, common.describe);
    const bool has_failed = fputs(buffer_string(&out), stdout) < 0 || fflush(stdout) != 0;
    buffer_free(&out);
    return has_failed ? EXIT_IO_FAILED : 0;
}

int launcher_main(const Filter *filter, Launch *launch, int argc, char *const *argv) {
    static Run run;
    run = (Run){.filter = filter, .options = &common, .argv = argv};
    const Option *const tables[] = {about_options, hidden_options, filter->options, NULL};
    Error error = {0};
    if (options_parse(tables, argc, argv, &run.command, &error)) {
        if (common.help || common.version || common.describe)
            return print_about(filter);
        const int status = launch(&run, &run.command.operands, &error);
        if (status >= 0)
            return status;
    }
    run_say(&run, error.message);
    return error.kind == ERROR_USAGE ? EXIT_BAD_USAGE
           : error.kind == ERROR_IO  ? EXIT_IO_FAILED
                                     : EXIT_BAD_DATA;
}
