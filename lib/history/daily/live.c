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
    Ledger *ledger;
    DayVisitor visitor;
    Time clock;
    ARRAY(OpenOutage *) open; // in the order of their days
    ARRAY(DayKey) changed;
    ARRAY(DateMap) revisions; // by area: the last one given
    Span given;               // to each of those areas
    size_t draft;             // a cell of no date, in which a day and its open outages are added
};

Watch *watch_new(Ledger *ledger, DayVisitor visitor) {
    Watch *watch = memory_zeroed(1, sizeof *watch);
    *watch = (Watch){.ledger = ledger, .visitor = visitor, .given = NO_SPAN, .draft = NOT_FOUND};
    return watch;
}

size_t watch_open_count(const Watch *watch) {
    return watch->open.count;
}

static DayKey key_of(const Watch *watch, size_t area, Date date) {
    return (DayKey){date, area, names_key(&watch->ledger->area_names, area)};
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
    if (ledger_wants(watch->ledger, date))
        touch(watch, key_of(watch, ledger_area(watch->ledger, area), date));
}

void watch_touch_all(Watch *watch) {
    for (size_t area = 0; area < watch->revisions.count; area++)
        touch_span(watch, area, watch->given);
}

// The outage as if it ended now. False while it may yet turn out momentary.
static bool accrue(const Watch *watch, const OpenOutage *open, Outage *so_far) {
    *so_far = open->outage;
    return outage_end_at(so_far, watch->clock) &&
           boundary_is_sustained(watch->ledger->rules.boundary, outage_duration_ms(so_far));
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
    const size_t fields = watch->ledger->rules.share_fields.count;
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
        return ledger_add_outage(watch->ledger, outage, area, values, error);
    }
    if (!ledger_wants(watch->ledger, date)) {
        span_include(&watch->ledger->seen, date);
        return true;
    }
    size_t number;
    size_t cell;
    if (!ledger_admit(watch->ledger, outage, area, &number, &cell, error))
        return false;
    hold_open(watch, key_of(watch, number, date), outage, values);
    return true;
}

static void copy_shares(Ledger *ledger, size_t from, size_t to) {
    for (uint32_t next = ledger->cells.items[to].shares; next;) {
        ShareSums *sums = &ledger->shares.items[next - 1];
        *sums = (ShareSums){.label = sums->label, .next = sums->next, .served = NAN};
        next = sums->next;
    }
    for (uint32_t next = ledger->cells.items[from].shares; next;) {
        ShareSums sums = ledger->shares.items[next - 1];
        ShareSums *copy = ledger_share(ledger, to, sums.label);
        next = sums.next;
        sums.next = copy->next;
        *copy = sums;
    }
}

static size_t start_draft(Watch *watch, size_t cell) {
    Ledger *ledger = watch->ledger;
    if (watch->draft == NOT_FOUND) {
        watch->draft = ledger->cells.count;
        ARRAY_PUSH(&ledger->cells, (Cell){.origin = FROM_OUTAGES});
    }
    ledger->cells.items[watch->draft].unknown = ledger->cells.items[cell].unknown;
    for (size_t column = 0; column < COLUMNS; column++) {
        if (!ledger->columns[column].count)
            continue;
        ARRAY_EXTEND(&ledger->columns[column], ledger->cells.count);
        ledger->columns[column].items[watch->draft] = ledger->columns[column].items[cell];
    }
    copy_shares(ledger, cell, watch->draft);
    return watch->draft;
}

// The day's own cell, or the draft if open outages add to it.
static size_t cell_so_far(Watch *watch, DayKey day) {
    Ledger *ledger = watch->ledger;
    size_t cell = ledger_cell_at(&ledger->areas.items[day.area], day.date);
    Names counted = {0};
    for (size_t i = ARRAY_COUNT_BEFORE(&watch->open, is_of_earlier_day, &day);
         i < watch->open.count && compare_days(&watch->open.items[i]->day, &day) == 0; i++) {
        Outage so_far;
        if (!accrue(watch, watch->open.items[i], &so_far))
            continue;
        if (cell != watch->draft)
            cell = start_draft(watch, cell);
        ledger_post_outage(ledger, cell, &so_far, watch->open.items[i]->values);
        const SumKind kind = ledger_count_of(&so_far);
        if (kind == SUM_KINDS || names_find(&counted, so_far.id) != NOT_FOUND ||
            ledger_has_counted(ledger, day.area, &so_far))
            continue;
        ledger_post(ledger, cell, kind, 1);
        if (so_far.id.length)
            names_add(&counted, so_far.id);
    }
    names_free(&counted);
    return cell;
}

static bool publish_day(Watch *watch, DayKey key, Error *error) {
    Ledger *ledger = watch->ledger;
    const size_t cell = cell_so_far(watch, key);
    if (cell != NOT_FOUND && !ledger_check_cell(ledger, key.area, key.date, cell, error))
        return false;
    Day day = ledger_day(ledger, key.area, key.date, cell);
    if (!known(day.base[BASE_CUSTOMERS]))
        return ledger_fail_for_served(ledger, key.name, error);
    day.revision = ++*date_map_at(&watch->revisions.items[key.area], key.date);
    watch->visitor.day(watch->visitor.context, &day);
    ledger_visit_shares(ledger, &day, cell, watch->visitor);
    return true;
}

static void touch_new_days(Watch *watch, Span span) {
    for (size_t area = 0; area < watch->ledger->areas.count; area++) {
        const bool is_new = area >= watch->revisions.count || !span_days(watch->given);
        touch_span(watch, area, is_new ? span : (Span){span.from, watch->given.from - 1});
        if (!is_new)
            touch_span(watch, area, (Span){watch->given.to + 1, span.to});
    }
    ARRAY_EXTEND(&watch->revisions, watch->ledger->areas.count);
    watch->given = span;
}

bool watch_publish(Watch *watch, Error *error) {
    Ledger *ledger = watch->ledger;
    Span span = ledger_span(ledger);
    if (!ledger->order && ledger->seen.to < span.to)
        span.to = ledger->seen.to;
    if (span_days(span) && !ledger->areas.count && !ledger->rules.has_areas &&
        (known(ledger->rules.base[BASE_CUSTOMERS]) || census_find(&ledger->census, (Group){0})))
        ledger_area(ledger, NO_TEXT);
    if (!ledger_check_areas(ledger, error))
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
