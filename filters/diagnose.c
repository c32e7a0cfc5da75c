#include "cli/inputs/fitting.h"
#include "core/stats/shapiro.h"
#include "history/med/records.h"
#include "history/outage/records.h"

static Trial trial;
static IndexChoice indices;
static const char *history_option, *reference;
static History history;

static const Option options[] = {
    {OPTION("index", indices), "NAME",
     "the daily index to diagnose, if not each that the days have", .choices = index_choice_names},
    {OPTION("history", history_option), "YEARS",
     "count each year's major event days by a threshold from up to this many years before it, or "
     "same or all as in rel-threshold",
     "5"},
    {OPTION("reference", reference), "FROM..TO",
     "instead, diagnose these dates, and count on the days after them"},
    YEAR_START_OPTION(trial.year_start),
    {0},
};

static bool start(Run *run, Error *error) {
    if (!fitting_history(run, history_option, reference, &trial.history, error))
        return false;
    trial.fitted = trial.history.span;
    trial.tested = (Span){reference ? trial.fitted.to + 1 : FIRST_DATE, LAST_DATE};
    return true;
}

static bool on_day(Run *run, const Record *record, Error *error) {
    (void)run;
    if (index_is_chosen(indices, INDEX_SAIFI) && !days_require(record->value, INDEX_SAIFI, error))
        return false;
    return days_collect(&history, record->value, error);
}

static void write_diagnosis(Run *run, const Series *series) {
    Plots plots = {0};
    const Diagnosis diagnosis = diagnose(series, trial.index, trial.fitted, &plots);
    run_write(run, &diagnosis_type, &diagnosis);
    plots_free(&plots);
    if (text_given(diagnosis.reason))
        run_tally(run, FINDING_NO_FIT, "no method suits the days%s: %.*s",
                  area_phrase(series->area).text, TEXT_ARGS(diagnosis.reason));
    else if (diagnosis.days < 365)
        run_tally(run, FINDING_SHORT_HISTORY, "the diagnosis%s rests on only %lld days",
                  area_phrase(series->area).text, (long long)diagnosis.days);
    if (diagnosis.days - diagnosis.zero_days > SHAPIRO_MOST_VALUES)
        run_tally(run, FINDING_LONG_HISTORY,
                  "shapiro_p%s is only a guide beyond %d days above zero; --reference takes fewer",
                  area_phrase(series->area).text, SHAPIRO_MOST_VALUES);
}

static void write_comparisons(Run *run, const Series *series) {
    Comparisons comparisons = {0};
    compare_methods(series, &trial, &comparisons);
    for (size_t i = 0; i < comparisons.count; i++)
        run_write(run, &comparison_type, &comparisons.items[i]);
    ARRAY_FREE(&comparisons);
}

static bool finish(Run *run, Error *error) {
    (void)error;
    for (size_t i = 0; i < history.series.count; i++) {
        const Series *series = &history.series.items[i];
        const IndexChoice available = series->lacks_saifi ? CHOSE_SAIDI : CHOSE_BOTH;
        for (trial.index = INDEX_SAIDI; trial.index <= INDEX_SAIFI; trial.index++)
            if (index_is_chosen(indices ? indices : available, trial.index)) {
                write_diagnosis(run, series);
                write_comparisons(run, series);
            }
        fitting_warn_of_reference(run, series, trial.fitted);
        run_progress(run, (Count)i + 1, (Count)history.series.count, "areas");
    }
    days_warn_of_missing(run, &history);
    return true;
}

static const Input inputs[] = {{&day_type, on_day, SUMMED}, {0}};

static const Filter filter = {
    .name = "rel-diagnose",
    .summary = "test days for log-normality, and compare the threshold methods",
    .example = "rel-synth --type day --years 6 | rel-diagnose | rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
