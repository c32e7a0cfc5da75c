#ifndef HISTORY_OUTAGE_RECORDS_H
#define HISTORY_OUTAGE_RECORDS_H

#include "core/schema/schema.h"
#include "history/outage/coverage.h"
#include "history/outage/day.h"
#include "history/outage/outage.h"
#include "history/outage/served.h"

extern const RecordType outage_type; // Outage
extern const RecordType served_type; // Served

extern const RecordType coverage_type; // Coverage

extern const RecordType day_type;   // Day
extern const RecordType share_type; // Share

// The name of a sum's field in a day record.
const char *day_sum_name(SumKind kind);

#endif
