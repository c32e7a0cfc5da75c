#include "records/threshold.h"
#include "cli/days.h"
#include "records/day.h"
#include "stream/number.h"

static ThresholdRules rules = {.index = INDEX_SAIDI};
static unsigned method;
static const char *history_option;
static History history;

static const char *method_name(size_t position) {
    return method_at(position) ? method_at(position)->name : NULL;
}

static const Option options[] = {
    {OPTION("method", method), "NAME", "how to fit", "beta", .choice = method_name},
    {OPTION("k", rules.options.k), "K", "standard deviations above the mean", "2.5",
     RANGE_POSITIVE},
    {OPTION("history", history_option), "YEARS",
     "fit each year on up to this many years before it; same for on itself; all for one "
     "threshold on everything",
     "5"},
    {OPTION("year-start", rules.year_start), "MM-DD", "the first day of the reporting year",
     "01-01"},
    {0},
};

static bool start(Run *run, Error *error) {
    (void)run;
    rules.method = method_at(method - 1);
    double years;
    if (!strcmp(history_option, "same"))
        rules.history = HISTORY_SAME;
    else if (!strcmp(history_option, "all"))
        rules.history = HISTORY_ALL;
    else if (number_parse(text_of(history_option), &years) && range_holds(RANGE_COUNTING, years))
        rules.years = (int)fmin(years, 9999);
    else
        return FAIL(error, ERROR_USAGE, "--history \"%s\": must be a number of years, same or all",
                    history_option);
    return true;
}

static bool on_day(Run *run, const Record *record, Error *error) {
    (void)run;
    return days_collect(&history, record->value, error);
}

static void write_threshold(void *run, const Threshold *threshold) {
    run_write(run, &threshold_type, threshold);
    if (!known(threshold->value))
        run_tally(run, "no_fit", "no threshold for %.*s%s: %.*s", TEXT_ARGS(threshold->period),
                  area_phrase(threshold->area).text, TEXT_ARGS(threshold->reason));
    else if (threshold->history_days < 365)
        run_tally(run, "short_history", "the threshold for %.*s%s rests on only %lld days",
                  TEXT_ARGS(threshold->period), area_phrase(threshold->area).text,
                  (long long)threshold->history_days);
}

static void note_no_history(void *run, const Series *series, int year) {
    run_tally(run, "no_history",
              "%s%s has no years before it, so no threshold; --history all or same would give one",
              year_label(rules.year_start, year).text, area_phrase(series->area).text);
}

static bool finish(Run *run, Error *error) {
    (void)error;
    for (size_t i = 0; i < history.series.count; i++)
        thresholds_visit(&history.series.items[i], &rules,
                         (ThresholdVisitor){write_threshold, note_no_history, run});
    days_warn_of_missing(run, &history);
    return true;
}

static const Input inputs[] = {{&day_type, on_day, PASSED}, {0}};

static const Filter filter = {
    .name = "rel-threshold",
    .summary = "fit major event day thresholds",
    .example = "rel-synth --type day --years 6 | rel-threshold --only",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
    .results_first = true,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
