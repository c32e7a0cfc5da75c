#include "base/memory.h"
#include "history/ledger_state.h"

// Rows of one id that start further apart than this are taken for a number that was used again.
enum { SAME_OUTAGE_DAYS = 30 };

static double column_at(const Ledger *ledger, size_t column, size_t cell) {
    return cell < ledger->columns[column].count ? sum_value(ledger->columns[column].items[cell])
                                                : 0;
}

static size_t cell_at(const Area *area, Date date) {
    const uint32_t number = date_map_get(&area->cells, date);
    return number ? number - 1 : NOT_FOUND;
}

static double base_in_cell(const Ledger *ledger, BaseKind kind, size_t cell) {
    const Doubles *bases = &ledger->bases[kind];
    return cell < bases->count && bases->items[cell] > 0 ? bases->items[cell] : NAN;
}

// What the options say, or else the served records; NaN if neither does.
static double stated_base(const Ledger *ledger, const Timeline *timeline, BaseKind kind,
                          Date date) {
    return known_or(ledger->rules.base[kind], timeline ? timeline_at(timeline, date)[kind] : NAN);
}

static const Timeline *timeline_of(Ledger *ledger, size_t area) {
    return census_find(&ledger->census, (Group){.area = names_key(&ledger->area_names, area)});
}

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
            ledger_post(ledger, cell_at(&ledger->areas.items[all[i].area], all[i].date),
                        all[i].kind, 1);
    free(all);
}

static int compare_shares(const void *left, const void *right) {
    const ShareKey a = ((const ShareSums *)left)->key;
    const ShareKey b = ((const ShareSums *)right)->key;
    return a.cell != b.cell ? COMPARE(a.cell, b.cell) : COMPARE(a.label, b.label);
}

// Afterwards the labels are numbered in the order of their texts.
static void sort_shares(Ledger *ledger) {
    size_t *order = names_sorted(&ledger->labels);
    uint32_t *rank = memory_zeroed(names_count(&ledger->labels), sizeof *rank);
    Names sorted = {0};
    for (size_t i = 0; i < names_count(&ledger->labels); i++)
        rank[order[i]] = (uint32_t)names_add(&sorted, names_key(&ledger->labels, order[i]));
    for (size_t i = 0; i < ledger->shares.count; i++)
        ledger->shares.items[i].key.label = rank[ledger->shares.items[i].key.label];
    names_free(&ledger->share_keys);
    names_free(&ledger->labels);
    ledger->labels = sorted;
    ARRAY_SORT(&ledger->shares, compare_shares);
    free(rank);
    free(order);
}

static bool check_cell(Ledger *ledger, size_t area, Date date, size_t cell, Error *error) {
    const Text name = names_key(&ledger->area_names, area);
    const Timeline *timeline = timeline_of(ledger, area);
    const Origin origin = ledger->cells.items[cell].origin;
    if (origin == FROM_NOTHING)
        return FAIL(error, ERROR_DATA, "%s%s has a share record but no day record",
                    date_string(date).text, area_phrase(name).text);
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++) {
        const double own = base_in_cell(ledger, kind, cell);
        const double stated = stated_base(ledger, timeline, kind, date);
        if (origin == FROM_DAYS && islessgreater(own, stated))
            return FAIL(error, ERROR_DATA,
                        "served is %.15g in the day record of %s%s, but is given as %.15g", own,
                        date_string(date).text, area_phrase(name).text, stated);
        double *earliest = &ledger->areas.items[area].carried[kind];
        *earliest = known_or(*earliest, own);
    }
    return true;
}

static bool fail_for_served(const Ledger *ledger, Text area, Error *error) {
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
    Area *area = &ledger->areas.items[number];
    const Text name = names_key(&ledger->area_names, number);
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        area->carried[kind] = NAN;
    bool needs_served = ledger->columns[COLUMN_SAIDI].count == 0;
    for (Date date = ledger->span.from; date <= ledger->span.to; date++) {
        const size_t cell = cell_at(area, date);
        if (cell == NOT_FOUND)
            continue;
        if (!check_cell(ledger, number, date, cell, error))
            return false;
        needs_served |= column_at(ledger, SUM_CI, cell) + column_at(ledger, SUM_CMI, cell) > 0;
        note_partial(ledger, cell, doubts);
    }
    const Date date = area->most_customers_date;
    const double served =
        known_or(stated_base(ledger, timeline_of(ledger, number), BASE_CUSTOMERS, date),
                 known_or(base_in_cell(ledger, BASE_CUSTOMERS, cell_at(area, date)),
                          area->carried[BASE_CUSTOMERS]));
    if (area->most_customers > served && doubts->crowded_areas++ == 0) {
        doubts->crowded_area = name;
        doubts->crowded_date = date;
    }
    return known(served) || !needs_served || fail_for_served(ledger, name, error);
}

static void note_gaps(const DateMap *active, Span span, Text area, LedgerDoubts *doubts) {
    Spans gaps = {0};
    gaps_find(active, span, &gaps);
    for (size_t i = 0; i < gaps.count; i++)
        if (doubts->gaps++ == 0 || span_days(gaps.items[i]) > span_days(doubts->longest_gap)) {
            doubts->longest_gap = gaps.items[i];
            doubts->gap_area = area;
        }
    ARRAY_FREE(&gaps);
}

// A selection such as one cause may rightly be quiet for a season, so then only the whole log
// is judged.
static void find_gaps(const Ledger *ledger, LedgerDoubts *doubts) {
    note_gaps(&ledger->active, ledger->span, NO_TEXT, doubts);
    if (doubts->gaps || ledger->leaves_rows_out || ledger->areas.count == 1)
        return;
    for (size_t i = 0; i < ledger->areas.count; i++)
        note_gaps(&ledger->areas.items[ledger->order[i]].active, ledger->span,
                  names_key(&ledger->area_names, ledger->order[i]), doubts);
}

bool ledger_close(Ledger *ledger, LedgerDoubts *doubts, Error *error) {
    const Span window = ledger->rules.window;
    *doubts = (LedgerDoubts){0};
    ledger->span = (Span){window.from != NO_DATE ? window.from : ledger->seen.from,
                          window.to != NO_DATE ? window.to : ledger->seen.to};
    doubts->misses_window =
        span_days(ledger->seen) && !span_days(span_overlap(ledger->seen, ledger->span));
    if (!span_days(ledger->span))
        return true;
    if (!ledger->areas.count)
        ledger_area(ledger, NO_TEXT);
    if (!ledger->stated)
        ledger->stated = SUM_BITS(SUM_CI, SUM_CMI);
    if (!ledger->cells.count)
        ledger->summed_by = ledger->rules.boundary;
    if (known(ledger->rules.base[BASE_CUSTOMERS]) && ledger->areas.count > 1)
        return FAIL(error, ERROR_USAGE, "--served is one count, but the days are of several areas");
    ledger->order = names_sorted(&ledger->area_names);
    for (size_t i = 0; i < ledger->areas.count; i++)
        if (!check_area(ledger, ledger->order[i], doubts, error))
            return false;
    count_outages_by_id(ledger);
    sort_shares(ledger);
    find_gaps(ledger, doubts);
    return true;
}

// Joins a sum with the part of its index that came without one.
static double settle_index(double *sum, double bare, double served) {
    if (!known(served)) {
        const double index = known(*sum) ? bare : NAN;
        *sum = NAN;
        return index;
    }
    *sum += bare * served;
    return *sum / served;
}

static Day make_day(Ledger *ledger, size_t number, Date date, size_t cell) {
    Area *area = &ledger->areas.items[number];
    const Text name = names_key(&ledger->area_names, number);
    const Timeline *timeline = timeline_of(ledger, number);
    Day day = day_blank();
    day.date = date;
    day.area = name.length ? name : NO_TEXT;
    day.sustained_minutes = ledger->summed_by.minutes;
    day.sustained_inclusive = ledger->summed_by.inclusive;
    day.synthetic = ledger->synthetic;
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++) {
        area->carried[kind] = known_or(base_in_cell(ledger, kind, cell), area->carried[kind]);
        day.base[kind] = known_or(stated_base(ledger, timeline, kind, date), area->carried[kind]);
    }
    const SumSet unknown = cell == NOT_FOUND ? 0 : ledger->cells.items[cell].unknown;
    for (SumKind kind = 0; kind < SUM_KINDS; kind++)
        if (ledger->stated & ~unknown & SUM_BIT(kind))
            day.sum[kind] = column_at(ledger, kind, cell);
    const double served = day.base[BASE_CUSTOMERS];
    day.saidi = settle_index(&day.sum[SUM_CMI], column_at(ledger, COLUMN_SAIDI, cell), served);
    day.saifi = settle_index(&day.sum[SUM_CI], column_at(ledger, COLUMN_SAIFI, cell), served);
    return day;
}

static bool is_of_earlier_cell(const void *share, const void *cell) {
    return ((const ShareSums *)share)->key.cell < *(const size_t *)cell;
}

static Share make_share(Ledger *ledger, const Day *day, const ShareSums *sums) {
    Share share = {.date = day->date,
                   .area = day->area,
                   .revision = day->revision,
                   .ci = sum_value(sums->ci),
                   .cmi = sum_value(sums->cmi),
                   .cost = sums->lacks_cost ? NAN : sum_value(sums->cost)};
    share_label_split(names_key(&ledger->labels, sums->key.label), &share.by, &share.value);
    const Timeline *own = census_find(&ledger->census, (Group){day->area, share.by, share.value});
    if (!own)
        own = census_find(&ledger->census, (Group){NO_TEXT, share.by, share.value});
    share.served = known_or(sums->served, own ? timeline_at(own, day->date)[BASE_CUSTOMERS] : NAN);
    return share;
}

static void visit_day(Ledger *ledger, size_t area, Date date, DayVisitor visitor) {
    const size_t cell = cell_at(&ledger->areas.items[area], date);
    const Day day = make_day(ledger, area, date, cell);
    visitor.day(visitor.context, &day);
    for (size_t i = ARRAY_COUNT_BEFORE(&ledger->shares, is_of_earlier_cell, &cell);
         i < ledger->shares.count && ledger->shares.items[i].key.cell == cell; i++) {
        const Share share = make_share(ledger, &day, &ledger->shares.items[i]);
        visitor.share(visitor.context, &share);
    }
}

void ledger_visit(Ledger *ledger, DayVisitor visitor) {
    for (int32_t offset = 0; offset < span_days(ledger->span); offset++)
        for (size_t i = 0; i < ledger->areas.count; i++)
            visit_day(ledger, ledger->order[i], ledger->span.from + offset, visitor);
}
