#ifndef MONEY_WORTH_RECORDS_H
#define MONEY_WORTH_RECORDS_H

#include "core/schema/schema.h"
#include "money/worth/mix.h"
#include "money/worth/survey.h"
#include "money/worth/timing.h"

extern const RecordType price_type;       // Price
extern const RecordType damage_type;      // Damage
extern const RecordType factor_type;      // Factor
extern const RecordType price_index_type; // PriceLevel
extern const RecordType response_type;    // Response
extern const RecordType mix_type;         // MixPart

#endif
