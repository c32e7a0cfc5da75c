#include "history/event/internal.h"

// A walk along the curve, from one moment to a later one.
typedef struct {
    EventOutages outages;
    const KeyedPair *ends;
    size_t started, ended;
    uint64_t interrupted, restored; // customers
} CurveWalk;

// Returns the customers who are out at the instant.
static inline uint64_t walk_to(CurveWalk *walk, int64_t instant) {
    const EventOutages outages = walk->outages;
    while (walk->started < outages.count &&
           packed_instant(outages.items[walk->started].start) <= instant)
        walk->interrupted += outages.items[walk->started++].customers;
    while (walk->ended < outages.count && packed_instant(walk->ends[walk->ended].key) <= instant)
        walk->restored += walk->ends[walk->ended++].value;
    return walk->interrupted - walk->restored;
}

Time event_time(const EventRules *rules, Time time) {
    return rules->zone ? zone_time_at(rules->zone, time_instant(time)) : time;
}

static double minutes_between(PackedTime from, PackedTime to) {
    return (double)(packed_instant(to) - packed_instant(from)) / MS_PER_MINUTE;
}

// Of equal peaks the first holds. Returns the customers of all the outages.
static uint64_t measure_peak(const EventFinder *finder, EventOutages outages, Event *event) {
    CurveWalk walk = {outages, finder->ends.items};
    CurveWalk from_peak = walk;
    PackedTime peak_at = outages.items[0].start;
    uint64_t peak = 0;
    while (walk.started < outages.count) {
        const PackedTime now = outages.items[walk.started].start;
        const uint64_t out = walk_to(&walk, packed_instant(now));
        if (out > peak) {
            peak = out;
            peak_at = now;
            from_peak = walk;
        }
    }
    PackedTime now = peak_at;
    while (10 * walk_to(&from_peak, packed_instant(now)) > peak)
        now = from_peak.ends[from_peak.ended].key;
    event->peak_customers = (double)peak;
    event->peak_at = event_time(&finder->rules, unpacked_time(peak_at));
    event->peak_to_tenth_minutes = minutes_between(peak_at, now);
    return walk.interrupted;
}

static void measure_restoration(const KeyedPair *ends, PackedTime start, uint64_t customers,
                                Event *event) {
    static const uint64_t twentieths[] = {10, 15, 19};
    double *const minutes[] = {&event->restored_50_minutes, &event->restored_75_minutes,
                               &event->restored_95_minutes};
    uint64_t restored = ends->value;
    for (size_t i = 0; i < COUNT_OF(twentieths); i++) {
        while (20 * restored < twentieths[i] * customers)
            restored += (++ends)->value;
        *minutes[i] = minutes_between(start, ends->key);
    }
}

static double cmi_saved(EventOutages outages, PackedTime first_end, double faster) {
    Sum saved = {0};
    for (size_t i = 0; i < outages.count; i++) {
        const EventOutage *outage = &outages.items[i];
        const double minutes = minutes_between(outage->start, outage->end);
        const double sooner = faster * minutes_between(first_end, outage->end);
        sum_add(&saved, sooner < minutes ? outage->cmi / minutes * sooner : outage->cmi);
    }
    return sum_value(saved);
}

void event_curve_measure(EventFinder *finder, EventOutages outages, Event *event) {
    KeyedPairs *ends = &finder->ends;
    ARRAY_RESERVE(ends, outages.count);
    ends->count = outages.count;
    for (size_t i = 0; i < outages.count; i++)
        ends->items[i] = (KeyedPair){outages.items[i].end, outages.items[i].customers};
    keyed_sort(ends);
    event->end = event_time(&finder->rules, unpacked_time(ends->items[ends->count - 1].key));
    const uint64_t customers = measure_peak(finder, outages, event);
    measure_restoration(ends->items, outages.items[0].start, customers, event);
    event->faster = finder->rules.faster;
    event->cmi_saved =
        known(event->faster) ? cmi_saved(outages, ends->items[0].key, event->faster) : NAN;
}

void event_curve_visit(const EventFinder *finder, EventOutages outages, const Event *event,
                       EventVisitor visitor) {
    CurveWalk walk = {outages, finder->ends.items};
    const int64_t step = llrint(finder->rules.every_hours * MS_PER_HOUR);
    for (int64_t ms = 0; walk.ended < outages.count; ms += step) {
        const Time time = event_time(&finder->rules, time_plus(event->start, ms));
        if (time_date(time) > LAST_DATE)
            return;
        const uint64_t out = walk_to(&walk, time_instant(time));
        visitor.restoration(visitor.context,
                            &(Restoration){event->id, event->area, time, (double)ms / MS_PER_HOUR,
                                           (double)out, (double)walk.restored, event->synthetic});
    }
}
