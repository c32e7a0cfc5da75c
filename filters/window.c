#include "cli/inputs/fitting.h"
#include "cli/inputs/outage_sums.h"
#include "core/json/number.h"
#include "history/event/records.h"

enum { MOST_HOURS = 24 * 366 };

static OutageRows outage_rows = {.rules = {.base = {NAN, NAN, NAN, NAN}}};
static RollingRules rules;
static const char *given, *reference;
static double rank, times_mean, deviations;

static RollingSlots *slots;

static const Option options[] = {
    SERVED_OPTION(outage_rows),
    {OPTION("measure", rules.measure), "WHAT", "what is summed in each slot", "saidi",
     .choices = slot_measure_names},
    {OPTION("slot", rules.slot_minutes), "MINUTES", "the length of a slot", "30", RANGE_COUNTING},
    {OPTION("hours", rules.hours), "HOURS", "the length of a window", "24", RANGE_POSITIVE},
    {OPTION("boundary", given), "X",
     "a window is major if its sum is over X; for both, give SAIDI,SAIFI"},
    {OPTION("rank", rank), "K", "the boundary is the K-th highest window", .range = RANGE_COUNTING},
    {OPTION("times-mean", times_mean), "K", "the boundary is K times the mean window",
     .range = RANGE_POSITIVE},
    {OPTION("k", deviations), "K", "the boundary is the mean window plus K standard deviations",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("reference", reference), "FROM..TO", "fit the boundary on these dates, not on all"},
    {OPTION("meds", rules.meds), "HOW", "what the normal figures do with major slots", "exclude",
     .choices = med_treatment_names},
    {OPTION("unplanned", rules.unplanned), NULL,
     "judge unplanned outages only, and keep planned ones whole"},
    BOUNDARY_OPTIONS(outage_rows.rules.boundary),
    OUTAGE_ROWS_OPTIONS(outage_rows),
    {0},
};

static bool read_given(Error *error) {
    const size_t wanted = rules.measure == SLOT_BOTH ? 2 : 1;
    size_t count = 0;
    Text rest = text_of(given);
    bool is_sound = true;
    for (Text part; is_sound && text_split(&rest, ',', &part); count++)
        is_sound = count < wanted && number_parse(text_trim(part), &rules.given[count]) &&
                   rules.given[count] >= 0;
    if (is_sound && count == wanted)
        return !reference ||
               FAIL(error, ERROR_USAGE, "--boundary is not fitted, so it takes no --reference");
    return FAIL(error, ERROR_USAGE, "--boundary \"%s\": must be %s", given,
                wanted == 2 ? "SAIDI's and SAIFI's with a comma between, such as 12.5,0.08"
                            : "one number, 0 or more; two go with --measure both");
}

static bool choose_rule(Error *error) {
    if ((given != NULL) + known(rank) + known(times_mean) + known(deviations) != 1)
        return FAIL(error, ERROR_USAGE,
                    "give one of --boundary X, --rank K, --times-mean K and --k K");
    rules.rule = given               ? BOUNDARY_GIVEN
                 : known(rank)       ? BOUNDARY_RANK
                 : known(times_mean) ? BOUNDARY_TIMES_MEAN
                                     : BOUNDARY_SD;
    rules.k = known_or(rank, known_or(times_mean, deviations));
    return given ? read_given(error) : fitting_reference(reference, &rules.reference, error);
}

static bool check_lengths(Error *error) {
    if (MINUTES_PER_DAY % rules.slot_minutes)
        return FAIL(error, ERROR_USAGE, "--slot must divide the 1440 minutes of a day");
    const double count = rules.hours * 60 / (double)rules.slot_minutes;
    if (rint(count) < 1 || fabs(count - rint(count)) > 1e-6)
        return FAIL(error, ERROR_USAGE, "--hours must be a whole number of slots of %lld minutes",
                    (long long)rules.slot_minutes);
    return rules.hours <= MOST_HOURS ||
           FAIL(error, ERROR_USAGE, "--hours may be at most %d", MOST_HOURS);
}

static bool start(Run *run, Error *error) {
    (void)run;
    if (!check_lengths(error) || !choose_rule(error) || !outage_rows_start(&outage_rows, error))
        return false;
    slots = rolling_slots_new(&rules);
    return true;
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    OutageRow row;
    if (!outage_rows_take(run, &outage_rows, record, &row, error) ||
        !outage_sums_add(&outage_rows, &row, error))
        return false;
    if (outage_sums_include_sustained(&outage_rows, &row))
        rolling_slots_add(slots, row.outage, row.area);
    return true;
}

static bool on_day(Run *run, const Record *record, Error *error) {
    (void)run, (void)record;
    return FAIL(error, ERROR_DATA,
                "a day record does not say when its outages began; give rel-window the outages, "
                "in place of rel-daily");
}

static void write_boundary(void *run, const WindowBoundary *boundary) {
    run_write(run, &window_boundary_type, boundary);
    const int32_t days = span_days(boundary->fitted_on);
    if (reference && days < span_days(rules.reference))
        run_tally(run, FINDING_PARTIAL_REFERENCE,
                  "the input has only %d of the %d days of --reference", days,
                  span_days(rules.reference));
    if (boundary->rule != BOUNDARY_GIVEN && boundary->value == 0)
        run_tally(run, FINDING_ZERO_BOUNDARY,
                  "the boundary%s is 0, so every outage is major: too few windows of the "
                  "reference period hold one",
                  area_phrase(boundary->area).text);
}

static void write_day(void *run, const Day *day) {
    run_write(run, &day_type, day);
    if (!known(day->ci_normal) || !known(day->cmi_normal))
        run_tally(run, FINDING_ONE_INDEX_CAPPED,
                  "%s has no boundary to be capped by, so its normal figure is unknown where there "
                  "is a major event; --measure both gives it one",
                  known(day->ci_normal) ? "SAIDI" : "SAIFI");
}

static void write_window(void *run, const MajorWindow *window) {
    run_write(run, &window_type, window);
}

static bool finish(Run *run, Error *error) {
    DaySumDoubts doubts;
    if (!day_sums_close(outage_rows.day_sums, &doubts, error) ||
        !rolling_slots_visit(slots, outage_rows.day_sums,
                             (RollingVisitor){write_boundary, write_day, write_window, run}, error))
        return false;
    outage_rows_warn(run, &outage_rows, &doubts);
    if (doubts.partial_days)
        run_warn(run, FINDING_PARTIAL_FIELD, doubts.partial_days,
                 "only some outages have the field behind %s, so %lld days lack that sum",
                 day_sum_name(doubts.partial_sum), (long long)doubts.partial_days);
    return true;
}

static const Input inputs[] = {
    {&outage_type, on_outage, SUMMED},
    OUTAGE_SUMS_INPUTS(outage_rows),
    {&day_type, on_day, SUMMED},
    {0},
};

static const Filter filter = {
    .name = "rel-window",
    .summary = "sum outages into days, and take out the major events of any 24 hours",
    .example = "rel-import examples/synthetic-outages.csv | rel-window --served 48000 "
               "--boundary 10 | rel-index",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
