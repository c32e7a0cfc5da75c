#ifndef HISTORY_INDICES_RECORDS_H
#define HISTORY_INDICES_RECORDS_H

#include "core/schema/schema.h"
#include "history/indices/breakdown.h"

extern const RecordType index_type;     // PeriodIndex
extern const RecordType breakdown_type; // Breakdown

// The names of MedTreatment and of SaifiMeds.
extern const char *const saifi_meds_names[];

#endif
