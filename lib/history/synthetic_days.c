#include <gsl/gsl_randist.h>

#include "history/synthetic.h"
#include "stats/random.h"

bool day_model_of(const Threshold *threshold, DayModel *model, Error *error) {
    *model = (DayModel){.log_mean = threshold->log_mean, .log_sd = threshold->log_sd};
    if (threshold->history_days > 0 && threshold->zero_days > 0)
        model->zero_share = (double)threshold->zero_days / (double)threshold->history_days;
    return (known(model->log_mean) && known(model->log_sd)) ||
           FAIL(error, ERROR_DATA,
                "this threshold has no fitted distribution to draw from; use --method beta or "
                "mixture");
}

// CAIDI is log-normal about 100 minutes, and longer on bad days.
static double draw_caidi(gsl_rng *rng, double excess_log_saidi) {
    return gsl_ran_lognormal(rng, log(100) + 0.25 * excess_log_saidi, 0.35);
}

Day synthesize_day(const DayModel *model, uint64_t seed, uint32_t series, Date date,
                   double served) {
    Random random;
    gsl_rng *rng = random_start(&random, seed, (uint32_t)date, series);
    Day day = day_blank();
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
