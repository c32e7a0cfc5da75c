// Local weather records, and the climate that is fitted to them.
#ifndef CLI_MODEL_INPUTS_WEATHER_RECORDS_H
#define CLI_MODEL_INPUTS_WEATHER_RECORDS_H

#include "cli/driver/filter.h"
#include "model/weather/climate_fit.h"
#include "model/weather/records.h"

// clang-format off
#define WEATHER_RECORD_OPTIONS(records)                                                            \
    {OPTION("critical-wind", (records).critical_ms), "M/S",                                        \
     "the speed at which a storm begins; without it, the storms' critical_ms, or 8",               \
     .range = RANGE_POSITIVE}

#define WEATHER_RECORD_INPUTS(records)                                                             \
    {&storm_type, weather_records_take, SUMMED, .context = &(records)},                            \
    {&year_type, weather_records_take, SUMMED, .context = &(records)},                             \
    {&wind_type, weather_records_take, SUMMED, .context = &(records)}
// clang-format on

// Adds to the WeatherRecords that is its row's context.
Handler weather_records_take;

static inline bool weather_records_given(const WeatherRecords *records) {
    return records->storms.count || records->readings.count;
}

// Fits and writes a climate record, and warns of what could not be fitted.
MUST_CHECK bool weather_records_write_climate(Run *run, WeatherRecords *records, Error *error);

#endif
