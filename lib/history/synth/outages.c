#include <gsl/gsl_math.h>
#include <gsl/gsl_randist.h>
#include <stdio.h>

#include "core/stats/random.h"
#include "history/outage/records.h"
#include "history/synth/synth.h"

enum { WEATHER_STREAM, OUTAGE_STREAM };
enum { KVA_PER_CUSTOMER = 5, MWH_PER_CUSTOMER = 12 };
static const double storms_per_day = 7 / 365.25;

typedef struct {
    const char *name;
    double calm_share, storm_share;
    double median_minutes, low_voltage_share, momentary_share;
} Cause;

enum { PLANNED_WORK, LOSS_OF_SUPPLY };
static const Cause causes[] = {
    [PLANNED_WORK] = {"Planned work", 0.14, 0, 150, 0.5, 0},
    [LOSS_OF_SUPPLY] = {"Loss of supply", 0.005, 0.005, 35, 0, 0},
    {"Tree", 0.22, 0.48, 115, 0.25, 0.2},
    {"Wind", 0.03, 0.27, 130, 0.2, 0.3},
    {"Lightning", 0.06, 0.12, 80, 0.2, 0.5},
    {"Equipment failure", 0.26, 0.07, 95, 0.45, 0.05},
    {"Animal", 0.14, 0.005, 55, 0.5, 0.3},
    {"Vehicle", 0.045, 0.01, 160, 0.2, 0},
    {"Unknown", 0.1, 0.04, 65, 0.3, 0.4},
};

// How many times the usual number of outages a day has: more in winter, far more in a storm.
typedef struct {
    double calm, storm;
} Weather;

static Weather weather_on(uint64_t seed, Date date) {
    Random random;
    gsl_rng *rng = random_start(&random, seed, (uint32_t)date, WEATHER_STREAM);
    const double season = cos(2 * M_PI * date / 365.25);
    Weather weather = {(1 + 0.2 * season) * gsl_ran_lognormal(rng, 0, 0.3), 0};
    if (gsl_rng_uniform(rng) < storms_per_day * (1 + 0.6 * season))
        weather.storm = gsl_ran_lognormal(rng, log(7), 0.8);
    return weather;
}

static const Cause *draw_cause(gsl_rng *rng, bool in_storm) {
    const Cause *cause = causes;
    for (double left = gsl_rng_uniform(rng); cause < causes + COUNT_OF(causes) - 1; cause++)
        if ((left -= in_storm ? cause->storm_share : cause->calm_share) < 0)
            break;
    return cause;
}

static double draw_customers(gsl_rng *rng, const OutageModel *model, const Outage *outage,
                             bool momentary) {
    const double on_feeder = model->served / (double)model->feeders;
    double customers = fmin(gsl_ran_lognormal(rng, log(70), 1.15), on_feeder);
    if (outage->voltage == VOLTAGE_LOW)
        customers = gsl_ran_lognormal(rng, log(8), 0.8);
    else if (outage->voltage == VOLTAGE_HIGH || momentary)
        customers = on_feeder * gsl_ran_flat(rng, 0.3, 1) * (momentary ? 1 : 3);
    return ceil(fmin(customers, floor(model->served)));
}

// Crews are spread thin in a storm, so repairs take longer the worse it is.
static int64_t draw_seconds(gsl_rng *rng, const Cause *cause, bool momentary, double storm) {
    if (momentary)
        return (int64_t)ceil(fmin(gsl_ran_lognormal(rng, log(4), 1.5), 170));
    return (int64_t)(60 * (6 + gsl_ran_lognormal(rng, log(cause->median_minutes * sqrt(1 + storm)),
                                                 0.7)));
}

static Time time_on(const OutageModel *model, int64_t instant) {
    return model->zone ? zone_time_at(model->zone, instant) : (Time){instant, 0, TIME_NAIVE};
}

static Outage draw_outage(gsl_rng *rng, const OutageModel *model, Weather weather, int64_t start) {
    const bool in_storm = gsl_rng_uniform(rng) * (weather.calm + weather.storm) < weather.storm;
    const Cause *cause = draw_cause(rng, in_storm);
    const bool momentary = gsl_rng_uniform(rng) < cause->momentary_share;
    const bool low_voltage = gsl_rng_uniform(rng) < cause->low_voltage_share && !momentary;
    Outage outage = BLANK(Outage, outage_type);
    outage.synthetic = true;
    outage.cause = text_of(cause->name);
    outage.planned = flag_of(cause == &causes[PLANNED_WORK]);
    outage.supply = flag_of(cause == &causes[LOSS_OF_SUPPLY]);
    outage.voltage = outage.supply == FLAG_YES ? VOLTAGE_HIGH
                     : low_voltage             ? VOLTAGE_LOW
                                               : VOLTAGE_MEDIUM;
    outage.customers = draw_customers(rng, model, &outage, momentary);
    const double demand = outage.customers * gsl_ran_flat(rng, 0.7, 1.3);
    outage.kva = ceil(demand * KVA_PER_CUSTOMER);
    outage.mwh = ceil(demand * MWH_PER_CUSTOMER);
    const int64_t seconds = draw_seconds(rng, cause, momentary, in_storm ? weather.storm : 0);
    outage.start = time_on(model, start);
    outage.end = time_on(model, start + seconds * MS_PER_SECOND);
    return outage;
}

// Where midnight is skipped, the day starts when the clocks jump.
static int64_t day_start(const OutageModel *model, Date date) {
    Time time = time_at_midnight(date);
    for (Error skipped; model->zone && !zone_place(model->zone, &time, NULL, &skipped);)
        time = time_plus(time, MS_PER_MINUTE);
    return time_instant(time);
}

typedef struct {
    void (*take)(void *context, const Outage *outage);
    void *context;
    Count written;
} Taker;

static void draw_day(gsl_rng *rng, const OutageModel *model, Date date, Count rows, Taker *taker) {
    const Weather weather = weather_on(model->seed, date);
    const int64_t midnight = day_start(model, date);
    const double seconds = (double)(day_start(model, date + 1) - midnight) / MS_PER_SECOND - 1;
    double left_of_day = 1;
    for (; rows > 0; rows--) {
        left_of_day *= pow(gsl_rng_uniform(rng), 1 / (double)rows); // the earliest of that many
        const int64_t start = midnight + (int64_t)((1 - left_of_day) * seconds) * MS_PER_SECOND;
        Outage outage = draw_outage(rng, model, weather, start);
        char id[32];
        char feeder[32];
        const double feeder_number = 1 + pow(gsl_rng_uniform(rng), 1.4) * (double)model->feeders;
        snprintf(id, sizeof id, "S%lld", (long long)++taker->written);
        snprintf(feeder, sizeof feeder, "F%02lld", (long long)feeder_number);
        outage.id = text_of(id);
        outage.feeder = text_of(feeder);
        taker->take(taker->context, &outage);
    }
}

static double intensity_on(uint64_t seed, Date date) {
    const Weather weather = weather_on(seed, date);
    return weather.calm + weather.storm;
}

// The rows are dealt out to the days by a multinomial, one binomial at a time.
void synthesize_outages(const OutageModel *model, void (*take)(void *context, const Outage *outage),
                        void *context) {
    double intensity_left = 0;
    for (Date date = model->span.from; date <= model->span.to; date++)
        intensity_left += intensity_on(model->seed, date);
    Taker taker = {take, context, 0};
    for (Date date = model->span.from; date <= model->span.to; date++) {
        Random random;
        gsl_rng *rng = random_start(&random, model->seed, (uint32_t)date, OUTAGE_STREAM);
        const double intensity = intensity_on(model->seed, date);
        const Count left = model->rows - taker.written;
        const Count rows =
            date == model->span.to
                ? left
                : gsl_ran_binomial(rng, fmin(intensity / intensity_left, 1), (unsigned)left);
        draw_day(rng, model, date, rows, &taker);
        intensity_left -= intensity;
    }
}
