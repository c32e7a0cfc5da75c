#ifndef RECORDS_PLAN_H
#define RECORDS_PLAN_H

#include "records/schema.h"
#include "worth/lifecycle.h"

extern const RecordType plan_type;      // Plan
extern const RecordType lifecycle_type; // Lifecycle

#endif
