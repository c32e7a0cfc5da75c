#ifndef MODEL_PLANNING_RECORDS_H
#define MODEL_PLANNING_RECORDS_H

#include "core/schema/schema.h"
#include "model/planning/calibration.h"
#include "model/planning/upgrade.h"

extern const char *const upgrade_objective_names[]; // NULL-terminated

extern const RecordType plan_type;            // Plan
extern const RecordType lifecycle_type;       // Lifecycle
extern const RecordType calibration_type;     // Calibration
extern const RecordType candidate_type;       // Candidate
extern const RecordType upgrade_type;         // Upgrade
extern const RecordType upgrade_summary_type; // UpgradeSummary

#endif
