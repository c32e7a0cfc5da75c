// What the methods share: the rules for days of zero.
#include "history/med/method.h"

#include <gsl/gsl_cdf.h>

double chance_on_positive_days(const Sample *sample, const FitOptions *options,
                               Threshold *threshold) {
    const double on_any_day = options->per_year / DAYS_PER_YEAR;
    const double chance = on_any_day * (double)sample->values.count / (double)sample->logs.count;
    threshold->p = 1 - on_any_day;
    if (chance >= 1) {
        threshold->reason = TEXT("days above zero are rarer than major event days are meant to be");
        return NAN;
    }
    threshold->p_positive = 1 - chance;
    return chance;
}

double apply_zero_rule(const Sample *sample, const FitOptions *options, Doubles *logs,
                       Threshold *threshold) {
    *logs = (Doubles){0};
    for (size_t i = 0; i < sample->logs.count; i++)
        ARRAY_PUSH(logs, sample->logs.items[i]);
    if (options->zeros == ZEROS_MIN || options->zeros == ZEROS_CENSORED)
        threshold->least_positive = sample->values.items[sample->values.count - logs->count];
    while (options->zeros == ZEROS_MIN && logs->count < sample->values.count)
        ARRAY_PUSH(logs, log(threshold->least_positive));
    if (options->zeros == ZEROS_DROP || options->zeros == ZEROS_MIN)
        return options->k;
    const double chance = chance_on_positive_days(sample, options, threshold);
    if (!known(chance))
        return NAN;
    return options->zeros == ZEROS_ADJUST ? gsl_cdf_ugaussian_Qinv(chance) : options->k;
}
