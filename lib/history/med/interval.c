#include "history/med/interval.h"

#include "core/stats/random.h"

enum { RESAMPLING_PROCESS = 200, FEWEST_BLOCKS = 12 };

static void draw_blocks(const Readings *days, size_t block, gsl_rng *rng, Readings *drawn) {
    for (drawn->count = 0; drawn->count < days->count;) {
        const size_t first = gsl_rng_uniform_int(rng, days->count);
        for (size_t i = 0; i < block && drawn->count < days->count; i++)
            ARRAY_PUSH(drawn, days->items[(first + i) % days->count]);
    }
}

void interval_add(Threshold *threshold, const Method *method, const FitOptions *options,
                  const Readings *days, const IntervalRules *rules) {
    Readings drawn = {0};
    Doubles values = {0};
    const Count longest = days->count < FEWEST_BLOCKS ? 1 : (Count)days->count / FEWEST_BLOCKS;
    threshold->block_days = rules->block_days < longest ? rules->block_days : longest;
    for (Count resample = 0; resample < rules->resamples; resample++) {
        Random random;
        gsl_rng *rng =
            random_start(&random, (uint64_t)rules->seed, (uint32_t)resample, RESAMPLING_PROCESS);
        draw_blocks(days, (size_t)threshold->block_days, rng, &drawn);
        const double value = method_fit(method, options, &drawn).value;
        if (known(value))
            ARRAY_PUSH(&values, value);
    }
    threshold->confidence = rules->confidence;
    threshold->resamples = rules->resamples;
    threshold->failed_resamples = rules->resamples - (Count)values.count;
    threshold->seed = rules->seed;
    if (10 * threshold->failed_resamples <= rules->resamples) {
        const ConfidenceInterval interval = percentile_interval(&values, rules->confidence);
        threshold->lower = interval.low;
        threshold->upper = interval.high;
    }
    ARRAY_FREE(&values);
    ARRAY_FREE(&drawn);
}
