#ifndef RECORDS_INDEX_H
#define RECORDS_INDEX_H

#include "history/breakdown.h"
#include "records/schema.h"

extern const RecordType index_type;     // PeriodIndex
extern const RecordType breakdown_type; // Breakdown

// The names of MedTreatment and of SaifiMeds.
extern const char *const med_treatment_names[];
extern const char *const saifi_meds_names[];

#endif
