#ifndef RECORDS_INCENTIVE_H
#define RECORDS_INCENTIVE_H

#include "records/schema.h"
#include "worth/incentive.h"

extern const RecordType baseline_type;  // Baseline
extern const RecordType incentive_type; // Incentive
extern const RecordType tariff_type;    // Tariff

extern const char *const incentive_scheme_names[]; // NULL-terminated

#endif
