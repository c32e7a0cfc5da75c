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

void failure_model_add(FailureModel *model, Exposed element) {
    ARRAY_PUSH(&model->elements, element);
    add_rate(&model->running_rate[CAUSE_NORMAL], element.per_year);
    add_rate(&model->running_rate[CAUSE_WIND],
             element.per_year * known_or(element.wind_exposure, 1));
    add_rate(&model->running_rate[CAUSE_LIGHTNING],
             element.per_year * known_or(element.lightning_exposure, 1));
    for (FailureCause cause = CAUSE_NORMAL; cause <= CAUSE_LIGHTNING; cause++)
        add_rate(&model->running_mean[cause], element.mean[cause]);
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

static void push_pending(FailureModel *model, PendingFailure failure) {
    ARRAY_PUSH(&model->pending, failure);
    PendingFailure *heap = model->pending.items;
    size_t at = model->pending.count - 1;
    for (; at && heap[(at - 1) / 2].time_h > failure.time_h; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = failure;
}

static PendingFailure pop_pending(FailureModel *model) {
    PendingFailure *heap = model->pending.items;
    const size_t count = --model->pending.count;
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

// A stretch of time in which one cause makes failures at `factor` times some rates.
typedef struct {
    const Doubles *running;
    FailureCause cause;
    uint32_t stream;
    double factor, start_h, end_h;
} RatePeriod;

static bool draw_failures(FailureModel *model, RatePeriod period, Error *error) {
    const Doubles *running = period.running;
    const double end_h = fmin(period.end_h, HOURS_PER_SIMULATED_YEAR);
    const double length_h = end_h - period.start_h;
    const double expected = period.factor * total_of(running) * length_h / HOURS_PER_SIMULATED_YEAR;
    if (!(expected > 0))
        return true;
    if (expected + (double)model->pending.count > PENDING_LIMIT)
        return FAIL(error, ERROR_DATA,
                    "year %lld would have over %d failures; check the units of the failure rates "
                    "and of the storms",
                    (long long)model->year.year, PENDING_LIMIT);
    Random random;
    gsl_rng *rng = random_start(&random, (uint64_t)model->year.seed, (uint32_t)model->year.year,
                                period.stream);
    for (double reached = 0;;) {
        reached += gsl_ran_exponential(rng, 1);
        const double time_h = period.start_h + length_h * (reached / expected);
        if (reached >= expected || time_h >= end_h)
            return true;
        push_pending(model, (PendingFailure){time_h, pick_element(running, rng), period.cause});
    }
}

static double expected_stress(const FailureModel *model, FailureCause cause) {
    return cause == CAUSE_WIND        ? model->year.expected_wind_h
           : cause == CAUSE_LIGHTNING ? model->year.expected_flashes_km2
                                      : 0;
}

bool failure_model_lacks_expected(const FailureModel *model) {
    bool lacks = false;
    for (FailureCause cause = CAUSE_WIND; cause <= CAUSE_LIGHTNING; cause++)
        lacks |= total_of(&model->running_mean[cause]) > 0 && !known(expected_stress(model, cause));
    return lacks;
}

static bool draw_evenly(FailureModel *model, const Doubles *running, uint32_t stream,
                        Error *error) {
    return draw_failures(
        model, (RatePeriod){running, CAUSE_NORMAL, stream, 1, 0, HOURS_PER_SIMULATED_YEAR}, error);
}

// A partial rate whose storms never come keeps its mean all the same.
bool failure_model_open_year(FailureModel *model, SimulatedYear year, Error *error) {
    model->year = year;
    model->year.seed = year.seed == NO_COUNT ? USUAL_SEED : year.seed;
    model->latest_start_h = 0;
    memset(model->storms, 0, sizeof model->storms);
    model->active_until_h[STORM_WIND] = model->active_until_h[STORM_LIGHTNING] = 0;
    for (FailureCause cause = CAUSE_NORMAL; cause <= CAUSE_LIGHTNING; cause++)
        if (!(expected_stress(model, cause) > 0) &&
            !draw_evenly(model, &model->running_mean[cause], STREAM_PARTIAL_RATES + cause, error))
            return false;
    return draw_evenly(model, &model->running_rate[CAUSE_NORMAL], STREAM_NORMAL_FAILURES, error);
}

static bool draw_storm_failures(FailureModel *model, const Storm *storm, Error *error) {
    const FailureRules *rules = &model->rules;
    const bool is_wind = storm->kind == STORM_WIND;
    const FailureCause cause = is_wind ? CAUSE_WIND : CAUSE_LIGHTNING;
    const RatePeriod from_calm = {&model->running_rate[cause],
                                  cause,
                                  STREAM_STORM_FAILURES + 2 * model->storms[storm->kind]++ +
                                      is_wind,
                                  (is_wind ? rules->wind_factor : rules->lightning_factor) *
                                      storm_stress(storm, rules->critical_wind_ms),
                                  storm->start_h,
                                  storm_end_h(storm)};
    RatePeriod from_mean = from_calm;
    from_mean.running = &model->running_mean[cause];
    from_mean.stream += STREAM_PARTIAL_RATES;
    from_mean.factor =
        ratio(HOURS_PER_SIMULATED_YEAR * storm_stress(storm, NAN), expected_stress(model, cause));
    return draw_failures(model, from_calm, error) && draw_failures(model, from_mean, error);
}

bool failure_model_add_storm(FailureModel *model, const Storm *storm, Error *error) {
    if (!event_in_open_year(storm->year, model->year.year, error))
        return false;
    if (storm->start_h < model->latest_start_h)
        return FAIL(error, ERROR_DATA,
                    "this storm starts at %g h, before the one ahead of it; sort each year's "
                    "storms by start_h",
                    storm->start_h);
    model->latest_start_h = storm->start_h;
    double *until_h = &model->active_until_h[storm->kind];
    *until_h = fmax(*until_h, storm_end_h(storm));
    return draw_storm_failures(model, storm, error);
}

bool failure_model_take_before(FailureModel *model, double time_h, Failure *failure) {
    if (!model->pending.count || model->pending.items[0].time_h >= time_h)
        return false;
    const PendingFailure next = pop_pending(model);
    const Exposed *element = &model->elements.items[next.element];
    const bool both = next.time_h < model->active_until_h[STORM_WIND] &&
                      next.time_h < model->active_until_h[STORM_LIGHTNING];
    *failure =
        (Failure){model->year.year, next.time_h, element->line, element->section, next.cause, both};
    return true;
}
