#include "cli/inputs/fitting.h"
#include "core/stats/moments.h"
#include "history/med/records.h"
#include "history/outage/records.h"

static ThresholdRules rules;
static unsigned method;
static IndexChoice indices;
static const char *history_option, *reference;
static bool passes_days;
static History history;

static const char *method_name(size_t position) {
    return method_at(position) ? method_at(position)->name : NULL;
}

static const Option options[] = {
    {OPTION("method", method), "NAME", "how to fit", "beta", .choice = method_name},
    {OPTION("k", rules.options.k), "K",
     "standard deviations above the mean: 2.5, or 3 for sigma and two-step",
     .range = RANGE_POSITIVE},
    {OPTION("per-year", rules.options.per_year), "N",
     "instead of --k, aim at this many major event days a year: 3 for bootstrap",
     .range = RANGE_POSITIVE},
    {OPTION("zeros", rules.options.zeros), "HOW",
     "what beta and box-cox do with zero days, if not drop them", .choices = zero_rule_names},
    {OPTION("index", indices), "NAME", "the daily index to fit", "saidi",
     .choices = index_choice_names},
    {OPTION("history", history_option), "YEARS",
     "fit each year on up to this many years before it; same for on itself, as two-step does "
     "unless told; all for one threshold on everything",
     "5"},
    {OPTION("reference", reference), "FROM..TO", "instead, fit one threshold on these dates"},
    YEAR_START_OPTION(rules.year_start),
    {OPTION("unplanned", rules.measure.unplanned), NULL,
     "fit on, and have rel-tag test, unplanned outages only"},
    {OPTION("lower-start", rules.options.lower_start), NULL,
     "mixture: start SAIDI's fit from the lower quartile too, as SAIFI's always is"},
    {OPTION("mv-only", rules.measure.mv_only), NULL,
     "two-step: count only days with a medium-voltage outage"},
    {OPTION("fallback", rules.fallback), NULL,
     "two-step: grant a year with no major event day its largest gated day"},
    {OPTION("gate-k", rules.options.gate.k), "K",
     "two-step: put the gate this many standard deviations above mean CAIDI, if not 1",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("caidi-gate", rules.options.gate.minutes), "MINUTES", "two-step: instead, put it here",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("catastrophic", rules.catastrophic_k), "K",
     "leave days above the beta threshold at this higher k out of histories",
     .range = RANGE_POSITIVE},
    {OPTION("confidence", rules.interval.confidence), "LEVEL",
     "add a resampled confidence interval, such as 0.95", .range = RANGE_CHANCE},
    {OPTION("block-days", rules.interval.block_days), "N", "draw runs of this many days for it",
     "30", RANGE_COUNTING},
    {OPTION("resamples", rules.interval.resamples), "N", "how many histories to draw for it",
     "1000", RANGE_COUNTING},
    {OPTION("seed", rules.interval.seed), "S", "the seed to draw them with", "1", RANGE_WHOLE},
    {0},
};

static bool check_method_options(Error *error) {
    const FitOptions *given = &rules.options;
    if (known(given->k) && known(given->per_year))
        return FAIL(error, ERROR_USAGE, "--k and --per-year say the same thing; give one");
    if (given->per_year >= DAYS_PER_YEAR / 2)
        return FAIL(error, ERROR_USAGE, "--per-year must be less than half the days of a year");
    if (given->zeros > rules.method->last_zero_rule)
        return FAIL(error, ERROR_USAGE, "--zeros %s does not go with --method %s",
                    zero_rule_names[given->zeros - 1], rules.method->name);
    if ((rules.measure.mv_only || rules.fallback) && !rules.method->has_gate)
        return FAIL(error, ERROR_USAGE, "--mv-only and --fallback go with --method two-step");
    if (given->lower_start && rules.method->fit != mixture_fit)
        return FAIL(error, ERROR_USAGE, "--lower-start goes with --method mixture");
    if (given->gate.is_given && !rules.method->has_gate)
        return FAIL(error, ERROR_USAGE, "--gate-k and --caidi-gate go with --method two-step");
    if (known(given->gate.k) && known(given->gate.minutes))
        return FAIL(error, ERROR_USAGE, "--gate-k and --caidi-gate both set the gate; give one");
    return true;
}

static bool check_interval_options(Run *run, Error *error) {
    if (!known(rules.interval.confidence) &&
        (run_given(run, "resamples") || run_given(run, "seed") || run_given(run, "block-days")))
        return FAIL(error, ERROR_USAGE,
                    "--block-days, --resamples and --seed go with --confidence");
    const double fewest = ceil(2 / (1 - rules.interval.confidence) - 1e-6);
    if ((double)rules.interval.resamples < fewest || rules.interval.resamples > MOST_RESAMPLES)
        return FAIL(error, ERROR_USAGE, "at this --confidence, --resamples must be from %.0f to %d",
                    fewest, MOST_RESAMPLES);
    return true;
}

static bool start(Run *run, Error *error) {
    passes_days = !run_given(run, "only");
    rules.method = method_at(method - 1);
    rules.options.gate.is_given = run_given(run, "gate-k") || run_given(run, "caidi-gate");
    if (!check_method_options(error) || !check_interval_options(run, error))
        return false;
    rules.options = method_options(rules.method, rules.options);
    if (rules.catastrophic_k <= rules.options.k)
        return FAIL(error, ERROR_USAGE, "--catastrophic must be above k, which is %g",
                    rules.options.k);
    if (rules.method->has_gate && !run_given(run, "history"))
        history_option = "same";
    return fitting_history(run, history_option, reference, &rules.history, error);
}

static void warn_if_tagged(Run *run, const Day *day) {
    const bool has_tag = (index_is_chosen(indices, INDEX_SAIDI) && day->med) ||
                         (index_is_chosen(indices, INDEX_SAIFI) && day->med_saifi);
    if ((has_tag || day_has_own_normal(day)) && passes_days)
        run_tally(run, FINDING_ALREADY_TAGGED,
                  "%s%s is tagged already, and keeps its old tag until rel-tag runs again; start "
                  "from the days as rel-daily wrote them",
                  date_string(day->date).text, area_phrase(day->area).text);
}

static bool on_day(Run *run, const Record *record, Error *error) {
    Measure measure = rules.measure;
    for (measure.index = INDEX_SAIDI; measure.index <= INDEX_SAIFI; measure.index++)
        if (index_is_chosen(indices, measure.index) &&
            !days_require_reading(record->value, measure, rules.method->has_gate, error))
            return false;
    if (!days_collect(&history, record->value, error))
        return false;
    warn_if_tagged(run, record->value);
    return true;
}

// No value of n lies more than (n - 1) / sqrt(n) standard deviations above their mean.
static bool is_out_of_reach(const Threshold *threshold) {
    const double days = (double)threshold->gated_days;
    return days > 1 && (days - 1) / sqrt(days) <= threshold->k;
}

static void write_threshold(void *run, const Threshold *threshold) {
    run_write(run, &threshold_type, threshold);
    Error which;
    error_set(&which, ERROR_NONE, "%sthreshold for %.*s%s",
              threshold->index == INDEX_SAIFI ? "SAIFI " : "", TEXT_ARGS(threshold->period),
              area_phrase(threshold->area).text);
    if (!known(threshold->value)) {
        run_tally(run, FINDING_NO_FIT, "no %s: %.*s", which.message, TEXT_ARGS(threshold->reason));
        return;
    }
    if (threshold->history_days + (Count)threshold->catastrophic_dates.count < 365)
        run_tally(run, FINDING_SHORT_HISTORY, "the %s rests on only %lld days", which.message,
                  (long long)threshold->history_days);
    if (is_out_of_reach(threshold))
        run_tally(run, FINDING_FEW_GATED,
                  "the %s rests on %lld gated days, too few for any of them to exceed it",
                  which.message, (long long)threshold->gated_days);
    if (known(threshold->confidence) && !known(threshold->lower))
        run_tally(run, FINDING_NO_INTERVAL,
                  "the %s has no interval: %lld resamples could not be fitted", which.message,
                  (long long)threshold->failed_resamples);
    if (threshold->catastrophic_dates.count)
        run_tally(run, FINDING_CATASTROPHIC, "the %s leaves out catastrophic days, the first %s",
                  which.message, threshold->catastrophic_dates.items[0].bytes);
}

static void note_no_history(void *run, const Series *series, int year) {
    if (indices != CHOSE_BOTH || rules.measure.index == INDEX_SAIDI)
        run_tally(
            run, FINDING_NO_HISTORY,
            "%s%s has no years before it, so no threshold; --history all or same would give one",
            year_label(rules.year_start, year).text, area_phrase(series->area).text);
}

static bool finish(Run *run, Error *error) {
    (void)error;
    for (size_t i = 0; i < history.series.count; i++) {
        const Series *series = &history.series.items[i];
        for (DailyIndex index = INDEX_SAIDI; index <= INDEX_SAIFI; index++) {
            rules.measure.index = index;
            if (index_is_chosen(indices, index))
                thresholds_visit(series, &rules,
                                 (ThresholdVisitor){write_threshold, note_no_history, run});
        }
        fitting_warn_of_reference(run, series, rules.history.span);
        run_progress(run, (Count)i + 1, (Count)history.series.count, "areas");
    }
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
