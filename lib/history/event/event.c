#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "history/event/internal.h"

enum { LONGEST_PLAUSIBLE_DAYS = 14, THREADS = 2, OUTAGES_TO_A_TURN = 1 << 16 };

EventFinder *event_finder_new(const EventRules *rules) {
    EventFinder *finder = memory_zeroed(1, sizeof *finder);
    finder->rules = *rules;
    names_add(&finder->causes, NO_TEXT); // so that 0 is no cause
    return finder;
}

static double days_of(const EventOutage *outage) {
    return (double)(packed_instant(outage->end) - packed_instant(outage->start)) / MS_PER_DAY;
}

// Only these outages' ids are kept. Of those that are otherwise alike, the least id holds.
static void keep_id(EventFinder *finder, const EventOutage *outage, Text id) {
    const size_t key = names_add(&finder->long_keys, KEY_OF(*outage));
    const size_t number = names_add(&finder->ids, id);
    if (key == finder->long_ids.count)
        ARRAY_PUSH(&finder->long_ids, number);
    else if (text_compare(id, names_key(&finder->ids, finder->long_ids.items[key])) < 0)
        finder->long_ids.items[key] = number;
}

bool event_finder_add(EventFinder *finder, const Outage *outage, Text area, Error *error) {
    if (outage->customers > UINT32_MAX)
        return FAIL(error, ERROR_ROW, "customers %.15g: too many for one outage",
                    outage->customers);
    if (!time_given(finder->first_start))
        finder->first_start = outage->start;
    if (!times_comparable(finder->first_start, outage->start))
        return FAIL(error, ERROR_DATA,
                    "only some outages have an offset from UTC, so they cannot be put in order; "
                    "give the zone with --tz");
    const size_t number =
        !area.length && finder->areas.count ? 0 : names_add(&finder->area_names, area);
    ARRAY_EXTEND(&finder->areas, number + 1);
    const EventOutage kept = {packed_time(outage->start),
                              packed_time(outage_finish(outage)),
                              outage_weighted_minutes(outage, outage->customers),
                              (uint32_t)outage->customers,
                              names_add(&finder->causes, outage->cause) & INT32_MAX,
                              outage->repeat == FLAG_YES};
    ARRAY_PUSH(&finder->areas.items[number].outages, kept);
    if (days_of(&kept) > LONGEST_PLAUSIBLE_DAYS)
        keep_id(finder, &kept, outage->id);
    finder->synthetic |= outage->synthetic;
    return true;
}

typedef struct {
    const KeyedPairs *order;
    const EventOutage *from;
    EventOutage *to;
} Reordering;

static void reorder_some(void *self, size_t thread, size_t turn) {
    const Reordering work = *(const Reordering *)self;
    (void)thread;
    const size_t end = (turn + 1) * OUTAGES_TO_A_TURN;
    for (size_t i = turn * OUTAGES_TO_A_TURN; i < end && i < work.order->count; i++)
        work.to[i] = work.from[work.order->items[i].value];
}

static void sort_by_start(EventArea *area) {
    const size_t count = area->outages.count;
    EventOutage *outages = area->outages.items;
    size_t in_order = 1;
    while (in_order < count && outages[in_order - 1].start <= outages[in_order].start)
        in_order++;
    if (in_order >= count)
        return;
    KeyedPairs order = {0};
    ARRAY_RESERVE(&order, count);
    for (size_t i = 0; i < count; i++)
        order.items[order.count++] = (KeyedPair){outages[i].start, i};
    keyed_sort(&order);
    EventOutage *sorted = memory_resize(NULL, count, sizeof *sorted);
    parallel_for(THREADS, (count - 1) / OUTAGES_TO_A_TURN + 1, reorder_some,
                 &(Reordering){&order, outages, sorted});
    ARRAY_FREE(&order);
    free(outages);
    area->outages.items = sorted;
    area->outages.capacity = count;
}

// Outages with one start stay together even if they have no length.
static EventRun run_from(const EventArea *area, size_t first, const EventRules *rules) {
    const double limit = rint(rules->limit_minutes * MS_PER_MINUTE);
    const double gap = rules->whole ? INFINITY : rint(rules->gap_minutes * MS_PER_MINUTE);
    double open_until = INFINITY;
    double reach = -INFINITY;
    Sum cmi = {0};
    size_t i = first;
    for (; i < area->outages.count; i++) {
        const EventOutage *outage = &area->outages.items[i];
        const double start = (double)packed_instant(outage->start);
        const double end = (double)packed_instant(outage->end);
        if (start >= open_until)
            break;
        const double own_reach = end < start + limit ? end : start + limit;
        reach = own_reach > reach ? own_reach : reach;
        open_until = reach + gap > start ? reach + gap : start + 1;
        sum_add(&cmi, outage->cmi);
    }
    return (EventRun){first, i - first, .cmi = sum_value(cmi)};
}

static double served_in(const EventFinder *finder, size_t area, const EventRun *run) {
    const PackedTime start = finder->areas.items[area].outages.items[run->first].start;
    return day_sums_served(finder->day_sums, names_key(&finder->area_names, area),
                           time_date(unpacked_time(start)));
}

bool event_finder_close(EventFinder *finder, DaySums *day_sums, Error *error) {
    finder->day_sums = day_sums;
    size_t *order = names_sorted(&finder->area_names);
    size_t unserved = NOT_FOUND;
    Count id = 0;
    for (size_t i = 0; i < finder->areas.count; i++) {
        EventArea *area = &finder->areas.items[order[i]];
        sort_by_start(area);
        for (size_t first = 0; first < area->outages.count;) {
            EventRun run = run_from(area, first, &finder->rules);
            run.id = ++id;
            first += run.count;
            ARRAY_PUSH(&area->runs, run);
        }
        if (unserved == NOT_FOUND && !known(served_in(finder, order[i], area->runs.items)))
            unserved = order[i];
    }
    free(order);
    if (unserved == NOT_FOUND || !known(finder->rules.least_saidi))
        return true;
    day_sums_fail_for_served(day_sums, names_key(&finder->area_names, unserved), error);
    error_prefix(error, "--least-saidi needs SAIDI, but ");
    return false;
}

typedef struct {
    const EventArea *area;
    int64_t instant;
} AreaInstant;

static bool has_begun(const void *run, const void *key) {
    const AreaInstant *at = key;
    return packed_instant(at->area->outages.items[((const EventRun *)run)->first].start) <=
           at->instant;
}

Count event_finder_id_of(const EventFinder *finder, Text area, Time start) {
    const AreaInstant at = {&finder->areas.items[names_find(&finder->area_names, area)],
                            time_instant(start)};
    return at.area->runs.items[ARRAY_COUNT_BEFORE(&at.area->runs, has_begun, &at) - 1].id;
}

// The named cause with the most customer-minutes; between equals, the first by name.
static void find_main_cause(EventFinder *finder, EventOutages outages, Event *event) {
    ARRAY_EXTEND(&finder->cause_sums, names_count(&finder->causes));
    Sum *sums = finder->cause_sums.items;
    for (size_t i = 0; i < outages.count; i++)
        sum_add(&sums[outages.items[i].cause], outages.items[i].cmi);
    double most = 0;
    for (size_t i = 0; i < outages.count; i++) {
        const size_t number = outages.items[i].cause;
        if (sums[number].ticks == 0 && sums[number].rest == 0)
            continue;
        const double cmi = sum_value(sums[number]);
        const Text cause = names_key(&finder->causes, number);
        sums[number] = (Sum){0};
        if (number && (cmi > most || (cmi == most && text_compare(cause, event->cause) < 0))) {
            most = cmi;
            event->cause = cause;
        }
    }
    event->cause_share = most > 0 ? most / event->cmi : NAN;
}

static LargestOutage describe_largest(const EventFinder *finder, const EventOutage *outage,
                                      double served) {
    const size_t key = names_find(&finder->long_keys, KEY_OF(*outage));
    return (LargestOutage){key == NOT_FOUND ? NO_TEXT
                                            : names_key(&finder->ids, finder->long_ids.items[key]),
                           unpacked_time(outage->start), days_of(outage), outage->customers,
                           key != NOT_FOUND || outage->customers > served};
}

static void visit_run(EventFinder *finder, size_t area, const EventRun *run, EventVisitor visitor) {
    const double served = served_in(finder, area, run);
    if (run->cmi / served < finder->rules.least_saidi)
        return;
    const EventOutages outages = {finder->areas.items[area].outages.items + run->first, run->count};
    const Text name = names_key(&finder->area_names, area);
    Event event = {.id = run->id,
                   .area = name.length ? name : NO_TEXT,
                   .start = unpacked_time(outages.items[0].start),
                   .outages = (Count)run->count,
                   .cmi = run->cmi,
                   .served = served,
                   .synthetic = finder->synthetic};
    const EventOutage *largest = outages.items;
    for (const EventOutage *one = outages.items; one < outages.items + outages.count; one++) {
        event.ci += one->is_repeat ? 0 : one->customers;
        largest = one->cmi > largest->cmi ? one : largest;
    }
    find_main_cause(finder, outages, &event);
    event_curve_measure(finder, outages, &event);
    const int64_t last_start = packed_instant(outages.items[outages.count - 1].start);
    event.start_days = (double)(last_start - time_instant(event.start)) / MS_PER_DAY;
    event.largest_share = ratio(largest->cmi, event.cmi);
    event.saidi = event.cmi / served;
    event.saifi = event.ci / served;
    event.peak_share = event.peak_customers / served;
    event.saidi_saved = event.cmi_saved / served;
    const LargestOutage described = describe_largest(finder, largest, served);
    visitor.event(visitor.context, &event, &described);
    if (known(finder->rules.every_hours))
        event_curve_visit(finder, outages, &event, visitor);
}

static int compare_sizes(const void *left, const void *right) {
    const EventRun *a = left;
    const EventRun *b = right;
    return a->cmi != b->cmi ? COMPARE(b->cmi, a->cmi) : COMPARE(a->id, b->id);
}

void event_finder_visit(EventFinder *finder, EventVisitor visitor) {
    const Count top = finder->rules.top;
    size_t *order = names_sorted(&finder->area_names);
    for (size_t i = 0; i < finder->areas.count; i++) {
        EventArea *area = &finder->areas.items[order[i]];
        if (top != NO_COUNT)
            ARRAY_SORT(&area->runs, compare_sizes);
        for (size_t j = 0; j < area->runs.count && (top == NO_COUNT || (Count)j < top); j++)
            visit_run(finder, order[i], &area->runs.items[j], visitor);
    }
    free(order);
}
