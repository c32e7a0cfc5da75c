// Wind storms and lightning as Poisson processes, with a rate for each month.
#ifndef MODEL_WEATHER_STORMS_H
#define MODEL_WEATHER_STORMS_H

#include "model/weather/year.h"

// The processes of a year, each with a random stream of its own. Every storm has a further one
// for its failures, so that a change to one storm leaves the others' failures as they were.
enum { STREAM_WIND, STREAM_LIGHTNING, STREAM_NORMAL_FAILURES, STREAM_STORM_FAILURES = 1 << 16 };

// Added to the stream of a process, it names that of the failures from partial rates.
enum { STREAM_PARTIAL_RATES = 1 << 30 };

typedef struct {
    double scale, shape;
} Weibull;

// The storms expected in each of twelve months, and their laws. Any of it may be not given.
typedef struct {
    NumberList wind_per_month, lightning_per_month;
    Weibull wind_duration_h, excess_ms, lightning_duration_h;
    double critical_ms, flash_log_mean, flash_log_sd;
    Count wind_storms, lightning_storms; // that it was fitted to
} Climate;

typedef struct {
    double per_month[MONTHS_PER_SIMULATED_YEAR];
    Weibull duration_h;
} StormProcess;

typedef struct {
    StormProcess wind, lightning;
    double critical_wind_ms;
    Weibull excess_ms;
    double flash_log_mean, flash_log_sd;
} WeatherModel;

// Rates in the proportions of `months`, or flat if that is empty. They add up to `per_year`, or
// stay as they are if that is NaN.
MUST_CHECK bool storm_process_set_rates(StormProcess *process, NumberList months, double per_year,
                                        Error *error);

// Sets the year's expected_wind_h and expected_flashes_km2.
void weather_expect(const WeatherModel *model, SimulatedYear *year);

// Replaces `storms` with the year's, in order of their starts.
MUST_CHECK bool weather_of_year(const WeatherModel *model, SimulatedYear year, Storms *storms,
                                Error *error);

#endif
