#include "core/base/memory.h"
#include "history/daily/internal.h"

#define ENERGY_SUMS SUM_BITS(SUM_UNPLANNED_MWH, SUM_DELAYED_MWH)
#define VOLTAGE_SUMS SUM_BITS(SUM_LV_OUTAGES, SUM_MV_OUTAGES)

Ledger *ledger_new(const LedgerRules *rules) {
    Ledger *ledger = memory_zeroed(1, sizeof *ledger);
    ledger->rules = *rules;
    ledger->summed_by = rules->boundary_is_binding ? rules->boundary : (Boundary){.minutes = NAN};
    ledger->seen = NO_SPAN;
    return ledger;
}

size_t ledger_area(Ledger *ledger, Text name) {
    if (ledger->areas.count == 1 && text_equal(name, names_key(&ledger->area_names, 0)))
        return 0;
    const size_t number = names_add(&ledger->area_names, name);
    if (number == ledger->areas.count)
        ARRAY_PUSH(&ledger->areas, (Area){.carried_to = NO_DATE});
    return number;
}

static inline size_t cell_for(Ledger *ledger, Area *area, Date date) {
    uint32_t *number = date_map_at(&area->cells, date);
    if (!*number) {
        ARRAY_PUSH(&ledger->cells, (Cell){0});
        *number = (uint32_t)ledger->cells.count;
    }
    return *number - 1;
}

bool ledger_wants(const Ledger *ledger, Date date) {
    const Span window = ledger->rules.window;
    return date >= window.from && (window.to == NO_DATE || date <= window.to);
}

static void mark_active(Ledger *ledger, Area *area, Date date) {
    *date_map_at(&ledger->active, date) = 1;
    *date_map_at(&area->active, date) = 1;
}

void ledger_note_date(Ledger *ledger, Date date) {
    span_include(&ledger->seen, date);
    *date_map_at(&ledger->active, date) = 1;
    ledger->leaves_rows_out = true;
}

void ledger_add_coverage(Ledger *ledger, const Coverage *coverage) {
    span_include(&ledger->seen, coverage->span.from);
    span_include(&ledger->seen, coverage->span.to);
    ledger->synthetic |= coverage->synthetic;
}

bool ledger_add_served(Ledger *ledger, Group group, const Served *served, bool opens_area,
                       Error *error) {
    if (opens_area)
        ledger_area(ledger, group.area);
    return census_add(&ledger->census, group, served, error);
}

static bool agree_on_boundary(Ledger *ledger, Boundary boundary, Error *error) {
    const Boundary before = ledger->summed_by;
    if (known(before.minutes) &&
        (before.minutes != boundary.minutes || before.inclusive != boundary.inclusive))
        return FAIL(error, ERROR_DATA,
                    "sustained means both %s %g and %s %g minutes in this input; sum every part "
                    "with the same --sustained and --inclusive",
                    before.inclusive ? "at least" : "over", before.minutes,
                    boundary.inclusive ? "at least" : "over", boundary.minutes);
    ledger->summed_by = boundary;
    return true;
}

static bool agree_on_origin(Cell *cell, Origin origin, Date date, Text area, Error *error) {
    if (cell->origin && cell->origin != origin)
        return FAIL(error, ERROR_DATA,
                    "%s%s has both outages and a day record, which may count the same outages "
                    "twice; sum the outages first if they are further ones",
                    date_string(date).text, area_phrase(area).text);
    cell->origin = origin;
    return true;
}

static bool agree_on_base(Ledger *ledger, size_t cell, BaseKind kind, double count, Date date,
                          Text area, Error *error) {
    ARRAY_EXTEND(&ledger->bases[kind], cell + 1);
    double *before = &ledger->bases[kind].items[cell];
    if (*before != 0 && *before != count)
        return FAIL(error, ERROR_DATA,
                    "served is both %.15g and %.15g on %s%s; if these are different areas, use "
                    "--per FIELD, or else give one count with --served or a served record",
                    *before, count, date_string(date).text, area_phrase(area).text);
    *before = count;
    return true;
}

static bool rows_give_served(Ledger *ledger, Text area) {
    return !known(ledger->rules.base[BASE_CUSTOMERS]) &&
           !census_find(&ledger->census, (Group){.area = area});
}

static void post_with_minutes(Ledger *ledger, size_t cell, SumKind kind, const Outage *outage,
                              double weight) {
    ledger_post(ledger, cell, kind, weight);
    ledger_post(ledger, cell, kind + 1, outage_weighted_minutes(outage, weight));
}

// A count and its minutes. A row that lacks the weight leaves the day's two sums unknown.
static HOT_INLINE void post_weight(Ledger *ledger, size_t cell, SumKind kind, const Outage *outage,
                                   double weight) {
    if (known(weight))
        post_with_minutes(ledger, cell, kind, outage, weight);
    else if (outage->customers > 0)
        ledger->cells.items[cell].unknown |= SUM_BITS(kind, kind + 1);
}

static inline void post_amount(Ledger *ledger, size_t cell, SumKind kind, const Outage *outage,
                               double amount) {
    if (known(amount))
        ledger_post(ledger, cell, kind, amount);
    else if (outage->customers > 0)
        ledger->cells.items[cell].unknown |= SUM_BIT(kind);
}

SumKind ledger_count_of(const Outage *outage) {
    if (outage->planned == FLAG_YES || !outage->voltage || outage->voltage == VOLTAGE_HIGH)
        return SUM_KINDS;
    return outage->voltage == VOLTAGE_LOW ? SUM_LV_OUTAGES : SUM_MV_OUTAGES;
}

static Sighting sighting_of(Ledger *ledger, size_t area, const Outage *outage) {
    return (Sighting){(uint32_t)names_add(&ledger->ids, outage->id), (uint32_t)area,
                      ledger_count_of(outage), ledger->rules.live ? 0 : time_date(outage->start)};
}

bool ledger_has_counted(Ledger *ledger, size_t area, const Outage *outage) {
    const Sighting sighting = sighting_of(ledger, area, outage);
    const size_t number = names_find(&ledger->sightings, KEY_OF(sighting));
    return number != NOT_FOUND &&
           abs(time_date(outage->start) - ledger->last_sighted.items[number]) <= SAME_OUTAGE_DAYS;
}

// An id belongs to its first date, which only closing can tell. A live ledger cannot wait for that.
static void count_by_voltage(Ledger *ledger, size_t cell, size_t area, const Outage *outage) {
    const SumKind kind = ledger_count_of(outage);
    if (kind == SUM_KINDS)
        return;
    if (!outage->id.length || (ledger->rules.live && !ledger_has_counted(ledger, area, outage)))
        ledger_post(ledger, cell, kind, 1);
    if (!outage->id.length)
        return;
    const Sighting sighting = sighting_of(ledger, area, outage);
    const size_t number = names_add(&ledger->sightings, KEY_OF(sighting));
    if (ledger->rules.live) {
        ARRAY_EXTEND(&ledger->last_sighted, number + 1);
        ledger->last_sighted.items[number] = time_date(outage->start);
    }
}

// The usual row has a start and an end, and a tick is a customer-millisecond.
static HOT_INLINE void post_customers(Ledger *ledger, size_t cell, const Outage *outage) {
    if (known(outage->minutes) || known(outage->cmi) || cell >= ledger->columns[SUM_CMI].count ||
        cell >= ledger->columns[SUM_CI].count) {
        post_weight(ledger, cell, SUM_CI, outage, outage->customers);
        return;
    }
    sum_add_ticks(&ledger->columns[SUM_CI].items[cell], outage->customers * SUM_TICKS);
    sum_add_ticks(&ledger->columns[SUM_CMI].items[cell],
                  outage->customers * outage_duration_ms(outage));
}

static void post_sustained(Ledger *ledger, size_t cell, const Outage *outage) {
    const bool planned = outage->planned == FLAG_YES;
    post_customers(ledger, cell, outage);
    if (planned)
        post_weight(ledger, cell, SUM_PLANNED_CI, outage, outage->customers);
    else if (!outage->voltage && outage->customers > 0)
        ledger->cells.items[cell].unknown |= VOLTAGE_SUMS;
    if (outage->supply == FLAG_YES)
        post_weight(ledger, cell, SUM_SUPPLY_CI, outage, outage->customers);
    post_weight(ledger, cell, SUM_KVA, outage, outage->kva);
    if (outage->voltage != VOLTAGE_LOW)
        post_weight(ledger, cell, SUM_SUBSTATIONS, outage, outage->substations);
    post_weight(ledger, cell, planned ? SUM_PLANNED_MWH : SUM_UNPLANNED_MWH, outage, outage->mwh);
}

static void post_momentary(Ledger *ledger, size_t cell, const Outage *outage) {
    const bool fast = outage_reclose(outage, ledger->rules.boundary) == RECLOSE_FAST;
    ledger->stated |= SUM_BITS(SUM_MOMENTARY_CI, SUM_MOMENTARY_EVENT_CI);
    ledger_post(ledger, cell, SUM_MOMENTARY_CI,
                outage->customers * known_or(outage->operations, 1));
    ledger_post(ledger, cell, SUM_MOMENTARY_EVENT_CI, outage->customers);
    post_amount(ledger, cell, fast ? SUM_FAST_MWH : SUM_DELAYED_MWH, outage, outage->mwh);
}

// The days get a sum as soon as one row has a field that feeds it.
static SumSet sums_fed_by(const Outage *outage) {
    return SUM_BITS(SUM_CI, SUM_CMI) |
           (outage->planned ? SUM_BITS(SUM_PLANNED_CI, SUM_PLANNED_CMI) : 0) |
           (outage->supply ? SUM_BITS(SUM_SUPPLY_CI, SUM_SUPPLY_CMI) : 0) |
           (known(outage->kva) ? SUM_BITS(SUM_KVA, SUM_KVA_MINUTES) : 0) |
           (known(outage->substations) ? SUM_BITS(SUM_SUBSTATIONS, SUM_SUBSTATION_MINUTES) : 0) |
           (known(outage->mwh) ? ENERGY_SUMS : 0) | (outage->voltage ? VOLTAGE_SUMS : 0) |
           (known(outage->cost) ? SUM_BIT(SUM_COST) : 0);
}

ShareSums *ledger_share(Ledger *ledger, size_t cell, uint32_t label) {
    const ShareKey key = {(uint32_t)cell, label};
    const size_t number = names_add(&ledger->share_keys, KEY_OF(key));
    if (number == ledger->shares.count) {
        uint32_t *last = &ledger->cells.items[cell].shares;
        ARRAY_PUSH(&ledger->shares, (ShareSums){.label = label, .next = *last, .served = NAN});
        *last = (uint32_t)ledger->shares.count;
    }
    return &ledger->shares.items[number];
}

static ShareSums *post_share(Ledger *ledger, size_t cell, const Share *share) {
    const Text label = share_label(&ledger->label, share->by, share->value);
    ShareSums *sums = ledger_share(ledger, cell, (uint32_t)names_add(&ledger->labels, label));
    sum_add(&sums->ci, share->ci);
    sum_add(&sums->cmi, share->cmi);
    sum_add(&sums->cost, known_or(share->cost, 0));
    sums->lacks_cost |= !known(share->cost);
    return sums;
}

static void post_shares(Ledger *ledger, size_t cell, const Outage *outage, bool sustained,
                        const Text *values) {
    Share share = {.cost = outage->cost};
    if (sustained) {
        share.ci = outage->customers;
        share.cmi = outage_weighted_minutes(outage, outage->customers);
    }
    if (share.ci == 0 && known_or(share.cost, 0) == 0)
        return;
    for (size_t i = 0; i < ledger->rules.share_fields.count; i++) {
        share.by = ledger->rules.share_fields.items[i];
        share.value = values[i];
        post_share(ledger, cell, &share);
    }
}

static bool is_sustained(const Ledger *ledger, const Outage *outage) {
    return boundary_is_sustained(ledger->rules.boundary, outage_duration_ms(outage));
}

void ledger_post_outage(Ledger *ledger, size_t cell, const Outage *outage, const Text *values) {
    const bool sustained = is_sustained(ledger, outage);
    if (sustained)
        post_sustained(ledger, cell, outage);
    else
        post_momentary(ledger, cell, outage);
    post_amount(ledger, cell, SUM_COST, outage, outage->cost);
    if (ledger->rules.share_fields.count)
        post_shares(ledger, cell, outage, sustained, values);
}

inline bool ledger_admit(Ledger *ledger, const Outage *outage, Text area_name, size_t *area_number,
                         size_t *cell_number, Error *error) {
    const Date date = time_date(outage->start);
    *area_number = ledger_area(ledger, area_name);
    Area *area = &ledger->areas.items[*area_number];
    const size_t cell = *cell_number = cell_for(ledger, area, date);
    if (ledger->cells.items[cell].origin != FROM_OUTAGES) {
        if (!agree_on_origin(&ledger->cells.items[cell], FROM_OUTAGES, date, area_name, error) ||
            !agree_on_boundary(ledger, ledger->rules.boundary, error))
            return false;
        span_include(&ledger->seen, date);
        mark_active(ledger, area, date);
    }
    if (known(outage->served) && rows_give_served(ledger, area_name) &&
        !agree_on_base(ledger, cell, BASE_CUSTOMERS, outage->served, date, area_name, error))
        return false;
    if (outage->customers > area->most_customers ||
        (outage->customers == area->most_customers && date < area->most_customers_date)) {
        area->most_customers = outage->customers;
        area->most_customers_date = date;
    }
    ledger->stated |= sums_fed_by(outage);
    ledger->synthetic |= outage->synthetic;
    return true;
}

bool ledger_add_outage(Ledger *ledger, const Outage *outage, Text area_name, const Text *values,
                       Error *error) {
    const Date date = time_date(outage->start);
    if (!ledger_wants(ledger, date)) {
        span_include(&ledger->seen, date);
        ledger->stated |= sums_fed_by(outage);
        return true;
    }
    size_t area;
    size_t cell;
    if (!ledger_admit(ledger, outage, area_name, &area, &cell, error))
        return false;
    ledger_post_outage(ledger, cell, outage, values);
    if (outage->voltage && is_sustained(ledger, outage))
        count_by_voltage(ledger, cell, area, outage);
    return true;
}

// A day with an index but without its sum goes into the index's own column.
static void post_day(Ledger *ledger, size_t cell, const Day *day) {
    SumSet bare = 0;
    if (!known(day->sum[SUM_CMI])) {
        ledger_post(ledger, cell, COLUMN_SAIDI, day->saidi);
        bare |= SUM_BIT(SUM_CMI);
    }
    if (!known(day->sum[SUM_CI]) && known(day->saifi)) {
        ledger_post(ledger, cell, COLUMN_SAIFI, day->saifi);
        bare |= SUM_BIT(SUM_CI);
    }
    ledger->stated |= day_stated_sums(day) | bare;
    for (SumKind kind = 0; kind < SUM_KINDS; kind++) {
        const double amount = day_sum(day, kind);
        if (!known(amount))
            ledger->cells.items[cell].unknown |= SUM_BIT(kind) & ~bare;
        else if (amount != 0)
            ledger_post(ledger, cell, kind, amount);
    }
}

bool ledger_add_day(Ledger *ledger, const Day *day, Error *error) {
    if (day->revision != NO_COUNT)
        return revisions_add_day(&ledger->revisions, day, error);
    span_include(&ledger->seen, day->date);
    if (!ledger_wants(ledger, day->date))
        return true;
    const size_t number = ledger_area(ledger, day->area);
    Area *area = &ledger->areas.items[number];
    const size_t cell = cell_for(ledger, area, day->date);
    const Boundary boundary = {day->sustained_minutes, day->sustained_inclusive, NAN};
    if (!agree_on_origin(&ledger->cells.items[cell], FROM_DAYS, day->date, day->area, error) ||
        (known(boundary.minutes) && !agree_on_boundary(ledger, boundary, error)))
        return false;
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        if (known(day->base[kind]) &&
            !agree_on_base(ledger, cell, kind, day->base[kind], day->date, day->area, error))
            return false;
    if (!day_is_quiet(day))
        mark_active(ledger, area, day->date);
    ledger->synthetic |= day->synthetic;
    post_day(ledger, cell, day);
    return true;
}

bool ledger_add_share(Ledger *ledger, const Share *share, Error *error) {
    if (share->revision != NO_COUNT) {
        revisions_add_share(&ledger->revisions, share);
        return true;
    }
    if (!ledger_wants(ledger, share->date))
        return true;
    const size_t number = ledger_area(ledger, share->area);
    const size_t cell = cell_for(ledger, &ledger->areas.items[number], share->date);
    ShareSums *sums = post_share(ledger, cell, share);
    if (islessgreater(sums->served, share->served))
        return FAIL(error, ERROR_DATA, "served is both %.15g and %.15g for %.*s %.*s on %s",
                    sums->served, share->served, TEXT_ARGS(share->by), TEXT_ARGS(share->value),
                    date_string(share->date).text);
    sums->served = known_or(sums->served, share->served);
    return true;
}
