#ifndef MONEY_REGULATION_RECORDS_H
#define MONEY_REGULATION_RECORDS_H

#include "core/schema/schema.h"
#include "money/regulation/allowance.h"
#include "money/regulation/verdict.h"

extern const RecordType target_type;  // Target
extern const RecordType power_type;   // Power
extern const RecordType verdict_type; // Verdict

// The names of Scheme and of LimitKind.
extern const char *const scheme_names[];
extern const char *const limit_kind_names[];

extern const RecordType baseline_type;  // Baseline
extern const RecordType incentive_type; // Incentive
extern const RecordType tariff_type;    // Tariff

extern const char *const incentive_scheme_names[]; // NULL-terminated

extern const RecordType component_type; // NetworkComponent
extern const RecordType allowance_type; // Allowance

#endif
