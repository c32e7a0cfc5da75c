// From the cells to days and shares.
#include "history/daily/internal.h"

#include "history/outage/records.h"

double day_sums_stated_base(DaySums *day_sums, size_t area, BaseKind kind, Date date) {
    if (known(day_sums->rules.base[kind]))
        return day_sums->rules.base[kind];
    const Timeline *timeline = served_counts_find(
        &day_sums->served_counts, (Group){.area = names_key(&day_sums->area_names, area)});
    return timeline ? timeline_at(timeline, date)[kind] : NAN;
}

// The latest that a row or day gave up to the date, or else the earliest after it.
static double search_base(const DaySums *day_sums, const Area *area, BaseKind kind, Date date) {
    const Span seen = day_sums->bases[kind].count ? day_sums->seen : (Span){date, date};
    double base = NAN;
    for (Date at = date; at >= seen.from && !known(base); at--)
        base = day_sums_own_base(day_sums, day_sums_cell_at(area, at), kind);
    for (Date at = date + 1; at <= seen.to && !known(base); at++)
        base = day_sums_own_base(day_sums, day_sums_cell_at(area, at), kind);
    return base;
}

static void carry_bases(const DaySums *day_sums, Area *area, Date date) {
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        area->carried[kind] =
            area->carried_to == date - 1
                ? known_or(day_sums_own_base(day_sums, day_sums_cell_at(area, date), kind),
                           area->carried[kind])
                : search_base(day_sums, area, kind, date);
    area->carried_to = date;
}

size_t day_sums_area_count(const DaySums *day_sums) {
    return day_sums->order ? day_sums->areas.count : 0;
}

Text day_sums_area_name(const DaySums *day_sums, size_t position) {
    const Text name = names_key(&day_sums->area_names, day_sums->order[position]);
    return name.length ? name : NO_TEXT;
}

double day_sums_served(DaySums *day_sums, Text area, Date date) {
    const size_t number = names_find(&day_sums->area_names, area);
    const double stated = day_sums_stated_base(day_sums, number, BASE_CUSTOMERS, date);
    return known(stated)
               ? stated
               : search_base(day_sums, &day_sums->areas.items[number], BASE_CUSTOMERS, date);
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

static Flag has_mv(const DaySums *day_sums, size_t cell) {
    if (!day_sums->states_mv && !(day_sums->stated & SUM_BIT(SUM_MV_OUTAGES)))
        return FLAG_UNKNOWN;
    const DayCell found = cell == NOT_FOUND ? (DayCell){0} : day_sums->cells.items[cell];
    return found.has_mv ? FLAG_YES : found.lacks_mv ? FLAG_UNKNOWN : FLAG_NO;
}

Day day_sums_day(DaySums *day_sums, size_t area, Date date, size_t cell) {
    Area *state = &day_sums->areas.items[area];
    const Text name = names_key(&day_sums->area_names, area);
    const Boundary boundary =
        day_sums->cells.count ? day_sums->summed_by : day_sums->rules.boundary;
    Day day = BLANK(Day, day_type);
    day.date = date;
    day.area = name.length ? name : NO_TEXT;
    day.sustained_minutes = boundary.minutes;
    day.sustained_inclusive = boundary.inclusive;
    day.synthetic = day_sums->synthetic;
    day.has_mv = has_mv(day_sums, cell);
    carry_bases(day_sums, state, date);
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        day.base[kind] =
            known_or(day_sums_stated_base(day_sums, area, kind, date), state->carried[kind]);
    const SumSet stated = day_sums->stated ? day_sums->stated : SUM_BITS(SUM_CI, SUM_CMI);
    const SumSet unknown = cell == NOT_FOUND ? 0 : day_sums->cells.items[cell].unknown;
    for (SumKind kind = 0; kind < SUM_KINDS; kind++)
        if (stated & ~unknown & SUM_BIT(kind))
            day.sum[kind] = day_sums_sum(day_sums, cell, kind);
    const double served = day.base[BASE_CUSTOMERS];
    day.saidi = settle_index(&day.sum[SUM_CMI], day_sums_sum(day_sums, cell, COLUMN_SAIDI), served);
    day.saifi = settle_index(&day.sum[SUM_CI], day_sums_sum(day_sums, cell, COLUMN_SAIFI), served);
    return day;
}

static Share make_share(DaySums *day_sums, const Day *day, ListedShare listed) {
    const ShareSums *sums = listed.sums;
    Share share = {.date = day->date,
                   .area = day->area,
                   .revision = day->revision,
                   .ci = sum_value(sums->ci),
                   .cmi = sum_value(sums->cmi),
                   .cost = sums->lacks_cost ? NAN : sum_value(sums->cost)};
    share_label_split(listed.label, &share.by, &share.value);
    const Timeline *own =
        served_counts_find(&day_sums->served_counts, (Group){day->area, share.by, share.value});
    if (!own)
        own = served_counts_find(&day_sums->served_counts, (Group){NO_TEXT, share.by, share.value});
    share.served = known_or(sums->served, own ? timeline_at(own, day->date)[BASE_CUSTOMERS] : NAN);
    return share;
}

static int compare_labels(const void *a, const void *b) {
    return text_compare(((const ListedShare *)a)->label, ((const ListedShare *)b)->label);
}

void day_sums_visit_shares(DaySums *day_sums, const Day *day, size_t cell, DayVisitor visitor) {
    if (cell == NOT_FOUND || !visitor.share)
        return;
    day_sums->listed.count = 0;
    const CellShares *shares = &day_sums->cells.items[cell].shares;
    for (uint32_t i = 0; i < shares->slot_count; i++)
        if (shares->slots[i].is_used)
            ARRAY_PUSH(&day_sums->listed,
                       (ListedShare){names_key(&day_sums->labels, shares->slots[i].label),
                                     &shares->slots[i]});
    ARRAY_SORT(&day_sums->listed, compare_labels);
    for (size_t i = 0; i < day_sums->listed.count; i++) {
        const Share share = make_share(day_sums, day, day_sums->listed.items[i]);
        if (share.ci > 0 || share.cmi > 0 || share.cost > 0)
            visitor.share(visitor.context, &share);
    }
}

void day_sums_visit(DaySums *day_sums, DayVisitor visitor) {
    for (int32_t offset = 0; offset < span_days(day_sums->span); offset++)
        for (size_t i = 0; i < day_sums->areas.count; i++) {
            const size_t area = day_sums->order[i];
            const Date date = day_sums->span.from + offset;
            const size_t cell = day_sums_cell_at(&day_sums->areas.items[area], date);
            const Day day = day_sums_day(day_sums, area, date, cell);
            visitor.day(visitor.context, &day);
            day_sums_visit_shares(day_sums, &day, cell, visitor);
        }
}
