#ifndef MODEL_WEATHER_RECORDS_H
#define MODEL_WEATHER_RECORDS_H

#include "core/schema/schema.h"
#include "model/weather/storms.h"

extern const RecordType climate_type;  // Climate
extern const RecordType wind_type;     // WindReading
extern const RecordType year_type;     // SimulatedYear
extern const RecordType storm_type;    // Storm
extern const RecordType failure_type;  // Failure
extern const RecordType blackout_type; // Blackout

#endif
