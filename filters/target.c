#include "cli/inputs/fitting.h"
#include "core/stats/moments.h"
#include "history/indices/records.h"
#include "history/outage/records.h"
#include "money/regulation/records.h"

enum { FEWEST_BREACHES = 10, LARGEST_YEARLY_Z = 7 };
enum { TESTS_SAIDI = 1, TESTS_BOTH };
static const char *const tested_names[] = {"saidi", "both", NULL};

static TargetRules rules;
static const char *reference;
static unsigned tested;
static bool writes_power, has_tags;
static History history;

static const Option options[] = {
    {OPTION("reference", reference), "FROM..TO", "the dates to set limits from, if not all"},
    {OPTION("alpha", rules.alpha), "RATE", "the chance that a compliant network is found in breach",
     "0.05", RANGE_CHANCE},
    {OPTION("z", rules.z), "Z", "instead, put the limits this many standard errors above the means",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("scheme", rules.scheme), "NAME", "what makes a breach", "single",
     .choices = scheme_names},
    {OPTION("index", tested), "NAME", "what to test", "both", .choices = tested_names},
    NORMALISING_OPTIONS(rules.normal),
    {OPTION("limits", rules.limits), "HOW",
     "set them by normal theory, from resampled days, or from the spread of the reference years",
     "normal", .choices = limit_kind_names},
    {OPTION("resamples", rules.resamples), "N", "how many resamples to draw", "10000",
     RANGE_COUNTING},
    {OPTION("seed", rules.seed), "S", "the seed to draw them with", "1", RANGE_WHOLE},
    {OPTION("power", writes_power), NULL, "write each scheme's power curve too"},
    {OPTION("networks", rules.networks), "M",
     "give the false breaches among this many networks; with --power, one for each area unless "
     "told",
     .range = RANGE_COUNTING},
    {0},
};

static bool check_resampling(Run *run, Error *error) {
    if (rules.limits != LIMITS_RESAMPLED)
        return (!run_given(run, "resamples") && !run_given(run, "seed")) ||
               FAIL(error, ERROR_USAGE, "--resamples and --seed go with --limits resampled");
    if (known(rules.z))
        return FAIL(error, ERROR_USAGE, "--z and --limits resampled both set z; give one");
    const double fewest = ceil(FEWEST_BREACHES / rules.alpha);
    if ((double)rules.resamples < fewest || rules.resamples > MOST_RESAMPLES)
        return FAIL(error, ERROR_USAGE, "at this --alpha, --resamples must be from %.0f to %d",
                    fewest, MOST_RESAMPLES);
    return true;
}

static bool start(Run *run, Error *error) {
    rules.is_joint = tested == TESTS_BOTH;
    if (rules.limits == LIMITS_YEARLY && rules.z > LARGEST_YEARLY_Z)
        return FAIL(error, ERROR_USAGE, "with --limits yearly, --z may be at most %d",
                    LARGEST_YEARLY_Z);
    if (known(rules.z) && run_given(run, "alpha"))
        return FAIL(error, ERROR_USAGE, "--alpha and --z each follow from the other; give one");
    if (rules.alpha < 1e-12 || rules.alpha > 0.5)
        return FAIL(error, ERROR_USAGE, "--alpha must be from 1e-12 to 0.5, such as 0.05");
    return check_resampling(run, error) && fitting_reference(reference, &rules.reference, error);
}

static bool on_day(Run *run, const Record *record, Error *error) {
    has_tags |= object_member(record->object, TEXT("med")) || day_has_own_normal(record->value);
    if (!days_collect_tagged(run, &history, record->value, &rules.normal, error))
        return false;
    if (!rules.is_joint || days_require(record->value, INDEX_SAIFI, error))
        return true;
    error_suffix(error, "; --index saidi tests SAIDI alone");
    return false;
}

static void warn_of_reference(Run *run, const Series *series, const NormalSpan *days,
                              const Target *target) {
    const AreaPhrase area = area_phrase(series->area);
    fitting_warn_of_reference(run, series, rules.reference);
    if (text_given(target->reason)) {
        run_tally(run, FINDING_NO_TARGET, "no limits%s: %.*s", area.text,
                  TEXT_ARGS(target->reason));
        return;
    }
    if (days->untagged)
        run_tally(run, FINDING_UNTAGGED_REFERENCE,
                  "%lld reference days%s lack a tag or a cap and are left out; rel-threshold "
                  "--reference or --history all governs every day",
                  (long long)days->untagged, area.text);
    if (days->days.count < 365)
        run_tally(run, FINDING_SHORT_REFERENCE, "the limits%s rest on only %zu days", area.text,
                  days->days.count);
}

static void warn_of_dependence(Run *run, const Target *target, const NormalSpan *days) {
    if (!known(target->real_alpha))
        return;
    const bool has_years = normal_yearly_spread(days, INDEX_SAIDI).years >= FEWEST_REFERENCE_YEARS;
    run_tally(run, FINDING_DEPENDENT_DAYS,
              "the reference days%s depend on each other, so an unchanged network would be found "
              "in breach in about %.2g%% of years, not %.2g%%; --limits yearly allows for that%s",
              area_phrase(target->area).text, 100 * target->real_alpha, 100 * target->alpha,
              has_years ? "" : ", given three reference years");
}

static void write_power(Run *run, const Target *target, const NormalSpan *days) {
    Power powers[POWER_POINTS];
    powers_of(target, days, &rules, powers);
    for (size_t i = 0; i < POWER_POINTS; i++)
        run_write(run, &power_type, &powers[i]);
}

static void write_series(Run *run, const Series *series) {
    NormalSpan days = normal_span(series, rules.reference, &rules.normal, rules.is_joint);
    Target targets[SCHEME_TWO_OF_THREE];
    targets_of(series, &days, &rules, targets);
    for (size_t i = 0; i < rules.scheme; i++)
        run_write(run, &target_type, &targets[i]);
    if (writes_power && !text_given(targets->reason))
        write_power(run, targets, &days);
    warn_of_reference(run, series, &days, targets);
    warn_of_dependence(run, &targets[rules.scheme - 1], &days);
    ARRAY_FREE(&days.days);
}

static bool finish(Run *run, Error *error) {
    const Count areas = (Count)history.series.count;
    if (areas && !has_tags)
        return FAIL(error, ERROR_DATA, "no day is tagged; put rel-threshold | rel-tag first");
    if (writes_power && rules.networks == NO_COUNT)
        rules.networks = areas;
    for (Count i = 0; i < areas; i++) {
        write_series(run, &history.series.items[i]);
        run_progress(run, i + 1, areas, "areas");
    }
    if (areas && !reference)
        run_warn(run, FINDING_OWN_REFERENCE, 1,
                 "the limits rest on all the input, so they will judge their own years; "
                 "--reference FROM..TO sets some apart");
    days_warn_of_missing(run, &history);
    return true;
}

static const Input inputs[] = {{&day_type, on_day, PASSED}, {0}};

static const Filter filter = {
    .name = "rel-target",
    .summary = "set SAIDI and SAIFI limits at a chosen false-positive rate",
    .example = "rel-synth --type day --years 5 | rel-threshold --history all | rel-tag | "
               "rel-target --only",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
    .results_first = true,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
