#ifndef RECORDS_TARGET_H
#define RECORDS_TARGET_H

#include "history/verdict.h"
#include "records/schema.h"

extern const RecordType target_type;  // Target
extern const RecordType power_type;   // Power
extern const RecordType verdict_type; // Verdict

// The names of Scheme and of LimitKind.
extern const char *const scheme_names[];
extern const char *const limit_kind_names[];

#endif
