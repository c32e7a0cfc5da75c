#ifndef MODEL_GRID_RECORDS_H
#define MODEL_GRID_RECORDS_H

#include "core/schema/schema.h"
#include "model/grid/line_data.h"
#include "model/grid/risk.h"

extern const RecordType bus_type;       // Bus
extern const RecordType generator_type; // Generator
extern const RecordType line_type;      // Line
extern const RecordType line_data_type; // LineData

extern const RecordType risk_type;          // Risk
extern const RecordType blackout_size_type; // BlackoutSize
extern const RecordType line_risk_type;     // LineRisk

#endif
