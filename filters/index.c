#include "cli/inputs/days.h"
#include "core/base/digest.h"
#include "history/indices/records.h"
#include "history/outage/records.h"

static IndexRules rules;
static History history;
static ShareBook shares;
static Names periods_read; // of the index records that came with the input

static const Option options[] = {
    {OPTION("period", rules.period), "KIND", "one record for each", "year",
     .choices = period_names},
    YEAR_START_OPTION(rules.year_start),
    {OPTION("rolling", rules.rolling_months), "MONTHS",
     "cover this many months up to the end of each month, or of each --period",
     .range = RANGE_COUNTING},
    NORMALISING_OPTIONS(rules.normal),
    {0},
};

static bool start(Run *run, Error *error) {
    if (rules.rolling_months == NO_COUNT)
        return true;
    if (!run_given(run, "period"))
        rules.period = PERIOD_MONTH;
    if (rules.rolling_months > 1200)
        return FAIL(error, ERROR_USAGE, "--rolling may be at most 1200 months");
    return rules.period != PERIOD_ALL ||
           FAIL(error, ERROR_USAGE, "--rolling and --period all contradict each other; give one");
}

static bool on_day(Run *run, const Record *record, Error *error) {
    const Day *day = record->value;
    if (!days_collect_tagged(run, &history, day, &rules.normal, error))
        return false;
    if (normal_hides_planned(day, &rules.normal))
        run_tally(run, FINDING_UNKNOWN_PLANNED_PART,
                  "%s%s does not say how much of its normal sums was planned, so --planned-weight "
                  "leaves normal figures unknown; give rel-window --unplanned",
                  date_string(day->date).text, area_phrase(day->area).text);
    return true;
}

static bool on_share(Run *run, const Record *record, Error *error) {
    (void)error;
    if (known_or(rules.normal.planned_weight, 1) != 1)
        run_tally(run, FINDING_NO_BREAKDOWN,
                  "shares do not say how much was planned, so --planned-weight gives no breakdown");
    else
        share_book_add(&shares, record->value);
    return true;
}

static Digest period_key(Text area, Text period, Count rolling_months) {
    return digest_word(digest_text(digest_text((Digest){0}, area), period),
                       (uint64_t)rolling_months);
}

static bool on_index(Run *run, const Record *record, Error *error) {
    const Value *months = object_value(record->object, TEXT("rolling_months"));
    const bool rolls = months && months->kind == VALUE_NUMBER && is_integer(months->number);
    const Digest key = period_key(object_text(record->object, TEXT("area")),
                                  object_text(record->object, TEXT("period")),
                                  rolls ? (Count)months->number : NO_COUNT);
    (void)run, (void)error;
    names_add(&periods_read, KEY_OF(key));
    return true;
}

static void write_index(Run *run, const PeriodIndex *index) {
    run_write(run, &index_type, index);
    const Digest key = period_key(index->area, index->period, index->rolling_months);
    if (!run_given(run, "only") && names_find(&periods_read, KEY_OF(key)) != NOT_FOUND)
        run_tally(run, FINDING_REPEATED_PERIOD,
                  "the input has an index of %.*s%s already, so the output has that period twice; "
                  "--only writes the new ones alone",
                  TEXT_ARGS(index->period), area_phrase(index->area).text);
}

static void write_breakdown(Run *run, const Breakdown *breakdown, const PeriodIndex *index) {
    run_write(run, &breakdown_type, breakdown);
    if (known(breakdown->saidi) &&
        ((known(index->normal.saidi) && !known(breakdown->saidi_normal)) ||
         (known(index->normal.saifi) && !known(breakdown->saifi_normal))))
        run_tally(run, FINDING_NO_NORMAL_BREAKDOWN,
                  "a breakdown of %.*s%s has no normal figures: a major event day keeps its "
                  "planned outages, and shares do not say which those are; leave them out with "
                  "rel-daily --exclude planned=true",
                  TEXT_ARGS(index->period), area_phrase(index->area).text);
}

static void write_series(Run *run, const Series *series) {
    Periods periods = {0};
    Breakdowns breakdowns = {0};
    index_periods(series, &rules, &periods);
    for (size_t i = 0; i < periods.count; i++) {
        const PeriodIndex index = index_of(series, &periods.items[i], &rules);
        write_index(run, &index);
        breakdowns_of(&shares, series, &index, &rules, &breakdowns);
        for (size_t j = 0; j < breakdowns.count; j++)
            write_breakdown(run, &breakdowns.items[j], &index);
    }
    ARRAY_FREE(&breakdowns);
    ARRAY_FREE(&periods);
}

static void warn_if_nothing_is_planned(Run *run) {
    SumSet stated = 0;
    for (size_t i = 0; i < history.series.count; i++)
        stated |= history.series.items[i].stated;
    if (known(rules.normal.planned_weight) && !(stated & SUM_BIT(SUM_PLANNED_CMI)))
        run_warn(run, FINDING_NO_PLANNED, 1,
                 "--planned-weight changes nothing: no day says what was planned (rel-import "
                 "--map planned=COLUMN)");
}

static bool finish(Run *run, Error *error) {
    if (!share_book_close(&shares, &history, error))
        return false;
    for (size_t i = 0; i < history.series.count; i++)
        write_series(run, &history.series.items[i]);
    warn_if_nothing_is_planned(run);
    days_warn_of_missing(run, &history);
    return true;
}

// Earlier indices only pass by, so none of their fields is checked.
static const RecordType earlier_index_type = {.name = TEXT_INIT("index"), .size = 1};

static const Input inputs[] = {
    {&day_type, on_day, SUMMED},
    {&share_type, on_share, SUMMED},
    {&earlier_index_type, on_index, PASSED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-index",
    .summary = "SAIDI, SAIFI and their kin for each year",
    .example = "rel-synth --type day --years 6 | rel-threshold | rel-tag | rel-index",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
