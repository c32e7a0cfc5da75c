#ifndef MONEY_PAYMENT_RECORDS_H
#define MONEY_PAYMENT_RECORDS_H

#include "core/schema/schema.h"
#include "money/payment/ledger.h"

extern const RecordType payment_rule_type;  // PaymentRule
extern const RecordType payment_type;       // Payment
extern const RecordType payment_total_type; // PaymentTotal

#endif
