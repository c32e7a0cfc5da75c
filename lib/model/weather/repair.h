// Repair work that storms slow down: equation 26 of Cadini, Agliardi and Zio (2017).
// An hour's work takes 1 + a W + b N hours, and one more if both W and N are above 0, where W is
// the wind above the critical speed and N the flash density.
#ifndef MODEL_WEATHER_REPAIR_H
#define MODEL_WEATHER_REPAIR_H

#include "model/weather/year.h"

typedef struct {
    double critical_wind_ms; // NaN leaves it to each storm
    double per_wind_ms;      // for each m/s above the critical speed
    double per_flash;        // for each flash per km2 and hour
} SlowdownRules;

typedef struct {
    double from_h, slowdown;
} PaceStep;

// The slowdown through one year, as a step function that is 1 before its first step and from its
// last. Starts zeroed, which is a calm year, and may be built again and again.
typedef struct {
    ARRAY(PaceStep) steps;
    Storms waiting, active;
} Pace;

// The storms may come in any order, and may overlap.
void pace_build(Pace *pace, const SlowdownRules *rules, const Storm *storms, size_t count);

// How long a repair that needs `work_h` in calm weather lasts if it starts at `start_h`.
double pace_repair_hours(const Pace *pace, double start_h, double work_h);
void pace_free(Pace *pace);

#endif
