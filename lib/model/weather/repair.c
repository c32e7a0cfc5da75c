#include "model/weather/repair.h"

// Hours that one hour's work takes, given the largest excess wind and flash density.
// With both kinds of storm the paper adds the two slowdowns, each with its own 1.
static double repair_slowdown(const SlowdownRules *rules, double excess_ms, double flashes_km2_h) {
    return 1 + rules->per_wind_ms * excess_ms + rules->per_flash * flashes_km2_h +
           (excess_ms > 0 && flashes_km2_h > 0);
}

static double slowdown_under(const SlowdownRules *rules, const Storms *active) {
    double excess_ms = 0, flashes = 0;
    for (size_t i = 0; i < active->count; i++) {
        const Storm *storm = &active->items[i];
        if (storm->kind == STORM_WIND)
            excess_ms =
                fmax(excess_ms, storm->wind_ms - storm_critical_ms(storm, rules->critical_wind_ms));
        else
            flashes = fmax(flashes, storm->flashes_km2_h);
    }
    return repair_slowdown(rules, excess_ms, flashes);
}

static int by_start(const void *a, const void *b) {
    return COMPARE(((const Storm *)a)->start_h, ((const Storm *)b)->start_h);
}

static void queue_by_start(Storms *waiting, const Storm *storms, size_t count) {
    bool in_order = true;
    waiting->count = 0;
    for (size_t i = 0; i < count; i++) {
        in_order &= i == 0 || storms[i - 1].start_h <= storms[i].start_h;
        ARRAY_PUSH(waiting, storms[i]);
    }
    if (!in_order)
        ARRAY_SORT(waiting, by_start);
}

// Returns when the first of those that remain ends.
static double drop_ended(Storms *active, double now_h) {
    double next_end_h = INFINITY;
    size_t kept = 0;
    for (size_t i = 0; i < active->count; i++) {
        const double end_h = storm_end_h(&active->items[i]);
        if (end_h <= now_h)
            continue;
        active->items[kept++] = active->items[i];
        next_end_h = fmin(next_end_h, end_h);
    }
    active->count = kept;
    return next_end_h;
}

void pace_build(Pace *pace, const SlowdownRules *rules, const Storm *storms, size_t count) {
    queue_by_start(&pace->waiting, storms, count);
    pace->steps.count = 0;
    const Storm *waiting = pace->waiting.items;
    double next_end_h = INFINITY;
    for (size_t next = 0; next < count || pace->active.count;) {
        const double now_h = next < count ? fmin(next_end_h, waiting[next].start_h) : next_end_h;
        for (; next < count && waiting[next].start_h <= now_h; next++)
            ARRAY_PUSH(&pace->active, waiting[next]);
        next_end_h = drop_ended(&pace->active, now_h);
        ARRAY_PUSH(&pace->steps, (PaceStep){now_h, slowdown_under(rules, &pace->active)});
    }
}

static bool has_begun(const void *step, const void *time_h) {
    return ((const PaceStep *)step)->from_h <= *(const double *)time_h;
}

double pace_repair_hours(const Pace *pace, double start_h, double work_h) {
    size_t next = ARRAY_COUNT_BEFORE(&pace->steps, has_begun, &start_h);
    double slowdown = next ? pace->steps.items[next - 1].slowdown : 1;
    double now_h = start_h;
    for (; next < pace->steps.count; next++) {
        const PaceStep *step = &pace->steps.items[next];
        const double possible_h = (step->from_h - now_h) / slowdown;
        if (possible_h >= work_h)
            break;
        work_h -= possible_h;
        now_h = step->from_h;
        slowdown = step->slowdown;
    }
    return now_h - start_h + work_h * slowdown;
}

void pace_free(Pace *pace) {
    ARRAY_FREE(&pace->steps);
    ARRAY_FREE(&pace->waiting);
    ARRAY_FREE(&pace->active);
}
