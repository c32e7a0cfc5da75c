#include <gsl/gsl_randist.h>

#include "core/stats/random.h"
#include "history/outage/records.h"
#include "history/synth/synth.h"

// Under some treatments of zeros, the mean and sd are not those of the days above zero.
bool day_model_of(const Threshold *threshold, DayModel *model, Error *error) {
    *model = (DayModel){0,
                        threshold->log_mean,
                        threshold->log_sd,
                        known_or(threshold->tail_weight, 0),
                        threshold->tail_log_mean,
                        threshold->tail_log_sd};
    if (threshold->history_days > 0 && threshold->zero_days > 0)
        model->zero_share = (double)threshold->zero_days / (double)threshold->history_days;
    const bool has_tail = known(model->tail_log_mean) && known(model->tail_log_sd);
    if (known(model->log_mean) && known(model->log_sd) && (has_tail || model->tail_weight == 0) &&
        threshold->zeros != ZEROS_MIN && threshold->zeros != ZEROS_CENSORED)
        return true;
    return FAIL(error, ERROR_DATA,
                "this threshold has no distribution of the days above zero to draw from; "
                "fit it with --method beta or mixture, and without --zeros min or censored");
}

// CAIDI is log-normal about 100 minutes, and longer on bad days.
static double draw_caidi(gsl_rng *rng, double excess_log_saidi) {
    return gsl_ran_lognormal(rng, log(100) + 0.25 * excess_log_saidi, 0.35);
}

Day synthesize_day(const DayModel *model, uint64_t seed, uint32_t series, Date date,
                   double served) {
    Random random;
    gsl_rng *rng = random_start(&random, seed, (uint32_t)date, series);
    Day day = BLANK(Day, day_type);
    day.date = date;
    day.synthetic = true;
    day.saidi = day.saifi = 0;
    if (gsl_rng_uniform(rng) >= model->zero_share) {
        day.saidi = gsl_rng_uniform(rng) < model->tail_weight
                        ? gsl_ran_lognormal(rng, model->tail_log_mean, model->tail_log_sd)
                        : gsl_ran_lognormal(rng, model->log_mean, model->log_sd);
        day.saifi = day.saidi / draw_caidi(rng, log(day.saidi) - model->log_mean);
    }
    day.base[BASE_CUSTOMERS] = served;
    day.sum[SUM_CI] = day.saifi * served;
    day.sum[SUM_CMI] = day.saidi * served;
    return day;
}
