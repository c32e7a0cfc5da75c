#ifndef HISTORY_MED_RECORDS_H
#define HISTORY_MED_RECORDS_H

#include "core/schema/schema.h"
#include "history/med/diagnosis.h"
#include "history/med/threshold.h"

extern const RecordType threshold_type; // Threshold

// The names of ZeroRule and of DailyIndex.
extern const char *const zero_rule_names[];
extern const char *const daily_index_names[];

extern const RecordType diagnosis_type;  // Diagnosis
extern const RecordType comparison_type; // Comparison

#endif
