#include "core/base/memory.h"
#include "history/daily/internal.h"

static int compare_counted_ids(const void *left, const void *right) {
    const int order = memcmp(left, right, offsetof(CountedId, date));
    return order ? order
                 : COMPARE(((const CountedId *)left)->date, ((const CountedId *)right)->date);
}

static void count_outages_by_id(DaySums *day_sums) {
    const size_t count = names_count(&day_sums->counted_ids);
    CountedId *all = memory_zeroed(count, sizeof *all);
    for (size_t i = 0; i < count; i++)
        memcpy(&all[i], names_key(&day_sums->counted_ids, i).bytes, sizeof *all);
    array_sort(all, count, sizeof *all, compare_counted_ids);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || memcmp(&all[i], &all[i - 1], offsetof(CountedId, date)) != 0 ||
            all[i].date - all[i - 1].date > SAME_OUTAGE_DAYS)
            day_sums_post(day_sums,
                          day_sums_cell_at(&day_sums->areas.items[all[i].area], all[i].date),
                          all[i].kind, 1);
    free(all);
}

static bool check_sums(const DaySums *day_sums, size_t cell, Date date, Text area, Error *error) {
    for (size_t column = 0; column < COLUMNS; column++)
        if (!isfinite(day_sums_sum(day_sums, cell, column)))
            return FAIL(error, ERROR_DATA,
                        "the sums of %s%s are too large to hold; look for a mistyped number",
                        date_string(date).text, area_phrase(area).text);
    return true;
}

bool day_sums_check_cell(DaySums *day_sums, size_t area, Date date, size_t cell, Error *error) {
    const Text name = names_key(&day_sums->area_names, area);
    const DayOrigin origin = day_sums->cells.items[cell].origin;
    if (origin == FROM_NOTHING)
        return FAIL(error, ERROR_DATA, "%s%s has a share record but no day record",
                    date_string(date).text, area_phrase(name).text);
    for (BaseKind kind = 0; origin == FROM_DAYS && kind < BASE_KINDS; kind++) {
        const double own = day_sums_own_base(day_sums, cell, kind);
        const double stated = day_sums_stated_base(day_sums, area, kind, date);
        if (islessgreater(own, stated))
            return FAIL(error, ERROR_DATA,
                        "served is %.15g in the day record of %s%s, but is given as %.15g", own,
                        date_string(date).text, area_phrase(name).text, stated);
    }
    return check_sums(day_sums, cell, date, name, error);
}

bool day_sums_fail_for_served(const DaySums *day_sums, Text area, Error *error) {
    if (area.length)
        return FAIL(error, ERROR_DATA,
                    "customers served are unknown%s: give it a served record (--with FILE), or a "
                    "served field in its rows",
                    area_phrase(area).text);
    return FAIL(error, ERROR_USAGE,
                "customers served are unknown: give --served N, or a served "
                "record (--with FILE)%s",
                day_sums->served_counts.timelines.count ? " for the whole system" : "");
}

static void note_partial(const DaySums *day_sums, size_t cell, DaySumDoubts *doubts) {
    const SumSet partial = day_sums->cells.items[cell].unknown & day_sums->stated;
    if (partial && doubts->partial_days++ == 0)
        while (!(partial & SUM_BIT(doubts->partial_sum)))
            doubts->partial_sum++;
}

static bool check_area(DaySums *day_sums, size_t number, DaySumDoubts *doubts, Error *error) {
    const Area *area = &day_sums->areas.items[number];
    const Text name = names_key(&day_sums->area_names, number);
    bool needs_served = day_sums->columns[COLUMN_SAIDI].count == 0;
    for (Date date = day_sums->span.from; date <= day_sums->span.to; date++) {
        const size_t cell = day_sums_cell_at(area, date);
        if (cell == NOT_FOUND)
            continue;
        if (!day_sums_check_cell(day_sums, number, date, cell, error))
            return false;
        needs_served |=
            day_sums_sum(day_sums, cell, SUM_CI) + day_sums_sum(day_sums, cell, SUM_CMI) > 0;
        note_partial(day_sums, cell, doubts);
    }
    const Date date = area->most_customers > 0 ? area->most_customers_date : day_sums->span.from;
    const double served = day_sums_day(day_sums, number, date, NOT_FOUND).base[BASE_CUSTOMERS];
    if (area->most_customers > served && doubts->crowded_areas++ == 0) {
        doubts->crowded_area = name;
        doubts->crowded_date = date;
    }
    return known(served) || !needs_served || day_sums->rules.served_is_optional ||
           day_sums_fail_for_served(day_sums, name, error);
}

// A selection such as one cause may rightly be quiet for a season, so then only the whole log
// is judged.
static void find_gaps(const DaySums *day_sums, Gaps *gaps) {
    gaps_find(&day_sums->active, day_sums->span, NO_TEXT, gaps);
    if (gaps->count || day_sums->leaves_rows_out || day_sums->areas.count == 1)
        return;
    for (size_t i = 0; i < day_sums->areas.count; i++)
        gaps_find(&day_sums->areas.items[day_sums->order[i]].active, day_sums->span,
                  names_key(&day_sums->area_names, day_sums->order[i]), gaps);
}

static bool add_last_revisions(DaySums *day_sums, Error *error) {
    for (size_t i = 0; i < day_sums->revisions.days.count; i++) {
        RevisedDay *last = &day_sums->revisions.days.items[i];
        if (!revised_day_settle(last, error) || !day_sums_add_day(day_sums, &last->day, error))
            return false;
        for (size_t j = 0; j < last->shares.count; j++)
            if (!day_sums_add_share(day_sums, &last->shares.items[j], error))
                return false;
    }
    return true;
}

// A share of a date that no day reaches would otherwise go unnoticed.
static bool check_stray_shares(DaySums *day_sums, Error *error) {
    for (size_t i = 0; names_count(&day_sums->labels) && i < day_sums->areas.count; i++) {
        const DateMap *cells = &day_sums->areas.items[i].cells;
        for (uint32_t at = 0; at < cells->count; at++) {
            const Date date = cells->first + (Date)at;
            if (cells->values[at] && !span_holds(day_sums->span, date))
                return day_sums_check_cell(day_sums, i, date, cells->values[at] - 1, error);
        }
    }
    return true;
}

Span day_sums_span(const DaySums *day_sums) {
    const Span window = day_sums->rules.window;
    return (Span){window.from != NO_DATE ? window.from : day_sums->seen.from,
                  window.to != NO_DATE ? window.to : day_sums->seen.to};
}

bool day_sums_check_areas(const DaySums *day_sums, Error *error) {
    return !known(day_sums->rules.base[BASE_CUSTOMERS]) || day_sums->areas.count <= 1 ||
           FAIL(error, ERROR_USAGE, "--served is one count, but the days are of several areas");
}

bool day_sums_close(DaySums *day_sums, DaySumDoubts *doubts, Error *error) {
    *doubts = (DaySumDoubts){0};
    if (!add_last_revisions(day_sums, error))
        return false;
    day_sums->span = day_sums_span(day_sums);
    doubts->misses_window =
        span_days(day_sums->seen) && !span_days(span_overlap(day_sums->seen, day_sums->span));
    if (!check_stray_shares(day_sums, error) || !day_sums_check_areas(day_sums, error))
        return false;
    if (!span_days(day_sums->span))
        return true;
    if (!day_sums->areas.count)
        day_sums_area(day_sums, NO_TEXT);
    day_sums->order = names_sorted(&day_sums->area_names);
    for (size_t i = 0; i < day_sums->areas.count; i++)
        if (!check_area(day_sums, day_sums->order[i], doubts, error))
            return false;
    if (!day_sums->rules.live)
        count_outages_by_id(day_sums);
    find_gaps(day_sums, &doubts->gaps);
    return true;
}
