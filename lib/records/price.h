#ifndef RECORDS_PRICE_H
#define RECORDS_PRICE_H

#include "records/schema.h"
#include "worth/mix.h"
#include "worth/survey.h"
#include "worth/timing.h"

extern const RecordType price_type;       // Price
extern const RecordType damage_type;      // Damage
extern const RecordType factor_type;      // Factor
extern const RecordType price_index_type; // PriceLevel
extern const RecordType response_type;    // Response
extern const RecordType mix_type;         // MixPart

#endif
