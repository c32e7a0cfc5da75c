#ifndef RECORDS_EVENTS_H
#define RECORDS_EVENTS_H

#include "grid/weather.h"
#include "records/schema.h"

extern const RecordType climate_type;  // Climate
extern const RecordType year_type;     // SimulatedYear
extern const RecordType storm_type;    // Storm
extern const RecordType failure_type;  // Failure
extern const RecordType blackout_type; // Blackout

#endif
