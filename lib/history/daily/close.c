#include "core/base/memory.h"
#include "history/daily/internal.h"

static int compare_sightings(const void *left, const void *right) {
    const int order = memcmp(left, right, offsetof(Sighting, date));
    return order ? order : COMPARE(((const Sighting *)left)->date, ((const Sighting *)right)->date);
}

static void count_outages_by_id(Ledger *ledger) {
    const size_t count = names_count(&ledger->sightings);
    Sighting *all = memory_zeroed(count, sizeof *all);
    for (size_t i = 0; i < count; i++)
        memcpy(&all[i], names_key(&ledger->sightings, i).bytes, sizeof *all);
    array_sort(all, count, sizeof *all, compare_sightings);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || memcmp(&all[i], &all[i - 1], offsetof(Sighting, date)) != 0 ||
            all[i].date - all[i - 1].date > SAME_OUTAGE_DAYS)
            ledger_post(ledger, ledger_cell_at(&ledger->areas.items[all[i].area], all[i].date),
                        all[i].kind, 1);
    free(all);
}

static bool check_sums(const Ledger *ledger, size_t cell, Date date, Text area, Error *error) {
    for (size_t column = 0; column < COLUMNS; column++)
        if (!isfinite(ledger_sum(ledger, cell, column)))
            return FAIL(error, ERROR_DATA,
                        "the sums of %s%s are too large to hold; look for a mistyped number",
                        date_string(date).text, area_phrase(area).text);
    return true;
}

bool ledger_check_cell(Ledger *ledger, size_t area, Date date, size_t cell, Error *error) {
    const Text name = names_key(&ledger->area_names, area);
    const Origin origin = ledger->cells.items[cell].origin;
    if (origin == FROM_NOTHING)
        return FAIL(error, ERROR_DATA, "%s%s has a share record but no day record",
                    date_string(date).text, area_phrase(name).text);
    for (BaseKind kind = 0; origin == FROM_DAYS && kind < BASE_KINDS; kind++) {
        const double own = ledger_own_base(ledger, cell, kind);
        const double stated = ledger_stated_base(ledger, area, kind, date);
        if (islessgreater(own, stated))
            return FAIL(error, ERROR_DATA,
                        "served is %.15g in the day record of %s%s, but is given as %.15g", own,
                        date_string(date).text, area_phrase(name).text, stated);
    }
    return check_sums(ledger, cell, date, name, error);
}

bool ledger_fail_for_served(const Ledger *ledger, Text area, Error *error) {
    if (area.length)
        return FAIL(error, ERROR_DATA,
                    "customers served are unknown%s: give it a served record (--with FILE), or a "
                    "served field in its rows",
                    area_phrase(area).text);
    return FAIL(error, ERROR_USAGE,
                "customers served are unknown: give --served N, or a served "
                "record (--with FILE)%s",
                ledger->census.timelines.count ? " for the whole system" : "");
}

static void note_partial(const Ledger *ledger, size_t cell, LedgerDoubts *doubts) {
    const SumSet partial = ledger->cells.items[cell].unknown & ledger->stated;
    if (partial && doubts->partial_days++ == 0)
        while (!(partial & SUM_BIT(doubts->partial_sum)))
            doubts->partial_sum++;
}

static bool check_area(Ledger *ledger, size_t number, LedgerDoubts *doubts, Error *error) {
    const Area *area = &ledger->areas.items[number];
    const Text name = names_key(&ledger->area_names, number);
    bool needs_served = ledger->columns[COLUMN_SAIDI].count == 0;
    for (Date date = ledger->span.from; date <= ledger->span.to; date++) {
        const size_t cell = ledger_cell_at(area, date);
        if (cell == NOT_FOUND)
            continue;
        if (!ledger_check_cell(ledger, number, date, cell, error))
            return false;
        needs_served |= ledger_sum(ledger, cell, SUM_CI) + ledger_sum(ledger, cell, SUM_CMI) > 0;
        note_partial(ledger, cell, doubts);
    }
    const Date date = area->most_customers > 0 ? area->most_customers_date : ledger->span.from;
    const double served = ledger_day(ledger, number, date, NOT_FOUND).base[BASE_CUSTOMERS];
    if (area->most_customers > served && doubts->crowded_areas++ == 0) {
        doubts->crowded_area = name;
        doubts->crowded_date = date;
    }
    return known(served) || !needs_served || ledger->rules.served_is_optional ||
           ledger_fail_for_served(ledger, name, error);
}

// A selection such as one cause may rightly be quiet for a season, so then only the whole log
// is judged.
static void find_gaps(const Ledger *ledger, Gaps *gaps) {
    gaps_find(&ledger->active, ledger->span, NO_TEXT, gaps);
    if (gaps->count || ledger->leaves_rows_out || ledger->areas.count == 1)
        return;
    for (size_t i = 0; i < ledger->areas.count; i++)
        gaps_find(&ledger->areas.items[ledger->order[i]].active, ledger->span,
                  names_key(&ledger->area_names, ledger->order[i]), gaps);
}

static bool add_last_revisions(Ledger *ledger, Error *error) {
    for (size_t i = 0; i < ledger->revisions.days.count; i++) {
        RevisedDay *last = &ledger->revisions.days.items[i];
        if (!revised_day_settle(last, error) || !ledger_add_day(ledger, &last->day, error))
            return false;
        for (size_t j = 0; j < last->shares.count; j++)
            if (!ledger_add_share(ledger, &last->shares.items[j], error))
                return false;
    }
    return true;
}

// A share of a date that no day reaches would otherwise go unnoticed.
static bool check_stray_shares(Ledger *ledger, Error *error) {
    for (size_t i = 0; ledger->shares.count && i < ledger->areas.count; i++) {
        const DateMap *cells = &ledger->areas.items[i].cells;
        for (uint32_t at = 0; at < cells->count; at++) {
            const Date date = cells->first + (Date)at;
            if (cells->values[at] && !span_holds(ledger->span, date))
                return ledger_check_cell(ledger, i, date, cells->values[at] - 1, error);
        }
    }
    return true;
}

Span ledger_span(const Ledger *ledger) {
    const Span window = ledger->rules.window;
    return (Span){window.from != NO_DATE ? window.from : ledger->seen.from,
                  window.to != NO_DATE ? window.to : ledger->seen.to};
}

bool ledger_check_areas(const Ledger *ledger, Error *error) {
    return !known(ledger->rules.base[BASE_CUSTOMERS]) || ledger->areas.count <= 1 ||
           FAIL(error, ERROR_USAGE, "--served is one count, but the days are of several areas");
}

bool ledger_close(Ledger *ledger, LedgerDoubts *doubts, Error *error) {
    *doubts = (LedgerDoubts){0};
    if (!add_last_revisions(ledger, error))
        return false;
    ledger->span = ledger_span(ledger);
    doubts->misses_window =
        span_days(ledger->seen) && !span_days(span_overlap(ledger->seen, ledger->span));
    if (!check_stray_shares(ledger, error) || !ledger_check_areas(ledger, error))
        return false;
    if (!span_days(ledger->span))
        return true;
    if (!ledger->areas.count)
        ledger_area(ledger, NO_TEXT);
    ledger->order = names_sorted(&ledger->area_names);
    for (size_t i = 0; i < ledger->areas.count; i++)
        if (!check_area(ledger, ledger->order[i], doubts, error))
            return false;
    if (!ledger->rules.live)
        count_outages_by_id(ledger);
    find_gaps(ledger, &doubts->gaps);
    return true;
}
