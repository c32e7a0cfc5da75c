// The storage behind ledger.h, for this folder alone.
#ifndef MONEY_PAYMENT_INTERNAL_H
#define MONEY_PAYMENT_INTERNAL_H

#include "core/stats/sum.h"
#include "money/payment/ledger.h"

// One period in one area.
typedef struct {
    Text area;
    Month month; // its first
    PeriodLabel label;
    double customers, payments;
    Sum amount;
} PayPeriod;

// One customer in one period. Its key is the period's number, and then the customer's id.
typedef struct {
    double total_ms, charge, customers;
    uint32_t sustained;
    unsigned momentary : 31, is_paid : 1;
} PayAccount;

// A payment that waits for the end of the input: one outage's, or else the period's.
typedef struct {
    const PayPeriod *period; // set on closing
    const PaySchedule *schedule;
    size_t account;
    Text customer, id;
    Time start;
    double units, charge, customers;
} PayClaim;

struct Ledger {
    LedgerRules rules;
    const PaySchedule *schedules;
    size_t schedule_count;
    const PaySchedule *by_customer; // the first that measures customers' periods, or NULL
    double least_ms;                // no shorter outage is paid by its own length
    bool synthetic;

    Names areas, period_keys;
    ARRAY(PayPeriod) periods;
    size_t last_period; // of the last row...
    Span last_span;     // ...and its dates

    Names account_keys;
    Buffer key;
    ARRAY(PayAccount) accounts;
    ARRAY(PayClaim) claims;
    Arena ids;
};

size_t ledger_period(Ledger *ledger, Text area, Date date);

// The dates of a period, whether they are covered or not.
Span ledger_period_span(const Ledger *ledger, const PayPeriod *period);

// Pays the claim, up to `most` each, which may be NaN. Returns what each customer got.
double ledger_pay(Ledger *ledger, size_t period, const PayClaim *claim, double most);

#endif
