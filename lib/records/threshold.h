#ifndef RECORDS_THRESHOLD_H
#define RECORDS_THRESHOLD_H

#include "history/threshold.h"
#include "records/schema.h"

extern const RecordType threshold_type; // Threshold

// The names of ZeroRule and of DailyIndex.
extern const char *const zero_rule_names[];
extern const char *const daily_index_names[];

#endif
