#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/driver/launcher.h"
#include "cli/driver/profile.h"
#include "cli/front/usual_chain.h"
#include "core/base/program_path.h"

static const char overview[] =
    "gridrel FILE... --served N --tz ZONE   the figures of an outage export\n"
    "gridrel init FOLDER                    start a report build with make\n"
    "gridrel NAME ...                       run rel-NAME, one of these:\n\n"
    "  Get data in  import scada poll clean adjust network grid\n"
    "  Measure      daily index customer event pool\n"
    "  Explain      select compare outlook\n"
    "  Classify     threshold tag diagnose window\n"
    "  Regulate     target comply incentive frontier\n"
    "  Price        worth cost pay lifecycle\n"
    "  Predict      feeder calibrate upgrade synth weather fail restore flow cascade risk\n"
    "  Show         table report\n\n"
    "More: gridrel --help, gridrel NAME --help, man 7 gridrel\n";

static const unsigned char report_makefile[] = {
#include "report_makefile.inc"
};

static const char *const unsaved[] = {"profile", "save-profile", "explain", "output-file",
                                      "print",   "rejects",      NULL};

static ChainSettings settings;
static Pipeline pipeline;
static const char *self, *profile, *profile_to_save;
static bool prints;
static Arguments recodes;

#define PASSED_TEXT(program, name, argument)                                                       \
    { name, OPTION_STRING, &(const char *){NULL}, argument, "as in rel-" program }
#define PASSED_LIST(program, name, argument)                                                       \
    { name, OPTION_STRINGS, &(Arguments){0}, argument, "as in rel-" program }
#define PASSED_SWITCH(program, name)                                                               \
    { name, OPTION_SWITCH, &(bool){false}, NULL, "as in rel-" program }

// An option whose help ends in the names of programs goes to those programs as it is.
static const Option options[] = {
    {OPTION("served", settings.served), "N|FILE", "customers served, or a sheet of them by year"},
    {OPTION("by", settings.by), "COLUMN", "break the figures down by this column of the export"},
    {OPTION("per", settings.per), "COLUMN",
     "separate figures for each area in this column, which needs its own customers served"},
    {OPTION("adjust", settings.adjust), "FILE", "a sheet of corrections, each with its reason"},
    {OPTION("targets", settings.targets), "FILE", "a sheet of years and their targets"},
    {OPTION("before", settings.before), "FILE",
     "tell what has changed since the run that wrote these records"},
    {OPTION("year-start", settings.year_start), "MM-DD", "the first day of the reporting year"},
    {OPTION("output-file", settings.output), "FILE",
     "write the report (.html), a workbook (.xlsx), the indices (.csv) or the records (.ndjson or "
     ".ndjson.gz)",
     .letter = 'o'},
    {OPTION("brief", settings.is_brief), NULL, "make the report two pages long"},
    {OPTION("title", settings.title), "TEXT", "the report's heading"},
    {OPTION("print", prints), NULL, "print the pipeline, and run nothing"},
    {OPTION("profile", profile), "FILE", "take these options from FILE"},
    {OPTION("save-profile", profile_to_save), "FILE",
     "after a run that succeeds, save these options in FILE"},
    {"tz", OPTION_STRING, &(const char *){NULL}, "ZONE",
     "the local zone, such as Europe/Rome, as in rel-import and rel-adjust"},
    PASSED_LIST("import", "map", "FIELD=COLUMN"),
    PASSED_LIST("import", "set", "FIELD=VALUE"),
    PASSED_LIST("import", "where", "COLUMN=TEXT"),
    {OPTION("recode", recodes), "FIELD:TEXT=VALUE", "as in rel-import"},
    PASSED_LIST("import", "scale", "FIELD=FACTOR"),
    PASSED_TEXT("import", "unpivot", "FIELD,FIELD"),
    PASSED_SWITCH("import", "all-columns"),
    PASSED_TEXT("import", "date-order", "ORDER"),
    PASSED_TEXT("import", "year", "YYYY"),
    PASSED_SWITCH("import", "epoch-1904"),
    PASSED_TEXT("import", "decimal", "MARK"),
    PASSED_TEXT("import", "separator", "CHARACTER"),
    PASSED_TEXT("import", "encoding", "NAME"),
    PASSED_TEXT("import", "sheet", "NAME"),
    PASSED_SWITCH("import", "no-header"),
    PASSED_SWITCH("import", "explain"),
    PASSED_SWITCH("import", "skip-bad"),
    PASSED_TEXT("import", "rejects", "FILE"),
    PASSED_TEXT("import", "type", "TYPE"),
    PASSED_TEXT("clean", "duplicates", "HOW"),
    PASSED_TEXT("clean", "steps", "WHAT"),
    PASSED_TEXT("clean and rel-daily", "longest", "DAYS"),
    PASSED_TEXT("daily and rel-adjust", "sustained", "MINUTES"),
    PASSED_LIST("daily", "with", "FILE"),
    PASSED_LIST("daily", "exclude", "FIELD[=VALUE]"),
    PASSED_TEXT("daily", "from", "DATE"),
    PASSED_TEXT("daily", "to", "DATE"),
    PASSED_TEXT("daily", "as-of", "TIME"),
    PASSED_TEXT("threshold", "history", "YEARS"),
    {0},
};

static bool load_profile(Run *run, Error *error) {
    const size_t own = recodes.count;
    if (!profile_load(run, profile, unsaved, error))
        return false;
    // The first rule that matches holds, so those of the command line go first.
    Arguments ordered = {0};
    for (size_t i = 0; i < recodes.count; i++)
        ARRAY_PUSH(&ordered, recodes.items[(i + recodes.count - own) % recodes.count]);
    ARRAY_FREE(&recodes);
    recodes = ordered;
    return true;
}

static bool check_files(Run *run, const Arguments *files, Error *error) {
    if (!files->count)
        return FAIL(error, ERROR_USAGE, "name an outage export, or - for standard input");
    const char *first = files->items[0];
    if (!strpbrk(first, "./-") && access(first, F_OK) != 0 && !prints)
        return FAIL(error, ERROR_USAGE,
                    "\"%s\" is neither a file nor a program; gridrel alone lists the programs",
                    first);
    const char *type = run_argument(run, "type");
    if (type && !strcmp(type, "poll"))
        return FAIL(error, ERROR_USAGE,
                    "gridrel reads outages; make them from polls with rel-import --type poll FILE "
                    "| rel-poll | gridrel - --served N");
    if (type && strcmp(type, "outage") != 0)
        return FAIL(error, ERROR_USAGE,
                    "gridrel reads outages; for --type %s, start a pipeline with rel-import", type);
    return run_may_write(run, "output-file", settings.output, error) &&
           run_may_write(run, "rejects", run_argument(run, "rejects"), error) &&
           run_may_write(run, "save-profile", profile_to_save, error);
}

static int print(Text text, Error *error) {
    if (fwrite(text.bytes, 1, text.length, stdout) == text.length && fflush(stdout) == 0)
        return 0;
    error_set(error, ERROR_IO, "standard output: cannot write: %s", strerror(errno));
    return -1;
}

static int run_chain(Run *run, const Arguments *files, Error *error) {
    settings.files = files;
    settings.options = options;
    if ((profile && !load_profile(run, error)) || !check_files(run, files, error) ||
        !usual_chain(&settings, &pipeline, error))
        return -1;
    if (prints) {
        static Buffer text;
        pipeline_print(&pipeline, &text);
        return print(buffer_text(&text), error);
    }
    const int status = pipeline_run(&pipeline, self, !settings.output, error);
    return status || !profile_to_save || profile_save(run, profile_to_save, unsaved, error) ? status
                                                                                            : -1;
}

static int start_build(Run *run, const Arguments *words, Error *error) {
    (void)run;
    if (words->count != 2) {
        error_set(error, ERROR_USAGE, "gridrel init takes one folder");
        return -1;
    }
    const char *folder = words->items[1];
    FILE *file = NULL;
    if ((mkdir(folder, 0777) != 0 && errno != EEXIST) || chdir(folder) != 0 ||
        !(file = fopen("Makefile", "wx")) ||
        (fwrite(report_makefile, sizeof report_makefile, 1, file) != 1) | (fclose(file) != 0) ||
        (mkdir("exports", 0777) != 0 && errno != EEXIST)) {
        error_set(error, errno == EEXIST ? ERROR_USAGE : ERROR_IO, "cannot make %s/Makefile: %s",
                  folder, strerror(errno));
        return -1;
    }
    return print(TEXT("Set SERVED and ZONE in the folder's Makefile, put the exports in its "
                      "exports/, and run make there.\n"),
                 error);
}

// Returns only if there is no such program.
static void become_program(char **argv) {
    if (!*argv[0] || argv[0][strspn(argv[0], "abcdefghijklmnopqrstuvwxyz")])
        return;
    Buffer name = {0};
    buffer_printf(&name, "rel-%s", argv[0]);
    char *word = argv[0];
    char *path = argv[0] = program_path(self, buffer_string(&name));
    execvp(path, argv);
    argv[0] = word;
    free(path);
    buffer_free(&name);
}

static const Filter filter = {
    .name = "gridrel",
    .summary = "from an outage export to its figures, in one command",
    .example = "gridrel examples/synthetic-outages.csv --served 48000 --tz America/Chicago",
    .options = options,
};

int main(int argc, char **argv) {
    self = argv[0];
    if (argc < 2)
        return fputs(overview, stdout) < 0;
    become_program(argv + 1);
    return launcher_main(&filter, strcmp(argv[1], "init") != 0 ? run_chain : start_build, argc,
                         argv);
}
