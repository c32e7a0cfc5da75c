#ifndef RECORDS_PRICE_H
#define RECORDS_PRICE_H

#include "records/schema.h"
#include "worth/price.h"

extern const RecordType price_type;  // Price
extern const RecordType damage_type; // Damage

#endif
