#ifndef RECORDS_FORECAST_H
#define RECORDS_FORECAST_H

#include "network/results.h"
#include "records/schema.h"

extern const RecordType forecast_type;       // Forecast
extern const RecordType load_result_type;    // LoadResult
extern const RecordType section_result_type; // SectionResult
extern const RecordType zone_result_type;    // SectionResult

#endif
