#include "history/review/outlook.h"
#include "cli/inputs/reviewed_days.h"
#include "history/indices/records.h"
#include "history/outage/records.h"
#include "history/review/records.h"
#include "money/regulation/records.h"

static OutlookRules rules;
static Date as_of;
static double limit;
static ReviewIndex only_index;
static bool backtest;

static History history;
static Names target_areas;
static ARRAY(Standard) standards; // by area

static const Option options[] = {
    {OPTION("as-of", as_of), "DATE", "the last day to take as known, if not the last of the data"},
    {OPTION("years", rules.years), "N", "rest on this many earlier years, at least 3", "5",
     RANGE_COUNTING},
    {OPTION("level", rules.level), "P", "the chance that the range holds the year's end", "0.8",
     RANGE_CHANCE},
    {OPTION("limit", limit), "X", "the year's limit on normal SAIDI, in place of a target's",
     .range = RANGE_NON_NEGATIVE},
    YEAR_START_OPTION(rules.year_start),
    {OPTION("index", only_index), "NAME", "forecast only this index",
     .choices = review_index_names},
    {OPTION("backtest", backtest), NULL,
     "forecast from each past month's end, and tell how often the range held"},
    NORMALISING_OPTIONS(rules.normal),
    {0},
};

static bool start(Run *run, Error *error) {
    (void)run;
    if (known(limit) && only_index && only_index != REVIEW_SAIDI_NORMAL)
        return FAIL(error, ERROR_USAGE, "--limit is for saidi_normal, which --index leaves out");
    return rules.years >= OUTLOOK_LEAST_YEARS ||
           FAIL(error, ERROR_USAGE, "--years must be at least %d", OUTLOOK_LEAST_YEARS);
}

static bool on_day(Run *run, const Record *record, Error *error) {
    return days_collect_tagged(run, &history, record->value, &rules.normal, error);
}

// Shares are parts of the days, and go where the days go.
static bool on_share(Run *run, const Record *record, Error *error) {
    (void)run, (void)record, (void)error;
    return true;
}

static bool on_target(Run *run, const Record *record, Error *error) {
    (void)run;
    const Target *target = record->value;
    const size_t number = names_add(&target_areas, target->area);
    ARRAY_EXTEND(&standards, number + 1);
    return standard_add(&standards.items[number], target, rules.year_start, error);
}

static const Standard *standard_of(const Series *series) {
    const size_t number = names_find(&target_areas, series->area);
    return number == NOT_FOUND ? NULL : &standards.items[number];
}

static void find_limits(void *run, const Series *series, int year, double *limits) {
    (void)run;
    review_limits(standard_of(series), series, rules.year_start, year, limits);
    limits[REVIEW_SAIDI_NORMAL] = known_or(limit, limits[REVIEW_SAIDI_NORMAL]);
}

// The days are treated as the year's target says, unless an option says otherwise.
static OutlookRules rules_for(const Run *run, const Series *series, Date date) {
    const Normalising *stated =
        review_normalising(standard_of(series), reporting_year(rules.year_start, date));
    OutlookRules own = rules;
    if (stated && !run_given(run, "meds"))
        own.normal.meds = stated->meds;
    if (stated && !run_given(run, "saifi-meds"))
        own.normal.saifi_meds = stated->saifi_meds;
    if (stated && !run_given(run, "planned-weight"))
        own.normal.planned_weight = stated->planned_weight;
    return own;
}

// The normal indices come first, since the range with major event days in is very wide.
static const ReviewIndex index_order[] = {REVIEW_SAIDI_NORMAL, REVIEW_SAIFI_NORMAL, REVIEW_SAIDI,
                                          REVIEW_SAIFI};

static void write_outlook(void *run, const Outlook *outlook) {
    if (only_index && outlook->index != only_index)
        return;
    run_write(run, &outlook_type, outlook);
    if (outlook->scale == REST_ROOT)
        run_tally(run, FINDING_ZERO_REST,
                  "%s%s was zero after the date of %s in an earlier year, so its outlook rests on "
                  "square roots, not logarithms, and is rough",
                  review_index_names[outlook->index - 1], area_phrase(outlook->area).text,
                  date_string(outlook->as_of).text);
}

static void write_outlooks(Run *run, const Series *series, Date date) {
    const int year = reporting_year(rules.year_start, date);
    double limits[REVIEW_INDEX_END];
    find_limits(run, series, year, limits);
    OutlookSet set;
    const OutlookRules own = rules_for(run, series, date);
    outlooks_of(series, date, &own, limits, &set);
    for (size_t i = 0; i < COUNT_OF(index_order); i++)
        write_outlook(run, &set.by_index[index_order[i]]);
    if (standards.count && !known(limits[REVIEW_SAIDI_NORMAL]) &&
        !known(limits[REVIEW_SAIFI_NORMAL]))
        run_tally(run, FINDING_LIMIT_NOT_USED, "no target is for %s%s, so its outlook has no limit",
                  set.label.text, area_phrase(series->area).text);
}

static void say_score(Run *run, const Backtest *score) {
    Buffer line = {0};
    buffer_printf(&line, "%s%s: ", review_index_names[score->index - 1],
                  area_phrase(score->area).text);
    if (score->cases)
        buffer_printf(&line, "the %g%% range held at %lld of %lld months' ends (%.0f%%)",
                      100 * score->level, (long long)score->held, (long long)score->cases,
                      score->held_percent);
    else
        buffer_printf(&line, "no whole year has %d earlier ones to test it on",
                      OUTLOOK_LEAST_YEARS);
    run_say(run, buffer_string(&line));
    buffer_free(&line);
}

static void write_backtest(Run *run, const Series *series, Date last) {
    Backtest scores[REVIEW_INDEX_END];
    const OutlookRules own = rules_for(run, series, last);
    outlook_backtest(series, last, &own, (BacktestVisitor){find_limits, write_outlook, run},
                     scores);
    for (size_t i = 0; i < COUNT_OF(index_order); i++) {
        if (only_index && index_order[i] != only_index)
            continue;
        run_write(run, &backtest_type, &scores[index_order[i]]);
        if (history.series.count == 1)
            say_score(run, &scores[index_order[i]]);
    }
}

static bool finish(Run *run, Error *error) {
    (void)error;
    for (size_t i = 0; i < history.series.count; i++) {
        const Series *series = &history.series.items[i];
        (backtest ? write_backtest : write_outlooks)(run, series,
                                                     as_of == NO_DATE ? series->span.to : as_of);
        review_warn_if_beyond(run, series, "--as-of", as_of);
    }
    days_warn_of_missing(run, &history);
    return true;
}

static const Input inputs[] = {
    {&day_type, on_day, SUMMED},
    {&share_type, on_share, SUMMED},
    {&target_type, on_target, PASSED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-outlook",
    .summary = "where the year will end",
    .example = "rel-synth --type day --years 6 | rel-threshold --history all | rel-tag | "
               "rel-outlook --backtest | rel-table --type backtest",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
