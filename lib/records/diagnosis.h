#ifndef RECORDS_DIAGNOSIS_H
#define RECORDS_DIAGNOSIS_H

#include "history/diagnosis.h"
#include "records/schema.h"

extern const RecordType diagnosis_type;  // Diagnosis
extern const RecordType comparison_type; // Comparison

#endif
