#include "model/weather/storms.h"

#include <gsl/gsl_randist.h>

#include "core/stats/random.h"

// One an hour, on average: beyond that they are not storms.
enum { STORMS_PER_YEAR_LIMIT = HOURS_PER_SIMULATED_YEAR };

bool storm_process_set_rates(StormProcess *process, NumberList months, double per_year,
                             Error *error) {
    double given = 0;
    for (size_t month = 0; month < MONTHS_PER_SIMULATED_YEAR; month++)
        given += process->per_month[month] = months.count ? months.items[month] : 1;
    const double wanted = known_or(per_year, given);
    if (given == 0 && wanted > 0)
        return FAIL(error, ERROR_DATA, "monthly rates of 0 cannot be scaled to %g storms a year",
                    wanted);
    if (fmax(given, wanted) > STORMS_PER_YEAR_LIMIT)
        return FAIL(error, ERROR_DATA, "%g storms a year is more than the limit of %d",
                    fmax(given, wanted), STORMS_PER_YEAR_LIMIT);
    for (size_t month = 0; given > 0 && month < MONTHS_PER_SIMULATED_YEAR; month++)
        process->per_month[month] *= wanted / given;
    return true;
}

// E[x^n] = scale^n Gamma(1 + n / shape).
static double weibull_moment(Weibull weibull, double n) {
    return pow(weibull.scale, n) * tgamma(1 + n / weibull.shape);
}

static double expected_hours(const StormProcess *process) {
    double per_year = 0;
    for (size_t month = 0; month < MONTHS_PER_SIMULATED_YEAR; month++)
        per_year += process->per_month[month];
    return per_year * weibull_moment(process->duration_h, 1);
}

static double finite_or_unknown(double number) {
    return isfinite(number) ? number : NAN;
}

// With w = c + x, (w / c)^2 - 1 = 2 x / c + x^2 / c^2.
void weather_expect(const WeatherModel *model, SimulatedYear *year) {
    const double c = model->critical_wind_ms;
    const double wind =
        2 * weibull_moment(model->excess_ms, 1) / c + weibull_moment(model->excess_ms, 2) / (c * c);
    const double flashes = exp(model->flash_log_mean + pow(model->flash_log_sd, 2) / 2);
    year->expected_wind_h = finite_or_unknown(expected_hours(&model->wind) * wind);
    year->expected_flashes_km2 = finite_or_unknown(expected_hours(&model->lightning) * flashes);
}

// The storms of one kind, drawn one after another.
typedef struct {
    const WeatherModel *model;
    const StormProcess *process;
    Random random;
    gsl_rng *rng;
    size_t month;
    double expected; // storms expected from the start of the month to the latest one
    Storm next;      // starts at infinity once the year has no more
} StormSource;

// A history of short numbers is half the size, and quicker to read.
static double rounded(double number, double steps_per_unit) {
    return rint(number * steps_per_unit) / steps_per_unit;
}

static double draw_weibull(gsl_rng *rng, Weibull weibull) {
    return gsl_ran_weibull(rng, weibull.scale, weibull.shape);
}

// By inversion: the integral of the rate grows by Exponential(1) from one storm to the next.
static double draw_start_h(StormSource *source) {
    source->expected += gsl_ran_exponential(source->rng, 1);
    for (; source->month < MONTHS_PER_SIMULATED_YEAR; source->month++) {
        const double rate = source->process->per_month[source->month];
        if (source->expected < rate)
            return HOURS_PER_SIMULATED_MONTH * ((double)source->month + source->expected / rate);
        source->expected -= rate;
    }
    return INFINITY;
}

static void draw_storm(StormSource *source) {
    const WeatherModel *model = source->model;
    Storm *storm = &source->next;
    storm->start_h = rounded(draw_start_h(source), 1e6);
    storm->duration_h = rounded(draw_weibull(source->rng, source->process->duration_h), 1e6);
    if (storm->kind == STORM_WIND)
        storm->wind_ms =
            rounded(model->critical_wind_ms + draw_weibull(source->rng, model->excess_ms), 1e6);
    else
        storm->flashes_km2_h = rounded(
            gsl_ran_lognormal(source->rng, model->flash_log_mean, model->flash_log_sd), 1e12);
}

static void open_source(StormSource *source, const WeatherModel *model, SimulatedYear year,
                        StormKind kind) {
    const bool is_wind = kind == STORM_WIND;
    const bool is_unusual = is_wind && model->critical_wind_ms != USUAL_CRITICAL_WIND_MS;
    *source = (StormSource){
        .model = model,
        .process = is_wind ? &model->wind : &model->lightning,
        .next = {year.year, kind, .wind_ms = NAN, .flashes_km2_h = NAN,
                 .critical_ms = is_unusual ? model->critical_wind_ms : NAN},
    };
    source->rng = random_start(&source->random, (uint64_t)year.seed, (uint32_t)year.year,
                               is_wind ? STREAM_WIND : STREAM_LIGHTNING);
    draw_storm(source);
}

bool weather_of_year(const WeatherModel *model, SimulatedYear year, Storms *storms, Error *error) {
    StormSource wind, lightning;
    open_source(&wind, model, year, STORM_WIND);
    open_source(&lightning, model, year, STORM_LIGHTNING);
    for (storms->count = 0;;) {
        StormSource *first = wind.next.start_h <= lightning.next.start_h ? &wind : &lightning;
        const Storm *storm = &first->next;
        if (storm->start_h >= HOURS_PER_SIMULATED_YEAR)
            return true;
        if (isinf(storm->duration_h) || isinf(storm->wind_ms) || isinf(storm->flashes_km2_h))
            return FAIL(error, ERROR_USAGE,
                        "a storm of year %lld is too long or strong for a number to hold; check "
                        "the scales and shapes",
                        (long long)year.year);
        ARRAY_PUSH(storms, *storm);
        draw_storm(first);
    }
}
