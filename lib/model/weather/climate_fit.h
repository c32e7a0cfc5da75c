// The laws of storms, fitted by maximum likelihood to local records.
//
// Weibull: the shape k solves  sum(x^k ln x) / sum(x^k) - 1 / k = mean(ln x),  and the scale is
// mean(x^k)^(1/k). Log-normal: the mean and standard deviation of ln x. A month's Poisson rate is
// its storms over the times that it was observed.
#ifndef MODEL_WEATHER_CLIMATE_FIT_H
#define MODEL_WEATHER_CLIMATE_FIT_H

#include "core/calendar/time.h"
#include "model/weather/storms.h"

// With fewer storms than these, the laws are not fitted, or the months get one rate.
enum { LEAST_STORMS_FOR_LAWS = 10, LEAST_STORMS_FOR_MONTHS = 60 };

// One hour's wind.
typedef struct {
    Time time;
    double wind_ms;
} WindReading;

typedef struct {
    double in_month[MONTHS_PER_SIMULATED_YEAR];
    double observed_h[MONTHS_PER_SIMULATED_YEAR];
    Doubles durations_h, intensities; // the speed above the critical one, or the flash density
    double per_month[MONTHS_PER_SIMULATED_YEAR]; // the result
} StormSample;

// Starts zeroed, but for critical_ms, which may be NaN.
typedef struct {
    double critical_ms;
    Storms storms;
    Count first_year, last_year;
    ARRAY(WindReading) readings;
    StormSample wind, lightning;
    Count weak_storms;   // left out, since they are not above the critical speed
    Count missing_hours; // between the first reading and the last
} WeatherRecords;

// A year counts as observed if it lies between the first and the last that are named.
void weather_records_add_year(WeatherRecords *records, Count year);
void weather_records_add_storm(WeatherRecords *records, const Storm *storm);

// The climate's lists point into `records`. A kind of storm without any record is left not given.
MUST_CHECK bool climate_fit(WeatherRecords *records, Climate *climate, Error *error);

#endif
