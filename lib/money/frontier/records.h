#ifndef MONEY_FRONTIER_RECORDS_H
#define MONEY_FRONTIER_RECORDS_H

#include "core/schema/schema.h"
#include "money/frontier/firms.h"

extern const RecordType firm_type;       // Firm
extern const RecordType efficiency_type; // Efficiency
extern const RecordType frontier_type;   // Frontier

// NULL-terminated.
extern const char *const returns_names[];
extern const char *const frontier_side_names[];

#endif
