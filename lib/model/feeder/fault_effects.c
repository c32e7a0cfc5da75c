#include "model/feeder/fault_effects.h"

#include "core/base/memory.h"

// Two ways of summing one chance may differ by this much.
#define ROUNDING 1e-14

void outcomes_start(Outcomes *outcomes, const Protection *protection) {
    const Layout *layout = protection->layout;
    double *earliest_h = memory_zeroed(layout->zones.count, sizeof(double));
    *outcomes = (Outcomes){protection, earliest_h};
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

void outcomes_free(Outcomes *outcomes) {
    free(outcomes->earliest_h);
    ARRAY_FREE(&outcomes->isolation.pieces);
    backfeed_free(&outcomes->backfeed);
    ARRAY_FREE(&outcomes->before);
    ARRAY_FREE(&outcomes->now);
}

static void spells_append(Spells *spells, Spell spell) {
    Spell *last = spells->count ? &spells->items[spells->count - 1] : NULL;
    if (last && last->end == spell.first && last->chance == spell.chance &&
        last->back_h == spell.back_h)
        last->end = spell.end;
    else if (spell.first < spell.end)
        ARRAY_PUSH(spells, spell);
}

static void append_zones(Spells *spells, const Layout *layout, size_t first, size_t end,
                         double chance) {
    const size_t *starts = layout->loads_at.starts;
    spells_append(spells, (Spell){starts[first], starts[end], chance, INFINITY});
}

// Gives `now` one chance for all the loads below a device.
static void set_all(Outcomes *outcomes, size_t tripped, double chance) {
    const Layout *layout = outcomes->protection->layout;
    outcomes->now.count = 0;
    append_zones(&outcomes->now, layout, tripped, layout->zones.items[tripped].end, chance);
}

// Gives `now` the chances that the loads below the device are back after `hours`.
static bool find_chances(Outcomes *outcomes, size_t zone, size_t tripped, double hours,
                         Error *error) {
    const Layout *layout = outcomes->protection->layout;
    const NetworkZone *zones = layout->zones.items;
    const Isolation *isolation = &outcomes->isolation;
    isolation_find(&outcomes->isolation, layout, zone, tripped, hours);
    if (!backfeed_find(&outcomes->backfeed, layout, isolation, hours))
        return FAIL(error, ERROR_DATA,
                    "too many ties with a success below 1 depend on each other after a fault "
                    "beyond \"%.*s\"; leave success out for some of them",
                    TEXT_ARGS(layout->links.items[zones[zone].feed].name));
    Spells *now = &outcomes->now;
    now->count = 0;
    append_zones(now, layout, tripped, isolation->top, 1);
    size_t next = isolation->top;
    for (size_t i = 0; i < isolation->pieces.count; i++) {
        const size_t piece = isolation->pieces.items[i];
        append_zones(now, layout, next, piece, 0);
        next = zones[piece].end;
        append_zones(now, layout, piece, next, outcomes->backfeed.chances.items[i]);
    }
    append_zones(now, layout, next, zones[isolation->top].end, 0);
    append_zones(now, layout, zones[isolation->top].end, zones[tripped].end, 1);
    return true;
}

static void step_on(Outcomes *outcomes) {
    const Spells spare = outcomes->before;
    outcomes->before = outcomes->now;
    outcomes->now = spare;
}

// What the chance of being back has gained from `before` to `now`, which cover the same loads.
static void append_gains(const Outcomes *outcomes, double share, double hours, Spells *spells) {
    for (size_t i = 0, j = 0; i < outcomes->before.count && j < outcomes->now.count;) {
        const Spell *before = &outcomes->before.items[i], *now = &outcomes->now.items[j];
        const size_t first = before->first > now->first ? before->first : now->first;
        const size_t end = before->end < now->end ? before->end : now->end;
        if (now->chance - before->chance > ROUNDING)
            spells_append(spells,
                          (Spell){first, end, share * (now->chance - before->chance), hours});
        i += before->end == end;
        j += now->end == end;
    }
}

static void append_waiting(Outcomes *outcomes, size_t tripped, double share, Spells *spells) {
    step_on(outcomes);
    set_all(outcomes, tripped, 1);
    append_gains(outcomes, share, INFINITY, spells);
}

static bool append_trip(Outcomes *outcomes, size_t zone, size_t tripped, double share,
                        Spells *spells, Error *error) {
    set_all(outcomes, tripped, 0);
    double hours = outcomes->earliest_h[tripped];
    while (isfinite(hours)) {
        step_on(outcomes);
        if (!find_chances(outcomes, zone, tripped, hours, error))
            return false;
        append_gains(outcomes, share, hours, spells);
        hours = fmin(outcomes->isolation.next_h, outcomes->backfeed.next_h);
    }
    append_waiting(outcomes, tripped, share, spells);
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

bool outcome_of_failure(Outcomes *outcomes, size_t zone, Spells *spells, Error *error) {
    const Protection *protection = outcomes->protection;
    spells->count = 0;
    for (Backup backup = {protection->clearing[zone], 1}; backup.reaching > DBL_EPSILON;) {
        const size_t device = backup.device;
        const double share = take_share(protection, protection->clearing, &backup);
        if (share > 0 && !append_trip(outcomes, zone, device, share, spells, error))
            return false;
    }
    return true;
}

bool outcome_of_planned_work(Outcomes *outcomes, size_t zone, Spells *spells, Error *error) {
    const size_t device = outcomes->protection->clearing[zone];
    spells->count = 0;
    if (!find_chances(outcomes, zone, device, ALL_SWITCHING_H, error))
        return false;
    append_waiting(outcomes, device, 1, spells);
    return true;
}

void outcome_of_temporary_fault(const Outcomes *outcomes, size_t zone, Spells *spells) {
    const Protection *protection = outcomes->protection;
    const Layout *layout = protection->layout;
    spells->count = 0;
    for (Backup backup = {protection->reclosing[zone], 1}; backup.reaching > DBL_EPSILON;) {
        const size_t device = backup.device;
        const double share = take_share(protection, protection->reclosing, &backup);
        if (share > 0)
            append_zones(spells, layout, device, layout->zones.items[device].end, share);
    }
}
