#include "cli/model_inputs/weather_records.h"

bool weather_records_take(Run *run, const Record *record, Error *error) {
    (void)run, (void)error;
    WeatherRecords *records = record->context;
    if (record->type == &storm_type)
        weather_records_add_storm(records, record->value);
    else if (record->type == &year_type)
        weather_records_add_year(records, ((const SimulatedYear *)record->value)->year);
    else
        ARRAY_PUSH(&records->readings, *(const WindReading *)record->value);
    return true;
}

static void warn_if_unfitted(Run *run, const char *kind, Count storms, bool is_fitted) {
    if (storms != NO_COUNT && !is_fitted)
        run_warn(run, FINDING_FEW_STORMS, storms,
                 "%lld %s storms are too few or too alike to fit all their laws, so rel-weather "
                 "will use its defaults for the rest",
                 (long long)storms, kind);
}

bool weather_records_write_climate(Run *run, WeatherRecords *records, Error *error) {
    Climate climate;
    if (!climate_fit(records, &climate, error))
        return false;
    run_write(run, &climate_type, &climate);
    warn_if_unfitted(run, "wind", climate.wind_storms,
                     known(climate.wind_duration_h.shape + climate.excess_ms.shape));
    warn_if_unfitted(run, "lightning", climate.lightning_storms,
                     known(climate.lightning_duration_h.shape + climate.flash_log_sd));
    if (records->weak_storms)
        run_warn(run, FINDING_WEAK_STORMS, records->weak_storms,
                 "%lld storms are left out, since they last no time or are not above %g m/s",
                 (long long)records->weak_storms, records->critical_ms);
    if (records->missing_hours)
        run_warn(run, FINDING_MISSING_HOURS, records->missing_hours,
                 "%lld hours have no wind speed; they count as not observed, and end any storm",
                 (long long)records->missing_hours);
    return true;
}
