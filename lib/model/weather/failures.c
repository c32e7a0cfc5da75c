#include "model/weather/failures.h"

#include <gsl/gsl_randist.h>

#include "core/stats/random.h"
#include "model/weather/storms.h"

// Of failures drawn but not yet due. It bounds memory when a rate is absurd.
enum { PENDING_LIMIT = 1000000 };

static double total_of(const Doubles *running) {
    return running->count ? running->items[running->count - 1] : 0;
}

static void add_rate(Doubles *running, double rate) {
    const double total = total_of(running) + rate;
    ARRAY_PUSH(running, total);
}

void hazard_add(FailureModel *hazard, Exposed element) {
    ARRAY_PUSH(&hazard->elements, element);
    add_rate(&hazard->running_rate[CAUSE_NORMAL], element.per_year);
    add_rate(&hazard->running_rate[CAUSE_WIND],
             element.per_year * known_or(element.wind_exposure, 1));
    add_rate(&hazard->running_rate[CAUSE_LIGHTNING],
             element.per_year * known_or(element.lightning_exposure, 1));
}

static bool is_at_most(const void *item, const void *key) {
    return *(const double *)item <= *(const double *)key;
}

// The point stays below the total, so an element with no rate is never picked.
static size_t pick_element(const Doubles *running, gsl_rng *rng) {
    const double total = total_of(running);
    const double point = fmin(gsl_rng_uniform(rng) * total, nextafter(total, 0));
    return ARRAY_COUNT_BEFORE(running, is_at_most, &point);
}

static void push_pending(FailureModel *hazard, PendingFailure failure) {
    ARRAY_PUSH(&hazard->pending, failure);
    PendingFailure *heap = hazard->pending.items;
    size_t at = hazard->pending.count - 1;
    for (; at && heap[(at - 1) / 2].time_h > failure.time_h; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = failure;
}

static PendingFailure pop_pending(FailureModel *hazard) {
    PendingFailure *heap = hazard->pending.items;
    const size_t count = --hazard->pending.count;
    const PendingFailure first = heap[0], last = heap[count];
    size_t at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].time_h < heap[child].time_h;
        if (last.time_h <= heap[child].time_h)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

// A stretch of time in which one cause makes failures at `factor` times the normal rate.
typedef struct {
    FailureCause cause;
    uint32_t stream;
    double factor, start_h, end_h;
} RatePeriod;

static bool draw_failures(FailureModel *hazard, RatePeriod spell, Error *error) {
    const Doubles *running = &hazard->running_rate[spell.cause];
    const double end_h = fmin(spell.end_h, HOURS_PER_SIMULATED_YEAR);
    const double length_h = end_h - spell.start_h;
    const double expected = spell.factor * total_of(running) * length_h / HOURS_PER_SIMULATED_YEAR;
    if (!(expected > 0))
        return true;
    if (expected + (double)hazard->pending.count > PENDING_LIMIT)
        return FAIL(error, ERROR_DATA,
                    "year %lld would have over %d failures; check the units of the failure rates "
                    "and of the storms",
                    (long long)hazard->year.year, PENDING_LIMIT);
    Random random;
    gsl_rng *rng = random_start(&random, (uint64_t)hazard->year.seed, (uint32_t)hazard->year.year,
                                spell.stream);
    for (double reached = 0;;) {
        reached += gsl_ran_exponential(rng, 1);
        const double time_h = spell.start_h + length_h * (reached / expected);
        if (reached >= expected || time_h >= end_h)
            return true;
        push_pending(hazard, (PendingFailure){time_h, pick_element(running, rng), spell.cause});
    }
}

bool hazard_open_year(FailureModel *hazard, SimulatedYear year, Error *error) {
    hazard->year = (SimulatedYear){year.year, year.seed == NO_COUNT ? USUAL_SEED : year.seed};
    hazard->latest_start_h = 0;
    memset(hazard->storms, 0, sizeof hazard->storms);
    hazard->active_until_h[STORM_WIND] = hazard->active_until_h[STORM_LIGHTNING] = 0;
    return draw_failures(
        hazard, (RatePeriod){CAUSE_NORMAL, STREAM_NORMAL_FAILURES, 1, 0, HOURS_PER_SIMULATED_YEAR},
        error);
}

static double storm_factor(const FailureRules *rules, const Storm *storm) {
    if (storm->kind == STORM_LIGHTNING)
        return rules->lightning_factor * storm->flashes_km2_h;
    const double relative = storm->wind_ms / storm_critical_ms(storm, rules->critical_wind_ms);
    return rules->wind_factor * fmax(0, relative * relative - 1);
}

bool hazard_add_storm(FailureModel *hazard, const Storm *storm, Error *error) {
    if (!event_in_open_year(storm->year, hazard->year.year, error))
        return false;
    if (storm->start_h < hazard->latest_start_h)
        return FAIL(error, ERROR_DATA,
                    "this storm starts at %g h, before the one ahead of it; sort each year's "
                    "storms by start_h",
                    storm->start_h);
    hazard->latest_start_h = storm->start_h;
    double *until_h = &hazard->active_until_h[storm->kind];
    *until_h = fmax(*until_h, storm_end_h(storm));
    const bool is_wind = storm->kind == STORM_WIND;
    const uint32_t stream = STREAM_STORM_FAILURES + 2 * hazard->storms[storm->kind]++ + is_wind;
    return draw_failures(hazard,
                         (RatePeriod){is_wind ? CAUSE_WIND : CAUSE_LIGHTNING, stream,
                                      storm_factor(&hazard->rules, storm), storm->start_h,
                                      storm_end_h(storm)},
                         error);
}

bool hazard_take_before(FailureModel *hazard, double time_h, Failure *failure) {
    if (!hazard->pending.count || hazard->pending.items[0].time_h >= time_h)
        return false;
    const PendingFailure next = pop_pending(hazard);
    const Exposed *element = &hazard->elements.items[next.element];
    const bool both = next.time_h < hazard->active_until_h[STORM_WIND] &&
                      next.time_h < hazard->active_until_h[STORM_LIGHTNING];
    *failure = (Failure){hazard->year.year, next.time_h, element->line,
                         element->section,  next.cause,  both};
    return true;
}
