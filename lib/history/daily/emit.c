// From the ledger's cells to days and shares.
#include "history/daily/internal.h"

double ledger_stated_base(Ledger *ledger, size_t area, BaseKind kind, Date date) {
    if (known(ledger->rules.base[kind]))
        return ledger->rules.base[kind];
    const Timeline *timeline =
        census_find(&ledger->census, (Group){.area = names_key(&ledger->area_names, area)});
    return timeline ? timeline_at(timeline, date)[kind] : NAN;
}

// The latest that a row or day gave up to the date, or else the earliest after it.
static double search_base(const Ledger *ledger, const Area *area, BaseKind kind, Date date) {
    const Span seen = ledger->bases[kind].count ? ledger->seen : (Span){date, date};
    double base = NAN;
    for (Date at = date; at >= seen.from && !known(base); at--)
        base = ledger_own_base(ledger, ledger_cell_at(area, at), kind);
    for (Date at = date + 1; at <= seen.to && !known(base); at++)
        base = ledger_own_base(ledger, ledger_cell_at(area, at), kind);
    return base;
}

static void carry_bases(const Ledger *ledger, Area *area, Date date) {
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        area->carried[kind] =
            area->carried_to == date - 1
                ? known_or(ledger_own_base(ledger, ledger_cell_at(area, date), kind),
                           area->carried[kind])
                : search_base(ledger, area, kind, date);
    area->carried_to = date;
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

Day ledger_day(Ledger *ledger, size_t area, Date date, size_t cell) {
    Area *state = &ledger->areas.items[area];
    const Text name = names_key(&ledger->area_names, area);
    const Boundary boundary = ledger->cells.count ? ledger->summed_by : ledger->rules.boundary;
    Day day = day_blank();
    day.date = date;
    day.area = name.length ? name : NO_TEXT;
    day.sustained_minutes = boundary.minutes;
    day.sustained_inclusive = boundary.inclusive;
    day.synthetic = ledger->synthetic;
    carry_bases(ledger, state, date);
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        day.base[kind] =
            known_or(ledger_stated_base(ledger, area, kind, date), state->carried[kind]);
    const SumSet stated = ledger->stated ? ledger->stated : SUM_BITS(SUM_CI, SUM_CMI);
    const SumSet unknown = cell == NOT_FOUND ? 0 : ledger->cells.items[cell].unknown;
    for (SumKind kind = 0; kind < SUM_KINDS; kind++)
        if (stated & ~unknown & SUM_BIT(kind))
            day.sum[kind] = ledger_sum(ledger, cell, kind);
    const double served = day.base[BASE_CUSTOMERS];
    day.saidi = settle_index(&day.sum[SUM_CMI], ledger_sum(ledger, cell, COLUMN_SAIDI), served);
    day.saifi = settle_index(&day.sum[SUM_CI], ledger_sum(ledger, cell, COLUMN_SAIFI), served);
    return day;
}

static Share make_share(Ledger *ledger, const Day *day, ListedShare listed) {
    const ShareSums *sums = listed.sums;
    Share share = {.date = day->date,
                   .area = day->area,
                   .revision = day->revision,
                   .ci = sum_value(sums->ci),
                   .cmi = sum_value(sums->cmi),
                   .cost = sums->lacks_cost ? NAN : sum_value(sums->cost)};
    share_label_split(listed.label, &share.by, &share.value);
    const Timeline *own = census_find(&ledger->census, (Group){day->area, share.by, share.value});
    if (!own)
        own = census_find(&ledger->census, (Group){NO_TEXT, share.by, share.value});
    share.served = known_or(sums->served, own ? timeline_at(own, day->date)[BASE_CUSTOMERS] : NAN);
    return share;
}

static int compare_labels(const void *a, const void *b) {
    return text_compare(((const ListedShare *)a)->label, ((const ListedShare *)b)->label);
}

void ledger_visit_shares(Ledger *ledger, const Day *day, size_t cell, DayVisitor visitor) {
    if (cell == NOT_FOUND || !visitor.share)
        return;
    ledger->listed.count = 0;
    for (uint32_t next = ledger->cells.items[cell].shares; next;) {
        const ShareSums *sums = &ledger->shares.items[next - 1];
        ARRAY_PUSH(&ledger->listed, (ListedShare){names_key(&ledger->labels, sums->label), sums});
        next = sums->next;
    }
    ARRAY_SORT(&ledger->listed, compare_labels);
    for (size_t i = 0; i < ledger->listed.count; i++) {
        const Share share = make_share(ledger, day, ledger->listed.items[i]);
        if (share.ci > 0 || share.cmi > 0 || share.cost > 0)
            visitor.share(visitor.context, &share);
    }
}

void ledger_visit(Ledger *ledger, DayVisitor visitor) {
    for (int32_t offset = 0; offset < span_days(ledger->span); offset++)
        for (size_t i = 0; i < ledger->areas.count; i++) {
            const size_t area = ledger->order[i];
            const Date date = ledger->span.from + offset;
            const size_t cell = ledger_cell_at(&ledger->areas.items[area], date);
            const Day day = ledger_day(ledger, area, date, cell);
            visitor.day(visitor.context, &day);
            ledger_visit_shares(ledger, &day, cell, visitor);
        }
}
