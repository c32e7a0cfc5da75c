#ifndef HISTORY_CUSTOMER_RECORDS_H
#define HISTORY_CUSTOMER_RECORDS_H

#include "core/schema/schema.h"
#include "history/customer/customer.h"

extern const RecordType customer_index_type; // CustomerIndex
extern const RecordType customer_type;       // Customer
extern const RecordType interruption_type;   // Interruption

extern const char *const rank_by_names[];

#endif
