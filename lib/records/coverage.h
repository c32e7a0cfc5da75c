#ifndef RECORDS_COVERAGE_H
#define RECORDS_COVERAGE_H

#include "history/coverage.h"
#include "records/schema.h"

extern const RecordType coverage_type; // Coverage

#endif
