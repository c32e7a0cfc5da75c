#ifndef RECORDS_DAY_H
#define RECORDS_DAY_H

#include "history/day.h"
#include "records/schema.h"

extern const RecordType day_type;   // Day
extern const RecordType share_type; // Share

// The name of a sum's field in a day record.
const char *day_sum_name(SumKind kind);

#endif
