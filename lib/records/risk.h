#ifndef RECORDS_RISK_H
#define RECORDS_RISK_H

#include "grid/risk.h"
#include "records/schema.h"

extern const RecordType risk_type;          // Risk
extern const RecordType blackout_size_type; // BlackoutSize
extern const RecordType line_risk_type;     // LineRisk

#endif
