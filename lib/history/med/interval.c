#include "history/med/interval.h"

#include "core/stats/random.h"

enum { RESAMPLING_PROCESS = 200 };

void interval_add(Threshold *threshold, const Method *method, const FitOptions *options,
                  const Readings *days, const IntervalRules *rules) {
    Readings drawn = {0};
    Doubles values = {0};
    for (Count resample = 0; resample < rules->resamples; resample++) {
        Random random;
        gsl_rng *rng =
            random_start(&random, (uint64_t)rules->seed, (uint32_t)resample, RESAMPLING_PROCESS);
        for (drawn.count = 0; drawn.count < days->count;)
            ARRAY_PUSH(&drawn, days->items[gsl_rng_uniform_int(rng, days->count)]);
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
