#ifndef RECORDS_GRID_H
#define RECORDS_GRID_H

#include "grid/survey.h"
#include "records/schema.h"

extern const RecordType bus_type;       // Bus
extern const RecordType generator_type; // Generator
extern const RecordType line_type;      // Line
extern const RecordType line_data_type; // LineData

#endif
