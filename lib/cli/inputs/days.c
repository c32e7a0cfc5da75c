#include "cli/inputs/days.h"

bool days_require(const Day *day, DailyIndex index, Error *error) {
    if (known(day_index(day, index)))
        return true;
    if (known(day->sum[index == INDEX_SAIDI ? SUM_CMI : SUM_CI]))
        return FAIL(error, ERROR_DATA, "this day has no served; rel-daily --served N adds it");
    return FAIL(error, ERROR_DATA, "this day has neither saifi nor ci");
}

bool days_require_reading(const Day *day, Measure measure, bool has_gate, Error *error) {
    const Reading reading = reading_of(day, measure);
    if (known(reading.value) && (!has_gate || known(reading.caidi)))
        return true;
    if (!days_require(day, measure.index, error))
        return false;
    if (has_gate && !days_require(day, INDEX_SAIFI, error)) {
        error_prefix(error, "the two-step rule needs CAIDI, but ");
        return false;
    }
    if (known(reading.value) && measure.mv_only && !known(day_sum(day, SUM_MV_OUTAGES)))
        return FAIL(error, ERROR_DATA,
                    "--mv-only needs mv_outages, which %s%s lacks; rel-daily counts them if each "
                    "of the day's outages has a voltage",
                    date_string(day->date).text, area_phrase(day->area).text);
    return FAIL(error, ERROR_DATA,
                "this day has planned outages but no served, so their part is unknown");
}

bool days_collect(History *history, const Day *day, Error *error) {
    return days_require(day, INDEX_SAIDI, error) && history_add(history, day, error);
}

bool days_collect_tagged(Run *run, History *history, const Day *day, const Normalising *rules,
                         Error *error) {
    const Measure unplanned = {INDEX_SAIDI, .unplanned = true};
    if (known(rules->planned_weight) && !days_require_reading(day, unplanned, false, error))
        return false;
    if (!day->med && run_has_passed(run, "threshold") && !run_record_has(run, "med"))
        run_tally(run, FINDING_NOT_TAGGED,
                  "there are thresholds, but days are not tagged, so none is taken for a major "
                  "event day; put rel-tag after rel-threshold");
    const bool is_capped =
        rules->meds == MEDS_CAP && day->med == FLAG_YES && !day_has_own_normal(day);
    if (is_capped && !known(day->t_med))
        run_tally(run, FINDING_NO_CAP,
                  "%s%s is a major event day with no t_med to be capped at, so its normal figures "
                  "are unknown",
                  date_string(day->date).text, area_phrase(day->area).text);
    if (is_capped && known(day->saifi) && !known(day->t_med_saifi))
        run_tally(run, FINDING_NO_SAIFI_CAP,
                  "SAIFI has no threshold to be capped at, so normal SAIFI is unknown where there "
                  "is a major event day; rel-threshold --index both gives it one");
    return days_collect(history, day, error);
}

void days_warn_of_missing(Run *run, const History *history) {
    Count missing = 0;
    const Series *first = NULL;
    for (size_t i = 0; i < history->series.count; i++) {
        const Series *series = &history->series.items[i];
        missing += span_days(series->span) - series->day_count;
        first = missing && !first ? series : first;
    }
    if (!first)
        return;
    Date date = first->span.from;
    while (date_map_get(&first->starts, date))
        date++;
    run_warn(run, FINDING_MISSING_DAYS, missing,
             "%lld %s missing, the first %s%s; a missing day is unknown, not zero (rel-daily "
             "fills in zeros)",
             (long long)missing, missing == 1 ? "date is" : "dates are", date_string(date).text,
             area_phrase(first->area).text);
}
