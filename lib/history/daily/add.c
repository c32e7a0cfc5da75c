#include "core/base/memory.h"
#include "history/daily/internal.h"

#define RECLOSING_SUMS SUM_BITS(SUM_FAST_MWH, SUM_DELAYED_MWH)
#define VOLTAGE_SUMS SUM_BITS(SUM_LV_OUTAGES, SUM_MV_OUTAGES)

DaySums *day_sums_new(const DaySumRules *rules) {
    DaySums *day_sums = memory_zeroed(1, sizeof *day_sums);
    day_sums->rules = *rules;
    day_sums->summed_by = rules->boundary_is_binding ? rules->boundary : (Boundary){.minutes = NAN};
    day_sums->seen = NO_SPAN;
    return day_sums;
}

const DaySumRules *day_sums_rules(const DaySums *day_sums) {
    return &day_sums->rules;
}

size_t day_sums_area(DaySums *day_sums, Text name) {
    const size_t number = names_add(&day_sums->area_names, name);
    if (number == day_sums->areas.count)
        ARRAY_PUSH(&day_sums->areas, (Area){.carried_to = NO_DATE});
    return number;
}

static inline size_t area_for(DaySums *day_sums, Text name) {
    const bool is_the_system =
        !name.length && day_sums->areas.count && !names_key(&day_sums->area_names, 0).length;
    return is_the_system ? 0 : day_sums_area(day_sums, name);
}

static inline size_t cell_for(DaySums *day_sums, Area *area, Date date) {
    uint32_t *number = date_map_at(&area->cells, date);
    if (!*number) {
        ARRAY_PUSH(&day_sums->cells, (DayCell){0});
        *number = (uint32_t)day_sums->cells.count;
    }
    return *number - 1;
}

static void mark_active(DaySums *day_sums, Area *area, Date date) {
    *date_map_at(&day_sums->active, date) = 1;
    *date_map_at(&area->active, date) = 1;
}

void day_sums_note_date(DaySums *day_sums, Date date) {
    span_include(&day_sums->seen, date);
    *date_map_at(&day_sums->active, date) = 1;
    day_sums->leaves_rows_out = true;
}

void day_sums_add_coverage(DaySums *day_sums, const Coverage *coverage) {
    span_include(&day_sums->seen, coverage->span.from);
    span_include(&day_sums->seen, coverage->span.to);
    day_sums->synthetic |= coverage->synthetic;
}

bool day_sums_add_served(DaySums *day_sums, Group group, const Served *served, bool opens_area,
                         Error *error) {
    if (opens_area)
        day_sums_area(day_sums, group.area);
    return served_counts_add(&day_sums->served_counts, group, served, error);
}

NOT_INLINE static bool agree_on_boundary(DaySums *day_sums, Boundary boundary, Error *error) {
    const Boundary before = day_sums->summed_by;
    if (known(before.minutes) &&
        (before.minutes != boundary.minutes || before.inclusive != boundary.inclusive))
        return FAIL(error, ERROR_DATA,
                    "sustained means both %s %g and %s %g minutes in this input; sum every part "
                    "with the same --sustained and --inclusive",
                    before.inclusive ? "at least" : "over", before.minutes,
                    boundary.inclusive ? "at least" : "over", boundary.minutes);
    day_sums->summed_by = boundary;
    return true;
}

NOT_INLINE static bool agree_on_origin(DayCell *cell, DayOrigin origin, Date date, Text area,
                                       Error *error) {
    if (cell->origin && cell->origin != origin)
        return FAIL(error, ERROR_DATA,
                    "%s%s has both outages and a day record, which may count the same outages "
                    "twice; sum the outages first if they are further ones",
                    date_string(date).text, area_phrase(area).text);
    cell->origin = origin;
    return true;
}

static bool agree_on_base(DaySums *day_sums, size_t cell, BaseKind kind, double count, Date date,
                          Text area, Error *error) {
    ARRAY_EXTEND(&day_sums->bases[kind], cell + 1);
    double *before = &day_sums->bases[kind].items[cell];
    if (*before != 0 && *before != count)
        return FAIL(error, ERROR_DATA,
                    "served is both %.15g and %.15g on %s%s; if these are different areas, use "
                    "--per FIELD, or else give one count with --served or a served record",
                    *before, count, date_string(date).text, area_phrase(area).text);
    *before = count;
    return true;
}

static bool rows_give_served(DaySums *day_sums, Text area) {
    return !known(day_sums->rules.base[BASE_CUSTOMERS]) &&
           !served_counts_find(&day_sums->served_counts, (Group){.area = area});
}

NOT_INLINE static void post_with_minutes(DaySums *day_sums, size_t cell, SumKind kind,
                                         const Outage *outage, double weight) {
    day_sums_post(day_sums, cell, kind, outage_counted(outage, weight));
    day_sums_post(day_sums, cell, kind + 1, outage_weighted_minutes(outage, weight));
}

// The functions that post give the sums for which the row lacks a field.

// A count and its minutes.
static HOT_INLINE SumSet post_weight(DaySums *day_sums, size_t cell, SumKind kind,
                                     const Outage *outage, double weight) {
    if (!known(weight))
        return SUM_BITS(kind, kind + 1);
    post_with_minutes(day_sums, cell, kind, outage, weight);
    return 0;
}

static HOT_INLINE SumSet post_amount(DaySums *day_sums, size_t cell, SumKind kind, double amount) {
    if (!known(amount))
        return SUM_BIT(kind);
    day_sums_post(day_sums, cell, kind, amount);
    return 0;
}

SumKind day_sums_count_of(const Outage *outage) {
    if (outage->planned == FLAG_YES || !outage->voltage || outage->voltage == VOLTAGE_HIGH)
        return SUM_KINDS;
    return outage->voltage == VOLTAGE_LOW ? SUM_LV_OUTAGES : SUM_MV_OUTAGES;
}

static CountedId counted_id_of(DaySums *day_sums, size_t area, const Outage *outage) {
    return (CountedId){(uint32_t)names_add(&day_sums->ids, outage->id), (uint32_t)area,
                       day_sums_count_of(outage),
                       day_sums->rules.live ? 0 : time_date(outage->start)};
}

bool day_sums_has_counted(DaySums *day_sums, size_t area, const Outage *outage) {
    const CountedId counted_id = counted_id_of(day_sums, area, outage);
    const size_t number = names_find(&day_sums->counted_ids, KEY_OF(counted_id));
    return number != NOT_FOUND &&
           abs(time_date(outage->start) - day_sums->last_counted.items[number]) <= SAME_OUTAGE_DAYS;
}

// An id belongs to its first date, which only closing can tell. Live sums cannot wait for
// that.
NOT_INLINE static void count_by_voltage(DaySums *day_sums, size_t cell, size_t area,
                                        const Outage *outage) {
    const SumKind kind = day_sums_count_of(outage);
    if (kind == SUM_KINDS)
        return;
    if (!outage->id.length ||
        (day_sums->rules.live && !day_sums_has_counted(day_sums, area, outage)))
        day_sums_post(day_sums, cell, kind, 1);
    if (!outage->id.length)
        return;
    const CountedId counted_id = counted_id_of(day_sums, area, outage);
    const size_t number = names_add(&day_sums->counted_ids, KEY_OF(counted_id));
    if (day_sums->rules.live) {
        ARRAY_EXTEND(&day_sums->last_counted, number + 1);
        day_sums->last_counted.items[number] = time_date(outage->start);
    }
}

// What an outage adds to CI and CMI.
typedef struct {
    Sum ci, cmi;
} CustomerTerms;

static HOT_INLINE void post_customers(DaySums *day_sums, size_t cell, SumKind kind,
                                      CustomerTerms terms) {
    sum_join(day_sums_column_at(day_sums, cell, kind), terms.ci);
    sum_join(day_sums_column_at(day_sums, cell, kind + 1), terms.cmi);
}

static HOT_INLINE SumSet note_voltage(DayCell *cell, const Outage *outage) {
    if (outage->voltage) {
        cell->has_mv |= outage->voltage == VOLTAGE_MEDIUM;
        return 0;
    }
    if (outage->customers > 0)
        cell->lacks_mv = true;
    return VOLTAGE_SUMS;
}

static HOT_INLINE SumSet post_sustained(DaySums *day_sums, size_t cell, const Outage *outage,
                                        CustomerTerms terms) {
    SumSet lacking = 0;
    post_customers(day_sums, cell, SUM_CI, terms);
    if (outage->planned == FLAG_YES)
        post_customers(day_sums, cell, SUM_PLANNED_CI, terms);
    else
        lacking = note_voltage(&day_sums->cells.items[cell], outage);
    if (outage->supply == FLAG_YES)
        post_customers(day_sums, cell, SUM_SUPPLY_CI, terms);
#define WEIGHT(constant, field, about, minutes, minutes_field, minutes_about, member, condition)   \
    if (condition)                                                                                 \
        lacking |= post_weight(day_sums, cell, SUM_##constant, outage, outage->member);
#include "history/outage/sums.def"
    return lacking;
}

NOT_INLINE static SumSet post_momentary(DaySums *day_sums, size_t cell, const Outage *outage) {
    const bool fast = outage_reclose(outage, day_sums->rules.boundary) == RECLOSE_FAST;
    day_sums->stated |= SUM_BITS(SUM_MOMENTARY_CI, SUM_MOMENTARY_EVENT_CI);
    day_sums_post(day_sums, cell, SUM_MOMENTARY_CI,
                  outage->customers * known_or(outage->operations, 1));
    day_sums_post(day_sums, cell, SUM_MOMENTARY_EVENT_CI, outage->customers);
    return post_amount(day_sums, cell, fast ? SUM_FAST_MWH : SUM_DELAYED_MWH, outage->mwh);
}

// The days get a sum as soon as one row has a field that feeds it.
static HOT_INLINE SumSet sums_fed_by(const Outage *outage) {
    SumSet fed = SUM_BITS(SUM_CI, SUM_CMI) |
                 (outage->planned ? SUM_BITS(SUM_PLANNED_CI, SUM_PLANNED_CMI) : 0) |
                 (outage->supply ? SUM_BITS(SUM_SUPPLY_CI, SUM_SUPPLY_CMI) : 0) |
                 (outage->voltage ? VOLTAGE_SUMS : 0);
#define WEIGHT(constant, field, about, minutes, minutes_field, minutes_about, member, condition)   \
    fed |= known(outage->member) ? SUM_BITS(SUM_##constant, SUM_##minutes) : 0;
#include "history/outage/sums.def"
    return fed | (known(outage->mwh) ? RECLOSING_SUMS : 0) |
           (known(outage->cost) ? SUM_BIT(SUM_COST) : 0);
}

static uint32_t label_for(DaySums *day_sums, Text by, Text value) {
    return (uint32_t)names_add(&day_sums->labels, share_label(&day_sums->label, by, value));
}

static HOT_INLINE uint32_t label_in_field(DaySums *day_sums, size_t field, Text value) {
    ARRAY_EXTEND(&day_sums->field_labels, field + 1);
    FieldLabels *seen = &day_sums->field_labels.items[field];
    const size_t number = names_add(&seen->values, value);
    if (number == seen->labels.count)
        ARRAY_PUSH(&seen->labels,
                   label_for(day_sums, day_sums->rules.share_fields.items[field], value));
    return seen->labels.items[number];
}

static inline void post_share_cost(ShareSums *sums, double cost) {
    if (known(cost))
        sum_add(&sums->cost, cost);
    else
        sums->lacks_cost = true;
}

static HOT_INLINE void post_shares(DaySums *day_sums, size_t cell, CustomerTerms terms, double cost,
                                   const Text *values) {
    for (size_t i = 0; i < day_sums->rules.share_fields.count; i++) {
        ShareSums *sums = cell_shares_at(&day_sums->cells.items[cell].shares,
                                         label_in_field(day_sums, i, values[i]));
        sum_join(&sums->ci, terms.ci);
        sum_join(&sums->cmi, terms.cmi);
        post_share_cost(sums, cost);
    }
}

static inline bool is_sustained(const DaySums *day_sums, const Outage *outage) {
    return boundary_is_sustained(day_sums->rules.boundary, outage_duration_ms(outage));
}

// A row that lacks a field leaves the day's sums of it unknown.
static HOT_INLINE void post_outage(DaySums *day_sums, size_t cell, const Outage *outage,
                                   const Text *values) {
    CustomerTerms terms = {{0}, {0}};
    SumSet lacking;
    if (is_sustained(day_sums, outage)) {
        terms = (CustomerTerms){sum_of_whole(outage_counted(outage, outage->customers)),
                                outage_cmi_term(outage)};
        lacking = post_sustained(day_sums, cell, outage, terms);
    } else {
        lacking = post_momentary(day_sums, cell, outage);
    }
    lacking |= post_amount(day_sums, cell, SUM_COST, outage->cost);
    if (outage->customers > 0)
        day_sums->cells.items[cell].unknown |= lacking;
    if (terms.cmi.ticks != 0 || terms.cmi.rest || terms.ci.ticks != 0 ||
        known_or(outage->cost, 0) != 0)
        post_shares(day_sums, cell, terms, outage->cost, values);
}

void day_sums_post_outage(DaySums *day_sums, size_t cell, const Outage *outage,
                          const Text *values) {
    post_outage(day_sums, cell, outage, values);
}

// Where logs of the same years follow each other, the next day's shares are long out of the cache.
static void expect_shares(const DaySums *day_sums, const Area *area, Date date) {
    const size_t cell = day_sums_cell_at(area, date);
    if (cell != NOT_FOUND)
        cell_shares_expect(&day_sums->cells.items[cell].shares);
}

static HOT_INLINE bool admit(DaySums *day_sums, const Outage *outage, Text area_name,
                             size_t *area_number, size_t *cell_number, Error *error) {
    const Date date = time_date(outage->start);
    *area_number = area_for(day_sums, area_name);
    Area *area = &day_sums->areas.items[*area_number];
    const size_t cell = *cell_number = cell_for(day_sums, area, date);
    if (date == area->last_date + 1)
        expect_shares(day_sums, area, date + 1);
    area->last_date = date;
    if (day_sums->cells.items[cell].origin != FROM_OUTAGES) {
        if (!agree_on_origin(&day_sums->cells.items[cell], FROM_OUTAGES, date, area_name, error) ||
            !agree_on_boundary(day_sums, day_sums->rules.boundary, error))
            return false;
        span_include(&day_sums->seen, date);
        mark_active(day_sums, area, date);
    }
    if (known(outage->served) &&
        outage->served != day_sums_own_base(day_sums, cell, BASE_CUSTOMERS) &&
        rows_give_served(day_sums, area_name) &&
        !agree_on_base(day_sums, cell, BASE_CUSTOMERS, outage->served, date, area_name, error))
        return false;
    if (outage->customers > area->most_customers ||
        (outage->customers == area->most_customers && date < area->most_customers_date)) {
        area->most_customers = outage->customers;
        area->most_customers_date = date;
    }
    day_sums->stated |= sums_fed_by(outage);
    day_sums->synthetic |= outage->synthetic;
    return true;
}

bool day_sums_admit(DaySums *day_sums, const Outage *outage, Text area_name, size_t *area_number,
                    size_t *cell_number, Error *error) {
    return admit(day_sums, outage, area_name, area_number, cell_number, error);
}

bool day_sums_add_outage(DaySums *day_sums, const Outage *outage, Text area_name,
                         const Text *values, Error *error) {
    const Date date = time_date(outage->start);
    if (!day_sum_rules_want(&day_sums->rules, date)) {
        span_include(&day_sums->seen, date);
        day_sums->stated |= sums_fed_by(outage);
        return true;
    }
    size_t area;
    size_t cell;
    if (!admit(day_sums, outage, area_name, &area, &cell, error))
        return false;
    if (day_sums->rules.skips_sums)
        return true;
    post_outage(day_sums, cell, outage, values);
    if (outage->voltage && is_sustained(day_sums, outage))
        count_by_voltage(day_sums, cell, area, outage);
    return true;
}

// A day that lacks has_mv is judged by its count.
static void note_mv_of_day(DaySums *day_sums, DayCell *cell, const Day *day) {
    const double count = day_sum(day, SUM_MV_OUTAGES);
    cell->has_mv |= day->has_mv ? day->has_mv == FLAG_YES : count > 0;
    cell->lacks_mv |= !day->has_mv && !known(count);
    day_sums->states_mv |= day->has_mv != FLAG_UNKNOWN;
}

// A day with an index but without its sum goes into the index's own column.
static void post_day(DaySums *day_sums, size_t cell, const Day *day) {
    SumSet bare = 0;
    if (!known(day->sum[SUM_CMI])) {
        day_sums_post(day_sums, cell, COLUMN_SAIDI, day->saidi);
        bare |= SUM_BIT(SUM_CMI);
    }
    if (!known(day->sum[SUM_CI]) && known(day->saifi)) {
        day_sums_post(day_sums, cell, COLUMN_SAIFI, day->saifi);
        bare |= SUM_BIT(SUM_CI);
    }
    day_sums->stated |= day_stated_sums(day) | bare;
    for (SumKind kind = 0; kind < SUM_KINDS; kind++) {
        const double amount = day_sum(day, kind);
        if (!known(amount))
            day_sums->cells.items[cell].unknown |= SUM_BIT(kind) & ~bare;
        else if (amount != 0)
            day_sums_post(day_sums, cell, kind, amount);
    }
}

bool day_sums_add_day(DaySums *day_sums, const Day *day, Error *error) {
    if (day->revision != NO_COUNT)
        return revisions_add_day(&day_sums->revisions, day, error);
    span_include(&day_sums->seen, day->date);
    if (!day_sum_rules_want(&day_sums->rules, day->date))
        return true;
    const size_t number = day_sums_area(day_sums, day->area);
    Area *area = &day_sums->areas.items[number];
    const size_t cell = cell_for(day_sums, area, day->date);
    const Boundary boundary = {day->sustained_minutes, day->sustained_inclusive, NAN};
    if (!agree_on_origin(&day_sums->cells.items[cell], FROM_DAYS, day->date, day->area, error) ||
        (known(boundary.minutes) && !agree_on_boundary(day_sums, boundary, error)))
        return false;
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        if (known(day->base[kind]) &&
            !agree_on_base(day_sums, cell, kind, day->base[kind], day->date, day->area, error))
            return false;
    if (!day_is_quiet(day))
        mark_active(day_sums, area, day->date);
    day_sums->synthetic |= day->synthetic;
    note_mv_of_day(day_sums, &day_sums->cells.items[cell], day);
    post_day(day_sums, cell, day);
    return true;
}

bool day_sums_add_share(DaySums *day_sums, const Share *share, Error *error) {
    if (share->revision != NO_COUNT) {
        revisions_add_share(&day_sums->revisions, share);
        return true;
    }
    if (!day_sum_rules_want(&day_sums->rules, share->date))
        return true;
    const size_t number = day_sums_area(day_sums, share->area);
    const size_t cell = cell_for(day_sums, &day_sums->areas.items[number], share->date);
    ShareSums *sums = cell_shares_at(&day_sums->cells.items[cell].shares,
                                     label_for(day_sums, share->by, share->value));
    sum_add(&sums->ci, share->ci);
    sum_add(&sums->cmi, share->cmi);
    post_share_cost(sums, share->cost);
    if (islessgreater(sums->served, share->served))
        return FAIL(error, ERROR_DATA, "served is both %.15g and %.15g for %.*s %.*s on %s",
                    sums->served, share->served, TEXT_ARGS(share->by), TEXT_ARGS(share->value),
                    date_string(share->date).text);
    sums->served = known_or(sums->served, share->served);
    return true;
}
