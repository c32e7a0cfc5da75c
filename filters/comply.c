#include "cli/inputs/days.h"
#include "history/outage/records.h"
#include "money/regulation/records.h"

static YearStart year_start;
static Date from;

static Names areas;
static ARRAY(Standard) standards; // by area
static History history;

static const Option options[] = {
    YEAR_START_OPTION(year_start),
    {OPTION("from", from), "DATE",
     "judge the years that start on or after this date, if not all after the reference period"},
    {0},
};

static bool on_target(Run *run, const Record *record, Error *error) {
    const Target *target = record->value;
    const bool names_year = period_year(target->period) != 0;
    if (!known(target->saidi.daily_limit) && !text_given(target->reason))
        return FAIL(error, ERROR_DATA,
                    "this target has neither saidi_daily_limit nor saidi_annual_limit");
    const size_t number = names_add(&areas, target->area);
    ARRAY_EXTEND(&standards, number + 1);
    if (!standard_add(&standards.items[number], target, year_start, error))
        return false;
    if (target->period.length && !names_year)
        run_tally(run, FINDING_PERIOD_NOT_YEAR,
                  "period %.*s is not a year such as 2022 or 2022-23, so its target holds for "
                  "every year",
                  TEXT_ARGS(target->period));
    return true;
}

static bool on_day(Run *run, const Record *record, Error *error) {
    (void)run;
    return days_collect(&history, record->value, error);
}

static void write_verdict(void *run, const Verdict *verdict) {
    run_write(run, &verdict_type, verdict);
    if (text_given(verdict->reason))
        run_tally(run, FINDING_NO_VERDICT, "no verdict on %.*s%s: %.*s", TEXT_ARGS(verdict->period),
                  area_phrase(verdict->area).text, TEXT_ARGS(verdict->reason));
}

static void warn_of_opening(Run *run, const Series *series, Date opening) {
    const int year = reporting_year(year_start, opening);
    const bool is_mid_year = years_span(year_start, year, year).from != opening;
    if (is_mid_year)
        run_tally(run, FINDING_SPLIT_YEAR,
                  "the assessment opens on %s, within %s, which is not judged; is --year-start "
                  "right?",
                  date_string(opening).text, year_label(year_start, year).text);
    if (reporting_year(year_start, series->span.to) < year + is_mid_year)
        run_tally(run, FINDING_NO_YEARS,
                  "no year%s starts on or after %s, so none is judged (--from)",
                  area_phrase(series->area).text, date_string(opening).text);
}

static void write_series(Run *run, const Series *series) {
    static const Standard none;
    const size_t number = names_find(&areas, series->area);
    const Standard *standard = number == NOT_FOUND ? &none : &standards.items[number];
    const Date opening = from == NO_DATE ? standard_opening(standard, year_start) : from;
    verdicts_visit(series, standard, year_start, opening, write_verdict, run);
    if (opening != NO_DATE)
        warn_of_opening(run, series, opening);
}

static bool finish(Run *run, Error *error) {
    if (history.series.count && !standards.count)
        return FAIL(error, ERROR_DATA,
                    "no target was read; put rel-target first, or give --with FILE");
    for (size_t i = 0; i < standards.count; i++) {
        const bool *has = standards.items[i].has;
        if (!has[0] && (has[1] || has[2]))
            return FAIL(error, ERROR_DATA, "assessment year 1%s has no target",
                        area_phrase(names_key(&areas, i)).text);
    }
    for (size_t i = 0; i < history.series.count; i++)
        write_series(run, &history.series.items[i]);
    days_warn_of_missing(run, &history);
    return true;
}

static const Input inputs[] = {
    {&day_type, on_day, SUMMED},
    {&target_type, on_target, PASSED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-comply",
    .summary = "judge each year against its targets",
    .example = "rel-synth --type day --years 6 | rel-threshold --history all | rel-tag | "
               "rel-target | rel-comply",
    .options = options,
    .inputs = inputs,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
