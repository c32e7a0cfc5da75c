#include "history/daily/live.h"

#include "core/base/memory.h"
#include "history/daily/internal.h"

typedef struct {
    Date date;
    size_t area;
    Text name;
} DayKey;

typedef struct {
    DayKey day;
    Outage outage; // of its texts, only id and customer are kept
    Text *values;
    Arena texts;
} OpenOutage;

struct Watch {
    DaySums *day_sums;
    DayVisitor visitor;
    Time clock;
    ARRAY(OpenOutage *) open; // in the order of their days
    ARRAY(DayKey) changed;
    ARRAY(DateMap) revisions; // by area: the last one given
    Span given;               // to each of those areas
    size_t scratch;           // a cell of no date, in which a day and its open outages are added
};

Watch *watch_new(DaySums *day_sums, DayVisitor visitor) {
    Watch *watch = memory_zeroed(1, sizeof *watch);
    *watch =
        (Watch){.day_sums = day_sums, .visitor = visitor, .given = NO_SPAN, .scratch = NOT_FOUND};
    return watch;
}

size_t watch_open_count(const Watch *watch) {
    return watch->open.count;
}

double watch_open_customers(const Watch *watch) {
    double customers = 0;
    for (size_t i = 0; i < watch->open.count; i++) {
        const Outage *outage = &watch->open.items[i]->outage;
        customers += outage_counted(outage, outage->customers);
    }
    return customers;
}

static DayKey key_of(const Watch *watch, size_t area, Date date) {
    return (DayKey){date, area, names_key(&watch->day_sums->area_names, area)};
}

static int compare_days(const void *left, const void *right) {
    const DayKey *a = left;
    const DayKey *b = right;
    if (a->date != b->date)
        return COMPARE(a->date, b->date);
    return a->area == b->area ? 0 : text_compare(a->name, b->name);
}

static bool is_of_earlier_day(const void *open, const void *day) {
    return compare_days(&(*(OpenOutage *const *)open)->day, day) < 0;
}

static void touch(Watch *watch, DayKey day) {
    const size_t count = watch->changed.count;
    if (!count || compare_days(&watch->changed.items[count - 1], &day) != 0)
        ARRAY_PUSH(&watch->changed, day);
}

static void touch_span(Watch *watch, size_t area, Span span) {
    for (int32_t offset = 0; offset < span_days(span); offset++)
        touch(watch, key_of(watch, area, span.from + offset));
}

void watch_touch(Watch *watch, Text area, Date date) {
    if (day_sum_rules_want(&watch->day_sums->rules, date))
        touch(watch, key_of(watch, day_sums_area(watch->day_sums, area), date));
}

void watch_touch_all(Watch *watch) {
    for (size_t area = 0; area < watch->revisions.count; area++)
        touch_span(watch, area, watch->given);
}

// The outage as if it ended now. False while it may yet turn out momentary.
static bool accrue(const Watch *watch, const OpenOutage *open, Outage *so_far) {
    *so_far = open->outage;
    return outage_end_at(so_far, watch->clock) &&
           boundary_is_sustained(watch->day_sums->rules.boundary, outage_duration_ms(so_far));
}

static void touch_if_accruing(Watch *watch, const OpenOutage *open) {
    Outage so_far;
    if (accrue(watch, open, &so_far))
        touch(watch, open->day);
}

static void drop_open(Watch *watch, const Outage *successor) {
    for (size_t i = 0; successor->id.length && i < watch->open.count; i++) {
        OpenOutage *open = watch->open.items[i];
        if (!text_equal(open->outage.id, successor->id) ||
            !text_equal(open->outage.customer, successor->customer))
            continue;
        touch_if_accruing(watch, open);
        arena_free(&open->texts);
        free(open->values);
        free(open);
        memmove(&watch->open.items[i], &watch->open.items[i + 1],
                (--watch->open.count - i) * sizeof *watch->open.items);
        return;
    }
}

void watch_see(Watch *watch, const Outage *outage) {
    drop_open(watch, outage);
    const Time latest = outage_is_open(outage) ? outage->start : outage_finish(outage);
    if (time_given(watch->clock) &&
        (times_comparable(latest, watch->clock) ? time_instant(latest) <= time_instant(watch->clock)
                                                : latest.wall_ms <= watch->clock.wall_ms))
        return;
    watch->clock = latest;
    for (size_t i = 0; i < watch->open.count; i++)
        touch_if_accruing(watch, watch->open.items[i]);
}

static void hold_open(Watch *watch, DayKey day, const Outage *outage, const Text *values) {
    const size_t fields = watch->day_sums->rules.share_fields.count;
    OpenOutage *open = memory_zeroed(1, sizeof *open);
    *open = (OpenOutage){day, *outage, .values = memory_zeroed(fields, sizeof *values)};
    open->outage.id = arena_keep(&open->texts, outage->id);
    open->outage.customer = arena_keep(&open->texts, outage->customer);
    open->outage.feeder = open->outage.cause = open->outage.sector = open->outage.source = NO_TEXT;
    for (size_t i = 0; i < fields; i++)
        open->values[i] = arena_keep(&open->texts, values[i]);
    const size_t at = ARRAY_COUNT_BEFORE(&watch->open, is_of_earlier_day, &day);
    ARRAY_RESERVE(&watch->open, watch->open.count + 1);
    memmove(&watch->open.items[at + 1], &watch->open.items[at],
            (watch->open.count++ - at) * sizeof *watch->open.items);
    watch->open.items[at] = open;
    touch_if_accruing(watch, open);
}

bool watch_add_outage(Watch *watch, const Outage *outage, Text area, const Text *values,
                      Error *error) {
    const Date date = time_date(outage->start);
    if (!outage_is_open(outage)) {
        watch_touch(watch, area, date);
        return day_sums_add_outage(watch->day_sums, outage, area, values, error);
    }
    if (!day_sum_rules_want(&watch->day_sums->rules, date)) {
        span_include(&watch->day_sums->seen, date);
        return true;
    }
    size_t number;
    size_t cell;
    if (!day_sums_admit(watch->day_sums, outage, area, &number, &cell, error))
        return false;
    hold_open(watch, key_of(watch, number, date), outage, values);
    return true;
}

static size_t copy_to_scratch(Watch *watch, size_t cell) {
    DaySums *day_sums = watch->day_sums;
    if (watch->scratch == NOT_FOUND) {
        watch->scratch = day_sums->cells.count;
        ARRAY_PUSH(&day_sums->cells, (DayCell){.origin = FROM_OUTAGES});
    }
    DayCell *scratch = &day_sums->cells.items[watch->scratch];
    const CellShares shares = scratch->shares;
    *scratch = day_sums->cells.items[cell];
    scratch->shares = shares;
    for (size_t column = 0; column < COLUMNS; column++) {
        if (!day_sums->columns[column].count)
            continue;
        ARRAY_EXTEND(&day_sums->columns[column], day_sums->cells.count);
        day_sums->columns[column].items[watch->scratch] = day_sums->columns[column].items[cell];
    }
    cell_shares_copy(&scratch->shares, &day_sums->cells.items[cell].shares);
    return watch->scratch;
}

// The day's own cell, or a scratch cell if open outages add to it.
static size_t cell_so_far(Watch *watch, DayKey day) {
    DaySums *day_sums = watch->day_sums;
    size_t cell = day_sums_cell_at(&day_sums->areas.items[day.area], day.date);
    Names counted = {0};
    for (size_t i = ARRAY_COUNT_BEFORE(&watch->open, is_of_earlier_day, &day);
         i < watch->open.count && compare_days(&watch->open.items[i]->day, &day) == 0; i++) {
        Outage so_far;
        if (!accrue(watch, watch->open.items[i], &so_far))
            continue;
        if (cell != watch->scratch)
            cell = copy_to_scratch(watch, cell);
        day_sums_post_outage(day_sums, cell, &so_far, watch->open.items[i]->values);
        const SumKind kind = day_sums_count_of(&so_far);
        if (kind == SUM_KINDS || names_find(&counted, so_far.id) != NOT_FOUND ||
            day_sums_has_counted(day_sums, day.area, &so_far))
            continue;
        day_sums_post(day_sums, cell, kind, 1);
        if (so_far.id.length)
            names_add(&counted, so_far.id);
    }
    names_free(&counted);
    return cell;
}

static bool publish_day(Watch *watch, DayKey key, Error *error) {
    DaySums *day_sums = watch->day_sums;
    const size_t cell = cell_so_far(watch, key);
    if (cell != NOT_FOUND && !day_sums_check_cell(day_sums, key.area, key.date, cell, error))
        return false;
    Day day = day_sums_day(day_sums, key.area, key.date, cell);
    if (!known(day.base[BASE_CUSTOMERS]))
        return day_sums_fail_for_served(day_sums, key.name, error);
    day.revision = ++*date_map_at(&watch->revisions.items[key.area], key.date);
    watch->visitor.day(watch->visitor.context, &day);
    day_sums_visit_shares(day_sums, &day, cell, watch->visitor);
    return true;
}

static void touch_new_days(Watch *watch, Span span) {
    for (size_t area = 0; area < watch->day_sums->areas.count; area++) {
        const bool is_new = area >= watch->revisions.count || !span_days(watch->given);
        touch_span(watch, area, is_new ? span : (Span){span.from, watch->given.from - 1});
        if (!is_new)
            touch_span(watch, area, (Span){watch->given.to + 1, span.to});
    }
    ARRAY_EXTEND(&watch->revisions, watch->day_sums->areas.count);
    watch->given = span;
}

bool watch_publish(Watch *watch, Error *error) {
    DaySums *day_sums = watch->day_sums;
    Span span = day_sums_span(day_sums);
    if (!day_sums->order && day_sums->seen.to < span.to)
        span.to = day_sums->seen.to;
    if (span_days(span) && !day_sums->areas.count && !day_sums->rules.has_areas &&
        (known(day_sums->rules.base[BASE_CUSTOMERS]) ||
         served_counts_find(&day_sums->served_counts, (Group){0})))
        day_sums_area(day_sums, NO_TEXT);
    if (!day_sums_check_areas(day_sums, error))
        return false;
    touch_new_days(watch, span);
    ARRAY_SORT(&watch->changed, compare_days);
    const DayKey *days = watch->changed.items;
    for (size_t i = 0; i < watch->changed.count; i++)
        if ((i == 0 || compare_days(&days[i - 1], &days[i]) != 0) &&
            !publish_day(watch, days[i], error))
            return false;
    watch->changed.count = 0;
    return true;
}
