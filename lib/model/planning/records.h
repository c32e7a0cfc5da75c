#ifndef MODEL_PLANNING_RECORDS_H
#define MODEL_PLANNING_RECORDS_H

#include "core/schema/schema.h"
#include "model/planning/lifecycle.h"

extern const RecordType plan_type;      // Plan
extern const RecordType lifecycle_type; // Lifecycle

#endif
