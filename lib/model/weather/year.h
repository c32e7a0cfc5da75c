// What happens in a simulated year. Times are hours from its start.
#ifndef MODEL_WEATHER_YEAR_H
#define MODEL_WEATHER_YEAR_H

#include "core/base/array.h"
#include "core/base/error.h"
#include "core/base/quantity.h"

enum { HOURS_PER_SIMULATED_YEAR = 8760, MONTHS_PER_SIMULATED_YEAR = 12 };
enum { HOURS_PER_SIMULATED_MONTH = HOURS_PER_SIMULATED_YEAR / MONTHS_PER_SIMULATED_YEAR };

// A year's number is part of the name of its random streams.
#define LAST_SIMULATED_YEAR ((Count)UINT32_MAX)
#define USUAL_SEED 1
#define USUAL_CRITICAL_WIND_MS 8.0

typedef struct {
    Count year, seed;
    // The mean over all years of the sum of storm_stress x duration, for each kind of storm.
    double expected_wind_h, expected_flashes_km2;
} SimulatedYear;

typedef enum { STORM_WIND = 1, STORM_LIGHTNING } StormKind;

typedef struct {
    Count year;
    StormKind kind;
    double start_h, duration_h;
    double wind_ms, critical_ms, flashes_km2_h;
} Storm;

typedef ARRAY(Storm) Storms;

typedef enum { CAUSE_NORMAL = 1, CAUSE_WIND, CAUSE_LIGHTNING } FailureCause;

typedef struct {
    Count year;
    double time_h;
    Text line, section; // one of the two
    FailureCause cause;
    bool both;
} Failure;

typedef struct {
    Count year;
    double start_h, duration_h;
    FailureCause cause;
    bool both;
    TextList failed, tripped;
    double shed_mw, ens_mwh;
} Blackout;

static inline double storm_end_h(const Storm *storm) {
    return storm->start_h + storm->duration_h;
}

// The speed above which wind does harm: the user's if known, else the storm's own, else 8 m/s.
static inline double storm_critical_ms(const Storm *storm, double chosen_ms) {
    return known_or(chosen_ms, known_or(storm->critical_ms, USUAL_CRITICAL_WIND_MS));
}

// What a storm's failures go as: (w / critical)^2 - 1 for wind, or the flash density.
static inline double storm_stress(const Storm *storm, double chosen_ms) {
    if (storm->kind == STORM_LIGHTNING)
        return storm->flashes_km2_h;
    const double relative = storm->wind_ms / storm_critical_ms(storm, chosen_ms);
    return fmax(0, relative * relative - 1);
}

// An event belongs to the year that was opened last; `open` is 0 before the first.
MUST_CHECK static inline bool event_in_open_year(Count year, Count open, Error *error) {
    return year == open ||
           FAIL(error, ERROR_DATA,
                "this record of year %lld does not follow the year record that opens it; "
                "keep the records in the order in which they were written",
                (long long)year);
}

#endif
