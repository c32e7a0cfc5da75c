#include "cli/model_inputs/grids.h"
#include "cli/model_inputs/storms.h"
#include "core/base/parallel.h"
#include "core/schema/encode.h"
#include "model/grid/blackouts.h"
#include "model/grid/records.h"
#include "model/weather/records.h"

// A batch is full at either of these for each thread.
enum { BATCH_JOBS = 256, BATCH_FAILURES = 1 << 15, THREAD_LIMIT = 1024 };

// A year, or under --each-line one failure. All that is to be written for it waits in `output`,
// so the order of the records does not depend on the threads.
typedef struct {
    YearEvents events;
    Buffer output;
    Error error;
} Job;

static Dispatch dispatch;
static RepairRules rules;
static double margin;
static bool each_line, keep, only;
static Count threads;

static Grid grid;
static BaseCase base;
static Simulator *simulator;
static ARRAY(Job) jobs;
static size_t waiting_jobs, waiting_failures;
static Count jobs_done, failures_read;

static const char *const energy_rules[] = {"integral", "final", NULL};

static const Option options[] = {
    {OPTION("margin", margin), "M",
     "a line may carry 1 + M times its base flow; without this, its rating",
     .range = RANGE_NON_NEGATIVE},
    DISPATCH_OPTION(dispatch),
    {OPTION("each-line", each_line), NULL, "fail each line alone, in calm weather"},
    {OPTION("threads", threads), "N", "work on this many years or lines at once", "1",
     .range = RANGE_COUNTING},
    {OPTION("repair-hours", rules.repair_h), "HOURS", "how long a repair takes in calm weather",
     "5", .range = RANGE_POSITIVE},
    {OPTION("energy", rules.energy), "RULE", "how a blackout's energy is reckoned", "integral",
     .choices = energy_rules},
    SLOWDOWN_OPTIONS(rules.slowdown),
    {0},
};

static void add_blackout(void *output, const Blackout *blackout) {
    encode_record(output, &blackout_type, blackout);
}

static void run_job(void *run, size_t thread, size_t number) {
    Job *job = &jobs.items[number];
    if (!simulator_run(simulator, thread, &job->events, add_blackout, &job->output, &job->error) &&
        !each_line)
        error_prefix(&job->error, "year %lld: ", (long long)job->events.year);
    if (thread == 0)
        run_progress(run, jobs_done + (Count)number, each_line ? (Count)grid.lines.count : 0,
                     each_line ? "lines" : "years");
}

static bool run_batch(Run *run, Error *error) {
    parallel_for((size_t)threads, waiting_jobs, run_job, run);
    for (size_t i = 0; i < waiting_jobs; i++) {
        const Job *job = &jobs.items[i];
        if (job->error.kind) {
            *error = job->error;
            run_at_line(run, 0);
            return false;
        }
        buffer_append(run_output(run), buffer_text(&job->output));
        run_wrote(run);
    }
    jobs_done += (Count)waiting_jobs;
    waiting_jobs = waiting_failures = 0;
    return true;
}

// Before the first year it is an empty one, to which no event can belong.
static Job *open_job(void) {
    ARRAY_EXTEND(&jobs, 1);
    return &jobs.items[waiting_jobs ? waiting_jobs - 1 : 0];
}

static bool start_job(Run *run, Count year, Error *error) {
    const bool is_full = threads == 1 || waiting_jobs >= (size_t)threads * BATCH_JOBS ||
                         waiting_failures >= (size_t)threads * BATCH_FAILURES;
    if (is_full && !run_batch(run, error))
        return false;
    waiting_jobs++;
    ARRAY_EXTEND(&jobs, waiting_jobs);
    Job *job = open_job();
    job->events.year = year;
    job->events.storms.count = job->events.failures.count = job->output.length = 0;
    return true;
}

static bool has_limits(void) {
    bool has = false;
    for (size_t i = 0; i < grid.lines.count; i++)
        has |= isfinite(base.capacity_mw[i]);
    return has;
}

static bool close_grid(Run *run, Error *error) {
    if (simulator)
        return true;
    if (!base_case_open(&base, &grid, dispatch, margin, error)) {
        run_at_line(run, 0);
        return false;
    }
    grids_warn_of_base(run, &base);
    if (!has_limits())
        run_warn(run, FINDING_NO_LIMITS, 1,
                 "no line has a rating, so none can trip; --margin gives them limits");
    simulator = simulator_new(&base, rules, (size_t)threads);
    return true;
}

static bool on_element(Run *run, const Record *record, Error *error) {
    (void)run;
    if (simulator)
        return FAIL(error, ERROR_DATA,
                    "this %s comes after the first year; the grid must be ahead of the years, and "
                    "given once",
                    record->type->name.bytes);
    return grids_collect(&grid, record, error);
}

static void pass_on(Run *run, const Record *record) {
    static const char *const no_names[] = {NULL};
    if (!waiting_jobs) {
        run_repeat(run, record);
    } else if (record->type && !object_member(record->object, TEXT("type"))) {
        encode_amended(&open_job()->output, record->object, record->type, NULL, no_names);
    } else {
        buffer_append(&open_job()->output, text_trim(record->object->line));
        buffer_push(&open_job()->output, '\n');
    }
}

static bool on_other(Run *run, const Record *record, Error *error) {
    (void)error;
    if (!only)
        pass_on(run, record);
    return true;
}

static bool on_year(Run *run, const Record *record, Error *error) {
    const SimulatedYear *year = record->value;
    if (!close_grid(run, error) || !start_job(run, year->year, error))
        return false;
    pass_on(run, record);
    return true;
}

static bool on_storm(Run *run, const Record *record, Error *error) {
    if (!year_events_add_storm(&open_job()->events, record->value, error))
        return false;
    if (keep)
        pass_on(run, record);
    return true;
}

static bool on_failure(Run *run, const Record *record, Error *error) {
    if (!year_events_add_failure(&open_job()->events, &grid, record->value, error))
        return false;
    waiting_failures++;
    failures_read++;
    if (keep)
        pass_on(run, record);
    return true;
}

static bool on_blackout(Run *run, const Record *record, Error *error) {
    (void)run, (void)record;
    return FAIL(error, ERROR_DATA,
                "the input has its blackouts already, and more would count twice; start from the "
                "output of rel-fail");
}

static const Input year_inputs[] = {
    {&failure_type, on_failure, REWRITTEN},
    {&storm_type, on_storm, REWRITTEN},
    {&year_type, on_year, REWRITTEN},
    {&bus_type, on_element, SUMMED, .is_parameter = true},
    {&generator_type, on_element, SUMMED, .is_parameter = true},
    {&line_type, on_element, SUMMED, .is_parameter = true},
    {&blackout_type, on_blackout, SUMMED},
    {0},
};

static const Input each_line_inputs[] = {
    {&line_type, on_element, SUMMED},
    {&bus_type, on_element, SUMMED, .is_parameter = true},
    {&generator_type, on_element, SUMMED, .is_parameter = true},
    {0},
};

static bool start(Run *run, Error *error) {
    keep = run_given(run, "keep");
    only = run_given(run, "only");
    if (each_line)
        run_use_inputs(run, each_line_inputs);
    return threads <= THREAD_LIMIT ||
           FAIL(error, ERROR_USAGE, "--threads may be at most %d", THREAD_LIMIT);
}

static bool finish(Run *run, Error *error) {
    if (!close_grid(run, error))
        return false;
    for (size_t line = 0; each_line && line < grid.lines.count; line++) {
        if (!start_job(run, NO_COUNT, error))
            return false;
        ARRAY_PUSH(&open_job()->events.failures, (LineFailure){0, line, CAUSE_NORMAL});
    }
    if (!run_batch(run, error))
        return false;
    if (!each_line && !failures_read)
        run_warn(run, FINDING_NO_FAILURES, 1,
                 "the input holds no failure; rel-fail draws them, and --each-line needs none");
    return true;
}

static const Filter filter = {
    .name = "rel-cascade",
    .summary = "follow line failures through cascades and repair to blackouts",
    .example = "rel-cascade --each-line --margin 0.5 examples/ieee14.ndjson | rel-table",
    .options = options,
    .inputs = year_inputs,
    .start = start,
    .finish = finish,
    .on_other = on_other,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
