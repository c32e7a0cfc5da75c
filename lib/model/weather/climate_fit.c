#include "model/weather/climate_fit.h"

#include "core/stats/root.h"
#include "model/weather/records.h"

void weather_records_add_year(WeatherRecords *records, Count year) {
    if (!records->first_year || year < records->first_year)
        records->first_year = year;
    if (year > records->last_year)
        records->last_year = year;
}

void weather_records_add_storm(WeatherRecords *records, const Storm *storm) {
    weather_records_add_year(records, storm->year);
    ARRAY_PUSH(&records->storms, *storm);
}

static void add_to_sample(StormSample *sample, size_t month, double duration_h, double intensity) {
    sample->in_month[month]++;
    ARRAY_PUSH(&sample->durations_h, duration_h);
    ARRAY_PUSH(&sample->intensities, intensity);
}

static void observe_years(const WeatherRecords *records, StormSample *sample) {
    const double years = (double)(records->last_year - records->first_year + 1);
    for (size_t month = 0; sample->durations_h.count && month < MONTHS_PER_SIMULATED_YEAR; month++)
        sample->observed_h[month] = years * HOURS_PER_SIMULATED_MONTH;
}

static bool sample_storms(WeatherRecords *records, Error *error) {
    double critical_ms = records->critical_ms;
    for (size_t i = 0; i < records->storms.count; i++) {
        const Storm *storm = &records->storms.items[i];
        const bool is_wind = storm->kind == STORM_WIND;
        const double own_ms = storm_critical_ms(storm, records->critical_ms);
        if (is_wind && records->readings.count)
            return FAIL(error, ERROR_DATA, "give wind storms or hourly wind speeds, not both");
        if (is_wind && islessgreater(critical_ms, own_ms))
            return FAIL(error, ERROR_DATA,
                        "the storms differ in critical_ms; choose one with --critical-wind");
        critical_ms = is_wind ? own_ms : critical_ms;
        const double intensity = is_wind ? storm->wind_ms - own_ms : storm->flashes_km2_h;
        if (intensity > 0 && storm->duration_h > 0)
            add_to_sample(is_wind ? &records->wind : &records->lightning,
                          (size_t)(storm->start_h / HOURS_PER_SIMULATED_MONTH), storm->duration_h,
                          intensity);
        else
            records->weak_storms++;
    }
    records->critical_ms = known_or(critical_ms, USUAL_CRITICAL_WIND_MS);
    observe_years(records, &records->wind);
    observe_years(records, &records->lightning);
    return true;
}

static int compare_readings(const void *left, const void *right) {
    return COMPARE(time_instant(((const WindReading *)left)->time),
                   time_instant(((const WindReading *)right)->time));
}

static size_t month_of(const WindReading *reading) {
    return (size_t)date_to_civil(time_date(reading->time)).month - 1;
}

// Whole hours from the reading before; 0 for a step that is none.
static Count hours_since_last(const WindReading *reading) {
    const double hours =
        (double)(time_instant(reading->time) - time_instant(reading[-1].time)) / MS_PER_HOUR;
    return fabs(hours - rint(hours)) <= 0.25 ? (Count)rint(hours) : 0;
}

// A storm is a run of hours above the critical speed. Its speed is their root mean square, which
// keeps the failures that go as the square of the speed.
static bool sample_readings(WeatherRecords *records, Error *error) {
    ARRAY_SORT(&records->readings, compare_readings);
    const WindReading *readings = records->readings.items;
    const size_t count = records->readings.count;
    double hours = 0, squares = 0;
    for (size_t i = 0; i < count; i++) {
        const Count step = i + 1 < count ? hours_since_last(&readings[i + 1]) : 1;
        if (!step)
            return FAIL(error, ERROR_DATA,
                        "wind speeds must be hourly, but %s follows %s; import local times with "
                        "--tz, and average any that are closer",
                        time_string(readings[i + 1].time).text, time_string(readings[i].time).text);
        records->missing_hours += step - 1;
        records->wind.observed_h[month_of(&readings[i])]++;
        if (readings[i].wind_ms <= records->critical_ms)
            continue;
        hours++;
        squares += readings[i].wind_ms * readings[i].wind_ms;
        if (i + 1 < count && step == 1 && readings[i + 1].wind_ms > records->critical_ms)
            continue;
        add_to_sample(&records->wind, month_of(&readings[i + 1 - (size_t)hours]), hours,
                      fmax(sqrt(squares / hours) - records->critical_ms, 1e-9));
        hours = squares = 0;
    }
    return true;
}

typedef struct {
    Doubles logs; // of each value over the largest, so that no power overflows
    double mean_log;
} WeibullSample;

static double mean_power(const WeibullSample *sample, double shape, bool times_log) {
    double sum = 0;
    for (size_t i = 0; i < sample->logs.count; i++)
        sum += exp(shape * sample->logs.items[i]) * (times_log ? sample->logs.items[i] : 1);
    return sum / (double)sample->logs.count;
}

static double shape_equation(double shape, void *context) {
    const WeibullSample *sample = context;
    return mean_power(sample, shape, true) / mean_power(sample, shape, false) - 1 / shape -
           sample->mean_log;
}

// NaN if the values are too few, or all alike.
static Weibull fit_weibull(const Doubles *values) {
    if (values->count < LEAST_STORMS_FOR_LAWS)
        return (Weibull){NAN, NAN};
    double largest = 0;
    for (size_t i = 0; i < values->count; i++)
        largest = fmax(largest, values->items[i]);
    WeibullSample sample = {0};
    for (size_t i = 0; i < values->count; i++) {
        ARRAY_PUSH(&sample.logs, log(values->items[i] / largest));
        sample.mean_log += sample.logs.items[i] / (double)values->count;
    }
    const double shape = root_between(shape_equation, &sample, 0.05, 100);
    const double scale = largest * pow(mean_power(&sample, shape, false), 1 / shape);
    ARRAY_FREE(&sample.logs);
    return (Weibull){known(shape) ? scale : NAN, shape};
}

static void fit_flashes(const Doubles *values, Climate *climate) {
    if (values->count < LEAST_STORMS_FOR_LAWS)
        return;
    const double count = (double)values->count;
    double mean = 0, variance = 0;
    for (size_t i = 0; i < values->count; i++)
        mean += log(values->items[i]) / count;
    for (size_t i = 0; i < values->count; i++)
        variance += pow(log(values->items[i]) - mean, 2) / count;
    climate->flash_log_mean = mean;
    climate->flash_log_sd = sqrt(variance);
}

static NumberList fit_rates(StormSample *sample) {
    bool by_month = sample->durations_h.count >= LEAST_STORMS_FOR_MONTHS;
    double observed_h = 0;
    for (size_t month = 0; month < MONTHS_PER_SIMULATED_YEAR; month++) {
        by_month &= sample->observed_h[month] >= HOURS_PER_SIMULATED_MONTH / 2.0;
        observed_h += sample->observed_h[month];
    }
    if (observed_h == 0)
        return (NumberList){0};
    for (size_t month = 0; month < MONTHS_PER_SIMULATED_YEAR; month++)
        sample->per_month[month] = HOURS_PER_SIMULATED_MONTH *
                                   (by_month ? sample->in_month[month] / sample->observed_h[month]
                                             : (double)sample->durations_h.count / observed_h);
    return (NumberList){sample->per_month, MONTHS_PER_SIMULATED_YEAR};
}

bool climate_fit(WeatherRecords *records, Climate *climate, Error *error) {
    if (!sample_storms(records, error) || !sample_readings(records, error))
        return false;
    *climate = BLANK(Climate, climate_type);
    climate->wind_per_month = fit_rates(&records->wind);
    climate->lightning_per_month = fit_rates(&records->lightning);
    climate->wind_duration_h = fit_weibull(&records->wind.durations_h);
    climate->excess_ms = fit_weibull(&records->wind.intensities);
    climate->lightning_duration_h = fit_weibull(&records->lightning.durations_h);
    fit_flashes(&records->lightning.intensities, climate);
    if (climate->wind_per_month.items) {
        climate->critical_ms = records->critical_ms;
        climate->wind_storms = (Count)records->wind.durations_h.count;
    }
    if (climate->lightning_per_month.items)
        climate->lightning_storms = (Count)records->lightning.durations_h.count;
    return climate->wind_per_month.items || climate->lightning_per_month.items ||
           FAIL(error, ERROR_DATA, "no storm lasts any time above the critical speed");
}
