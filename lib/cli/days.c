#include "cli/days.h"

bool days_require(const Day *day, DailyIndex index, Error *error) {
    if (known(day_index(day, index)))
        return true;
    if (known(day->sum[index == INDEX_SAIDI ? SUM_CMI : SUM_CI]))
        return FAIL(error, ERROR_DATA, "this day has no served; rel-daily --served N adds it");
    return FAIL(error, ERROR_DATA, "this day has neither saifi nor ci");
}

bool days_collect(History *history, const Day *day, Error *error) {
    return days_require(day, INDEX_SAIDI, error) && history_add(history, day, error);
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
    run_warn(run, "missing_days", missing,
             "%lld %s missing, the first %s%s; a missing day is unknown, not zero (rel-daily "
             "fills in zeros)",
             (long long)missing, missing == 1 ? "date is" : "dates are", date_string(date).text,
             area_phrase(first->area).text);
}
