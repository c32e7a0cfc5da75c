#ifndef MODEL_FEEDER_RECORDS_H
#define MODEL_FEEDER_RECORDS_H

#include "core/schema/schema.h"
#include "model/feeder/results.h"

extern const RecordType forecast_type;       // Forecast
extern const RecordType load_result_type;    // LoadResult
extern const RecordType section_result_type; // SectionResult
extern const RecordType zone_result_type;    // SectionResult

#endif
