#include "core/stats/random.h"
#include "history/med/threshold.h"
#include "money/regulation/target.h"

enum { RESAMPLING_PROCESS = 201 };

// Sums of the values less a centre, which keeps the variance's digits.
typedef struct {
    double count, sum, squares;
} Running;

typedef struct {
    Running saidi, saifi;
} Draw;

static inline void add_value(Running *running, double value) {
    if (!known(value))
        return;
    running->count++;
    running->sum += value;
    running->squares += value * value;
}

static Draw draw_days(const NormalDays *days, NormalDay centre, size_t count, gsl_rng *rng) {
    Draw draw = {0};
    for (size_t i = 0; i < count; i++) {
        const NormalDay day = days->items[gsl_rng_uniform_int(rng, days->count)];
        add_value(&draw.saidi, day.saidi - centre.saidi);
        add_value(&draw.saifi, day.saifi - centre.saifi);
    }
    return draw;
}

// The least z at which the year would comply; none would do if the reference does not vary.
static double z_needed(Running reference, Running year) {
    const double mean = reference.sum / reference.count;
    const double variance = (reference.squares - mean * reference.sum) / (reference.count - 1);
    if (!(variance > 1e-9 * reference.squares / reference.count))
        return INFINITY;
    return known_or((year.sum / year.count - mean) / sqrt(variance / DAYS_PER_YEAR), INFINITY);
}

void resampled_z(const NormalDays *reference, const TargetRules *rules, double *z) {
    const NormalDay centre = {normal_summary(reference, INDEX_SAIDI).mean,
                              normal_summary(reference, INDEX_SAIFI).mean};
    Doubles needed[SCHEME_TWO_OF_THREE] = {0};
    for (Count resample = 0; resample < rules->resamples; resample++) {
        Random random;
        gsl_rng *rng =
            random_start(&random, (uint64_t)rules->seed, (uint32_t)resample, RESAMPLING_PROCESS);
        const Draw base = draw_days(reference, centre, reference->count, rng);
        double latest = NAN;
        double worst_before = NAN;
        for (size_t back = 0; back < rules->scheme; back++) {
            const Draw year = draw_days(reference, centre, (size_t)DAYS_PER_YEAR, rng);
            const double saifi = rules->is_joint ? z_needed(base.saifi, year.saifi) : -INFINITY;
            const double both = fmax(z_needed(base.saidi, year.saidi), saifi);
            if (back == 0)
                latest = both;
            else
                worst_before = fmax(worst_before, both);
            ARRAY_PUSH(&needed[back], fmin(latest, worst_before)); // fmin and fmax pass over NaN
        }
    }
    for (size_t back = 0; back < rules->scheme; back++) {
        doubles_sort(&needed[back]);
        z[back] = doubles_quantile(&needed[back], 1 - rules->alpha);
        ARRAY_FREE(&needed[back]);
    }
}
