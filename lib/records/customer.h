#ifndef RECORDS_CUSTOMER_H
#define RECORDS_CUSTOMER_H

#include "history/customer.h"
#include "records/schema.h"

extern const RecordType customer_index_type; // CustomerIndex
extern const RecordType customer_type;       // Customer
extern const RecordType interruption_type;   // Interruption

extern const char *const rank_by_names[];

#endif
