#ifndef RECORDS_FIRM_H
#define RECORDS_FIRM_H

#include "records/schema.h"
#include "worth/firms.h"

extern const RecordType firm_type;       // Firm
extern const RecordType efficiency_type; // Efficiency
extern const RecordType frontier_type;   // Frontier

// NULL-terminated.
extern const char *const returns_names[];
extern const char *const frontier_side_names[];

#endif
