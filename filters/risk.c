#include "cli/driver/filter.h"
#include "model/grid/records.h"
#include "model/weather/records.h"

static Count top;
static RiskBook *book;
static bool has_failures;

static const Option options[] = {
    {OPTION("top", top), "N", "list this many of the lines that start the most loss", "10",
     .range = RANGE_WHOLE},
    {0},
};

static bool start(Run *run, Error *error) {
    (void)run, (void)error;
    book = risk_book_new();
    return true;
}

static bool on_year(Run *run, const Record *record, Error *error) {
    (void)run;
    return risk_book_open_year(book, ((const SimulatedYear *)record->value)->year, error);
}

static bool on_blackout(Run *run, const Record *record, Error *error) {
    (void)run;
    return risk_book_add(book, record->value, error);
}

static bool on_failure(Run *run, const Record *record, Error *error) {
    (void)run, (void)record, (void)error;
    has_failures = true;
    return true;
}

static void write_results(Run *run) {
    BlackoutSizes sizes = {0};
    LineRisks lines = {0};
    for (RiskCause cause = RISK_ALL; cause <= RISK_BOTH; cause++) {
        const Risk risk = risk_book_indices(book, cause);
        run_write(run, &risk_type, &risk);
    }
    risk_book_sizes(book, &sizes);
    for (size_t i = 0; i < sizes.count; i++)
        run_write(run, &blackout_size_type, &sizes.items[i]);
    risk_book_lines(book, &lines);
    for (size_t i = 0; i < lines.count && lines.items[i].rank <= top; i++)
        run_write(run, &line_risk_type, &lines.items[i]);
    ARRAY_FREE(&sizes);
    ARRAY_FREE(&lines);
}

static bool finish(Run *run, Error *error) {
    if (!risk_book_years(book))
        return true;
    risk_book_close(book);
    const bool is_quiet = risk_book_indices(book, RISK_ALL).blackouts == 0;
    if (is_quiet && has_failures)
        return FAIL(error, ERROR_DATA,
                    "the input has failures but no blackouts; put rel-cascade ahead of rel-risk");
    write_results(run);
    if (is_quiet)
        run_warn(run, FINDING_NO_BLACKOUTS, 1,
                 "the years hold no blackout; rel-fail and then rel-cascade make them");
    const Count missing = risk_book_missing_years(book);
    if (missing)
        run_warn(run, FINDING_MISSING_YEARS, missing,
                 "%lld of the years between the first and the last never came; is a shard missing?",
                 (long long)missing);
    return true;
}

static const Input inputs[] = {
    {&blackout_type, on_blackout, SUMMED},
    {&year_type, on_year, SUMMED},
    {&failure_type, on_failure, PASSED},
    {0},
};

static const Filter filter = {
    .name = "rel-risk",
    .summary = "the frequency, length and size of simulated blackouts",
    .example = "rel-weather --years 100 examples/ieee14.ndjson | rel-fail | rel-cascade "
               "--margin 0.5 | rel-risk | rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
