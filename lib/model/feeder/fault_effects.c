#include "model/feeder/fault_effects.h"

#include "core/base/memory.h"

// Two ways of summing one chance may differ by this much.
#define ROUNDING 1e-14

// Where a tie has a limit, every outcome of the uncertain ties is gone through.
enum { MOST_UNCERTAIN_TIES = 12 };

void fault_effects_start(FaultEffects *effects, const Protection *protection) {
    const Layout *layout = protection->layout;
    double *earliest_h = memory_zeroed(layout->zones.count, sizeof(double));
    *effects = (FaultEffects){protection, earliest_h};
    pickup_start(&effects->pickup, layout);
    for (size_t i = 0; i < layout->zones.count; i++)
        earliest_h[i] = INFINITY;
    for (size_t i = layout->zones.count; i-- > 0;) {
        const NetworkZone *zone = &layout->zones.items[i];
        if (zone->feed != NOT_FOUND)
            earliest_h[zone->parent] =
                fmin(earliest_h[zone->parent],
                     fmin(earliest_h[i], layout->links.items[zone->feed].switch_h));
    }
}

void fault_effects_free(FaultEffects *effects) {
    free(effects->earliest_h);
    ARRAY_FREE(&effects->isolation.pieces);
    backfeed_free(&effects->backfeed);
    pickup_free(&effects->pickup);
    ARRAY_FREE(&effects->uncertain_ties);
    ARRAY_FREE(&effects->before);
    ARRAY_FREE(&effects->now);
}

static void ranges_append(InterruptedRanges *ranges, InterruptedRange range) {
    InterruptedRange *last = ranges->count ? &ranges->items[ranges->count - 1] : NULL;
    if (last && last->end == range.first && last->chance == range.chance &&
        last->back_h == range.back_h)
        last->end = range.end;
    else if (range.first < range.end)
        ARRAY_PUSH(ranges, range);
}

static void append_zones(InterruptedRanges *ranges, const Layout *layout, size_t first, size_t end,
                         double chance) {
    const size_t *starts = layout->loads_at.starts;
    ranges_append(ranges, (InterruptedRange){starts[first], starts[end], chance, INFINITY});
}

// Gives `now` one chance for all the loads below a device.
static void set_all(FaultEffects *effects, size_t tripped, double chance) {
    const Layout *layout = effects->protection->layout;
    effects->now.count = 0;
    append_zones(&effects->now, layout, tripped, layout->zones.items[tripped].end, chance);
}

static bool fail_on_uncertain_ties(const Layout *layout, size_t zone, Error *error) {
    return FAIL(error, ERROR_DATA,
                "too many ties with a success below 1 depend on each other after a fault "
                "beyond \"%.*s\"; leave success out for some of them",
                TEXT_ARGS(layout->links.items[layout->zones.items[zone].feed].name));
}

// Gives `now` the chances that the loads below the device are back after `hours`.
static bool find_chances(FaultEffects *effects, size_t zone, size_t tripped, double hours,
                         Error *error) {
    const Layout *layout = effects->protection->layout;
    const NetworkZone *zones = layout->zones.items;
    const Isolation *isolation = &effects->isolation;
    isolation_find(&effects->isolation, layout, zone, tripped, hours);
    if (!backfeed_find(&effects->backfeed, layout, isolation, hours))
        return fail_on_uncertain_ties(layout, zone, error);
    InterruptedRanges *now = &effects->now;
    now->count = 0;
    append_zones(now, layout, tripped, isolation->top, 1);
    size_t next = isolation->top;
    for (size_t i = 0; i < isolation->pieces.count; i++) {
        const size_t piece = isolation->pieces.items[i];
        append_zones(now, layout, next, piece, 0);
        next = zones[piece].end;
        append_zones(now, layout, piece, next, effects->backfeed.chances.items[i]);
    }
    append_zones(now, layout, next, zones[isolation->top].end, 0);
    append_zones(now, layout, zones[isolation->top].end, zones[tripped].end, 1);
    return true;
}

static void step_on(FaultEffects *effects) {
    const InterruptedRanges spare = effects->before;
    effects->before = effects->now;
    effects->now = spare;
}

// What the chance of being back has gained from `before` to `now`, which cover the same loads.
static void append_gains(const FaultEffects *effects, double share, double hours,
                         InterruptedRanges *ranges) {
    for (size_t i = 0, j = 0; i < effects->before.count && j < effects->now.count;) {
        const InterruptedRange *before = &effects->before.items[i], *now = &effects->now.items[j];
        const size_t first = before->first > now->first ? before->first : now->first;
        const size_t end = before->end < now->end ? before->end : now->end;
        if (now->chance - before->chance > ROUNDING)
            ranges_append(ranges, (InterruptedRange){
                                      first, end, share * (now->chance - before->chance), hours});
        i += before->end == end;
        j += now->end == end;
    }
}

static void append_waiting(FaultEffects *effects, size_t tripped, double share,
                           InterruptedRanges *ranges) {
    step_on(effects);
    set_all(effects, tripped, 1);
    append_gains(effects, share, INFINITY, ranges);
}

// Lets the uncertain ties whose bits are set work, and gives the chance of that outcome.
static double decide_ties(FaultEffects *effects, size_t outcome) {
    double chance = 1;
    for (size_t i = 0; i < effects->uncertain_ties.count; i++) {
        const size_t tie = effects->uncertain_ties.items[i];
        const double success = effects->protection->layout->links.items[tie].success;
        effects->pickup.links[tie].works = outcome >> i & 1;
        chance *= effects->pickup.links[tie].works ? success : 1 - success;
    }
    return chance;
}

// For a pickup whose scope is set. Switching begins at `first_h`; if that is ALL_SWITCHING_H it
// is done beforehand, and those whom it feeds are not interrupted.
static bool append_pickups(FaultEffects *effects, size_t zone, double first_h, double share,
                           InterruptedRanges *ranges, Error *error) {
    const Layout *layout = effects->protection->layout;
    Pickup *pickup = &effects->pickup;
    effects->uncertain_ties.count = 0;
    for (size_t i = 0; i < pickup->ties.count; i++)
        if (layout->links.items[pickup->ties.items[i].link].success < 1)
            ARRAY_PUSH(&effects->uncertain_ties, pickup->ties.items[i].link);
    if (effects->uncertain_ties.count > MOST_UNCERTAIN_TIES)
        return fail_on_uncertain_ties(layout, zone, error);
    const size_t *starts = layout->loads_at.starts;
    for (size_t outcome = 0; outcome < (size_t)1 << effects->uncertain_ties.count; outcome++) {
        const double chance = share * decide_ties(effects, outcome);
        pickup_run(pickup, zone, first_h, ALL_SWITCHING_H);
        for (size_t i = pickup->tripped; i < layout->zones.items[pickup->tripped].end; i++)
            if (pickup->zones[i].back_h != ALL_SWITCHING_H)
                ranges_append(ranges, (InterruptedRange){starts[i], starts[i + 1], chance,
                                                         pickup->zones[i].back_h});
    }
    return true;
}

static bool append_trip(FaultEffects *effects, size_t zone, size_t tripped, double share,
                        InterruptedRanges *ranges, Error *error) {
    if (pickup_meets_limit(&effects->pickup, tripped))
        return append_pickups(effects, zone, 0, share, ranges, error);
    set_all(effects, tripped, 0);
    double hours = effects->earliest_h[tripped];
    while (isfinite(hours)) {
        step_on(effects);
        if (!find_chances(effects, zone, tripped, hours, error))
            return false;
        append_gains(effects, share, hours, ranges);
        hours = fmin(effects->isolation.next_h, effects->backfeed.next_h);
    }
    append_waiting(effects, tripped, share, ranges);
    return true;
}

// A device, and the share of the faults that gets as far as it.
typedef struct {
    size_t device;
    double reaching;
} Backup;

// Takes the share that the device clears, and moves on to the next one up.
static double take_share(const Protection *protection, const size_t *nearest, Backup *backup) {
    const double success = protection_success(protection, backup->device);
    const double share = backup->reaching * success;
    backup->reaching *= 1 - success;
    backup->device = nearest[protection->layout->zones.items[backup->device].parent];
    return share;
}

bool outcome_of_failure(FaultEffects *effects, size_t zone, InterruptedRanges *ranges,
                        Error *error) {
    const Protection *protection = effects->protection;
    ranges->count = 0;
    for (Backup backup = {protection->clearing[zone], 1}; backup.reaching > DBL_EPSILON;) {
        const size_t device = backup.device;
        const double share = take_share(protection, protection->clearing, &backup);
        if (share > 0 && !append_trip(effects, zone, device, share, ranges, error))
            return false;
    }
    return true;
}

bool outcome_of_planned_work(FaultEffects *effects, size_t zone, InterruptedRanges *ranges,
                             Error *error) {
    const size_t device = effects->protection->clearing[zone];
    ranges->count = 0;
    if (pickup_meets_limit(&effects->pickup, device))
        return append_pickups(effects, zone, ALL_SWITCHING_H, 1, ranges, error);
    if (!find_chances(effects, zone, device, ALL_SWITCHING_H, error))
        return false;
    append_waiting(effects, device, 1, ranges);
    return true;
}

void outcome_of_temporary_fault(const FaultEffects *effects, size_t zone,
                                InterruptedRanges *ranges) {
    const Protection *protection = effects->protection;
    const Layout *layout = protection->layout;
    ranges->count = 0;
    for (Backup backup = {protection->reclosing[zone], 1}; backup.reaching > DBL_EPSILON;) {
        const size_t device = backup.device;
        const double share = take_share(protection, protection->reclosing, &backup);
        if (share > 0)
            append_zones(ranges, layout, device, layout->zones.items[device].end, share);
    }
}
