#include "money/regulation/resampling.h"

#include "core/stats/random.h"
#include "history/med/threshold.h"

enum { RESAMPLING_PROCESS = 201 };

// Sums of the values less a centre, which keeps the variance's digits.
typedef struct {
    double count, sum, squares;
} Running;

typedef struct {
    Running saidi, saifi;
} Draw;

typedef struct {
    const NormalDays *days;
    const TargetRules *rules;
    Moments saidi, saifi;
} Resampler;

typedef struct {
    Draw reference, years[SCHEME_TWO_OF_THREE]; // the year judged first, then those before it
} Resample;

static inline void add_value(Running *running, double value) {
    if (!known(value))
        return;
    running->count++;
    running->sum += value;
    running->squares += value * value;
}

static Resampler resampler_of(const NormalDays *days, const TargetRules *rules) {
    return (Resampler){days, rules, normal_summary(days, INDEX_SAIDI).moments,
                       normal_summary(days, INDEX_SAIFI).moments};
}

static Draw draw_days(const Resampler *from, size_t count, gsl_rng *rng) {
    Draw draw = {0};
    for (size_t i = 0; i < count; i++) {
        const NormalDay *day = &from->days->items[gsl_rng_uniform_int(rng, from->days->count)];
        add_value(&draw.saidi, day->saidi - from->saidi.mean);
        add_value(&draw.saifi, day->saifi - from->saifi.mean);
    }
    return draw;
}

static Resample draw_resample(const Resampler *from, Count number) {
    Random random;
    gsl_rng *rng =
        random_start(&random, (uint64_t)from->rules->seed, (uint32_t)number, RESAMPLING_PROCESS);
    Resample drawn = {draw_days(from, from->days->count, rng)};
    for (size_t back = 0; back < from->rules->scheme; back++)
        drawn.years[back] = draw_days(from, (size_t)DAYS_PER_YEAR, rng);
    return drawn;
}

// The least z at which the year would comply; none would do if the reference does not vary.
static double z_needed(Running reference, Running year, double rise) {
    const double mean = reference.sum / reference.count;
    const double variance = (reference.squares - mean * reference.sum) / (reference.count - 1);
    if (!(variance > 1e-9 * reference.squares / reference.count))
        return INFINITY;
    return known_or((year.sum / year.count + rise - mean) / sqrt(variance / DAYS_PER_YEAR),
                    INFINITY);
}

// For each scheme up to the rules', the least z at which it sees no breach.
static void z_of_no_breach(const Resampler *from, const Resample *drawn, double shift, double *z) {
    double latest = NAN;
    double worst_before = NAN;
    for (size_t back = 0; back < from->rules->scheme; back++) {
        const Draw *year = &drawn->years[back];
        double both = z_needed(drawn->reference.saidi, year->saidi, shift * from->saidi.sd);
        if (from->rules->is_joint)
            both =
                fmax(both, z_needed(drawn->reference.saifi, year->saifi, shift * from->saifi.sd));
        if (back == 0)
            latest = both;
        else
            worst_before = fmax(worst_before, both);
        z[back] = fmin(latest, worst_before); // fmin and fmax pass over NaN
    }
}

void resampled_z(const NormalDays *reference, const TargetRules *rules, double *z) {
    const Resampler from = resampler_of(reference, rules);
    Doubles needed[SCHEME_TWO_OF_THREE] = {0};
    for (Count number = 0; number < rules->resamples; number++) {
        const Resample drawn = draw_resample(&from, number);
        z_of_no_breach(&from, &drawn, 0, z);
        for (size_t back = 0; back < rules->scheme; back++)
            ARRAY_PUSH(&needed[back], z[back]);
    }
    for (size_t back = 0; back < rules->scheme; back++) {
        doubles_sort(&needed[back]);
        z[back] = doubles_quantile(&needed[back], 1 - rules->alpha);
        ARRAY_FREE(&needed[back]);
    }
}

void resampled_power(const NormalDays *reference, const TargetRules *rules, const double *shifts,
                     size_t count, double *chances) {
    TargetRules all = *rules;
    all.scheme = SCHEME_TWO_OF_THREE;
    const Resampler from = resampler_of(reference, &all);
    double limits[SCHEME_TWO_OF_THREE] = {0}, needed[SCHEME_TWO_OF_THREE] = {0};
    resampled_z(reference, &all, limits);
    memset(chances, 0, SCHEME_TWO_OF_THREE * count * sizeof *chances);
    for (Count number = 0; number < all.resamples; number++) {
        const Resample drawn = draw_resample(&from, number);
        for (size_t i = 0; i < count; i++) {
            z_of_no_breach(&from, &drawn, shifts[i], needed);
            for (size_t scheme = 0; scheme < SCHEME_TWO_OF_THREE; scheme++)
                chances[scheme * count + i] += needed[scheme] > limits[scheme];
        }
    }
    for (size_t i = 0; i < SCHEME_TWO_OF_THREE * count; i++)
        chances[i] /= (double)all.resamples;
}
