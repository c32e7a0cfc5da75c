// A filter's life: options, start, input, finish, and the exit status.
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/driver/help.h"
#include "cli/driver/internal.h"
#include "core/base/memory.h"

static CommonOptions common;
static Run the_run;

static const Option common_options[] = {
    {OPTION("output-file", common.output), "FILE",
     "write to FILE, whole or not at all; as gzip if its name ends in .gz", .letter = 'o'},
    {OPTION("with", common.with), "FILE",
     "read the records in FILE ahead of the input; TYPE=FILE reads a CSV file or a workbook as "
     "records of that type"},
    {OPTION("keep", common.keep), NULL, "also pass on the records that are summed up"},
    {OPTION("only", common.only), NULL, "write nothing but this program's own results"},
    {OPTION("skip-bad", common.skip_bad), NULL, "leave out bad rows and count them, not stop"},
    {OPTION("rejects", common.rejects), "FILE", "as --skip-bad, and keep those rows in FILE"},
    {OPTION("audit", common.audit), NULL,
     "account for every row, here and in the programs that follow: see gridrel-audit(7)"},
    {OPTION("help", common.help), NULL, "print the options and an example", .letter = 'h'},
    {OPTION("version", common.version), NULL, "print the version"},
    {0},
};

// For the build, not for users.
static const Option hidden_options[] = {
    {OPTION("describe", common.describe), "FORM", NULL, .choices = description_forms},
    {0},
};

static void abort_for_memory(void) {
    Error error = {ERROR_IO, "out of memory"};
    run_abort(&the_run, &error);
}

static bool open_outputs(Run *run, Error *error) {
    if (common.keep && common.only)
        return FAIL(error, ERROR_USAGE, "--keep and --only contradict each other; give one");
    if (common.rejects && !strcmp(common.rejects, common.output ? common.output : "-"))
        return FAIL(error, ERROR_USAGE, "--rejects needs a file other than the output");
    if (!outputs_spare_inputs(run, error) ||
        !(run->sink = sink_open(common.output ? common.output : "-", error)))
        return false;
    return !common.rejects || (run->rejects = sink_open(common.rejects, error));
}

static bool commit(Sink **sink, Error *error) {
    Sink *ending = *sink;
    *sink = NULL;
    return !ending || sink_commit(ending, error);
}

static bool close_outputs(Run *run, Error *error) {
    output_flush_last(run);
    return commit(&run->rejects, error) && commit(&run->sink, error);
}

static bool print_about(Run *run, Error *error) {
    if (!(run->sink = sink_open("-", error)))
        return false;
    if (common.help)
        help_usage(&run->out, run->filter, common_options);
    else if (common.version)
        help_version(&run->out, run->filter);
    else
        help_describe(&run->out, run->filter, common_options, common.describe);
    return close_outputs(run, error);
}

static bool expect_input(const Run *run, Error *error) {
    if (run->filter->input_need != NEEDS_DATA || run_file_count(run) || !isatty(STDIN_FILENO))
        return true;
    Buffer usage = {0};
    help_usage(&usage, run->filter, common_options);
    fputs(buffer_string(&usage), stderr);
    buffer_free(&usage);
    return FAIL(error, ERROR_USAGE, "no input: name a file, or pipe one in");
}

// Under --live a signal is the usual end. It may also have ended the program before this one.
static bool read_until_stopped(Run *run, Error *error) {
    if (read_inputs(run, error))
        return true;
    if (!signals_stopped_input() || (error->kind != ERROR_IO && !run->upstream_error.length))
        return false;
    run->place = (Place){0};
    run->upstream_error.length = 0;
    return true;
}

static bool filter_run(Run *run, Error *error) {
    const Filter *filter = run->filter;
    if (!expect_input(run, error) || !open_outputs(run, error))
        return false;
    signals_watch(run);
    if (common.audit) {
        trail_begin(run);
        output_flush(run);
    }
    if ((filter->start && !filter->start(run, error)) || !read_until_stopped(run, error) ||
        (filter->finish && !filter->finish(run, error)) || !output_release_held(run, error))
        return false;
    progress_clear(run);
    tell_tallies(run);
    trail_end(run);
    return close_outputs(run, error);
}

int filter_main(const Filter *filter, int argc, char *const *argv) {
    Run *run = &the_run;
    *run = (Run){.filter = filter, .options = &common, .argv = argv, .inputs = filter->inputs};
    memory_on_exhaustion(abort_for_memory);
    signal(SIGPIPE, SIG_IGN); // both come back from write() as errors
    signal(SIGXFSZ, SIG_IGN);
    progress_start(run);

    const Option *const tables[] = {common_options, hidden_options, filter->options, NULL};
    Error error = {0};
    if (!options_parse(tables, argc, argv, &run->command, &error))
        run_abort(run, &error);
    const bool asks_about = common.help || common.version || common.describe;
    if (!(asks_about ? print_about(run, &error) : filter_run(run, &error)))
        run_abort(run, &error);
    signals_obey();
    return 0;
}
