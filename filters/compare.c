#include "cli/inputs/reviewed_days.h"
#include "core/schema/notice.h"
#include "history/indices/records.h"
#include "history/outage/records.h"
#include "history/review/records.h"

typedef struct {
    History history;
    ShareBook shares;
} RunOfDays;

static const char *const compared_period_names[] = {"ytd", "month", "quarter", "year", "all", NULL};
static const char *const rank_basis_names[] = {"share", "own", NULL};

static CompareRules rules;
static ReviewIndex only_index;
static const char *before_file;
static RunOfDays now, before;

static const Option options[] = {
    {OPTION("period", rules.period), "KIND", "the dates to compare, which end with --to", "ytd",
     .choices = compared_period_names},
    {OPTION("to", rules.to), "DATE", "the last day to compare, if not the last of the data"},
    {OPTION("years", rules.years), "N", "take the mean over this many earlier years", "5",
     RANGE_COUNTING},
    YEAR_START_OPTION(rules.year_start),
    {OPTION("index", only_index), "NAME", "compare only this index", .choices = review_index_names},
    {OPTION("worst", rules.worst), "N", "years_running counts the years among the worst N", "10",
     RANGE_COUNTING},
    {OPTION("rank-by", rules.rank_by), "WHAT",
     "rank a value by its share of the system's index, or by its own index", "share",
     .choices = rank_basis_names},
    {OPTION("before", before_file), "FILE",
     "compare with the days of an earlier run, not with earlier years"},
    NORMALISING_OPTIONS(rules.normal),
    {0},
};

static bool on_day(Run *run, const Record *record, Error *error) {
    RunOfDays *days = record->context;
    return days_collect_tagged(run, &days->history, record->value, &rules.normal, error);
}

static bool on_share(Run *run, const Record *record, Error *error) {
    (void)error;
    RunOfDays *days = record->context;
    if (known_or(rules.normal.planned_weight, 1) == 1)
        share_book_add(&days->shares, record->value);
    else
        run_tally(run, FINDING_NO_BREAKDOWN,
                  "under --planned-weight only the system is compared, since shares do not say "
                  "how much was planned");
    return true;
}

// The earlier run's doubts would pass for this one's.
static bool on_earlier_finding(Run *run, const Record *record, Error *error) {
    (void)run, (void)record, (void)error;
    return true;
}

static bool start(Run *run, Error *error) {
    static const Input earlier[] = {{&day_type, on_day, SUMMED, true, &before},
                                    {&share_type, on_share, SUMMED, true, &before},
                                    {&finding_type, on_earlier_finding, SUMMED, true},
                                    {0}};
    if (!before_file)
        return rules.period != COMPARE_ALL ||
               FAIL(error, ERROR_USAGE, "--period all has no earlier year; it needs --before FILE");
    if (!run_read_file(run, before_file, earlier, error))
        return false;
    if (!before.history.series.count)
        return FAIL(error, ERROR_DATA,
                    "--before %s: it holds no day records; give the output of rel-daily or rel-tag",
                    before_file);
    return share_book_close(&before.shares, &before.history, error);
}

static void write_variance(Run *run, const Variance *variance) {
    run_write(run, &variance_type, variance);
    if (rules.rank_by == RANK_BY_OWN && text_given(variance->by) && variance->current > 0 &&
        !known(variance->own) && !text_is(variance->by, "date") &&
        variance->index == (only_index ? only_index : REVIEW_SAIDI))
        run_tally(run, FINDING_NO_OWN_RANK,
                  "%.*s \"%.*s\" has no served record of its own, so it has no rank",
                  TEXT_ARGS(variance->by), TEXT_ARGS(variance->value));
}

static void warn_of_other_changes(Run *run, const Series *series, const Series *earlier) {
    const ChangedDates changed = changed_outside(series, earlier, &rules);
    if (changed.count)
        run_warn(run, FINDING_CHANGED_OUTSIDE, changed.count,
                 "the runs also differ outside the period, on %lld %s from %s to %s%s; --period "
                 "all%s compares every date",
                 (long long)changed.count, changed.count == 1 ? "day" : "days",
                 date_string(changed.span.from).text, date_string(changed.span.to).text,
                 area_phrase(series->area).text, rules.to == NO_DATE ? "" : " without --to");
}

static void write_series(Run *run, const Series *series) {
    const DaysAndShares days = {series, &now.shares};
    const Series *earlier = history_find(&before.history, series->area);
    Variances variances = {0};
    if (before_file)
        compare_runs(days, (DaysAndShares){earlier, &before.shares}, &rules, &variances);
    else
        compare_years(days, &rules, &variances);
    for (size_t i = 0; i < variances.rows.count; i++)
        if (!only_index || variances.rows.items[i].index == only_index)
            write_variance(run, &variances.rows.items[i]);
    variances_free(&variances);
    review_warn_if_beyond(run, series, "--to", rules.to);
    if (earlier) {
        review_warn_if_beyond(run, earlier, "in the earlier run, --to", rules.to);
        warn_of_other_changes(run, series, earlier);
    }
}

static bool finish(Run *run, Error *error) {
    if (!share_book_close(&now.shares, &now.history, error))
        return false;
    for (size_t i = 0; i < now.history.series.count; i++)
        write_series(run, &now.history.series.items[i]);
    for (size_t i = 0; i < before.history.series.count; i++) {
        const Text area = before.history.series.items[i].area;
        if (!history_find(&now.history, area))
            run_tally(run, FINDING_AREA_GONE, "the earlier run has days%s, and this one has none",
                      area.length ? area_phrase(area).text : " of the whole system");
    }
    days_warn_of_missing(run, &now.history);
    return true;
}

static const Input inputs[] = {{&day_type, on_day, SUMMED, .context = &now},
                               {&share_type, on_share, SUMMED, .context = &now},
                               {0}};

static const Filter filter = {
    .name = "rel-compare",
    .summary = "this period against the same dates in earlier years",
    .example = "rel-import examples/synthetic-outages.csv | rel-daily --served 48000 --by cause | "
               "rel-compare --index saidi | rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
