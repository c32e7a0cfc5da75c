// The storage behind by_customer.h, for this folder alone.
#ifndef HISTORY_CUSTOMER_INTERNAL_H
#define HISTORY_CUSTOMER_INTERNAL_H

#include "core/base/names.h"
#include "core/stats/sum.h"
#include "history/customer/by_customer.h"

// One period in one area.
typedef struct {
    Text area;
    Month month; // its first
    PeriodLabel label;
    Span covered;
    Count days;
    Sum served, ci, cmi;
    bool lacks_served;
} AreaPeriod;

// One customer in one term. There are millions, so it is kept small.
typedef struct {
    uint32_t next; // the number + 1 of the customer's account before it
    uint32_t term, customers, feeder, sustained, momentary;
    double total_ms, longest_ms;
} CustomerSums;

// A re-interruption adds minutes alone, and may be all that a period has.
static inline bool was_interrupted(const CustomerSums *account) {
    return account->sustained || account->total_ms > 0;
}

typedef struct {
    size_t term, chosen;
    Interruption interruption;
} HistoryLine;

struct ByCustomer {
    ByCustomerRules rules;
    bool synthetic;
    Names texts, term_keys, customers, chosen;
    ARRAY(AreaPeriod) terms;
    ARRAY(uint32_t) last_accounts; // by customer: its number + 1
    ARRAY(CustomerSums) accounts;
    ARRAY(HistoryLine) lines;
};

// NULL if the customer had no outage in the term.
CustomerSums *by_customer_account(const ByCustomer *by_customer, size_t customer, size_t term);

#endif
