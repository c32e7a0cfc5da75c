// What customers are owed under the schedules, outage by outage and period by period.
//
// An outage belongs to the period in which it starts. Schedules add up. Under a cap on the period,
// a customer's outages are paid in order of start until the cap is reached. A customer's charge
// for a period is the greatest on the rows that bear on the payment.
#ifndef MONEY_PAYMENT_LEDGER_H
#define MONEY_PAYMENT_LEDGER_H

#include "core/calendar/period.h"
#include "history/daily/day_sums.h"
#include "money/payment/schedule.h"

typedef struct {
    Text area, period, schedule, customer, id;
    Time start;
    PayMeasure measure;
    double value, over, at_least, charge, customers, amount, uncapped, total;
    bool synthetic;
} Payment;

typedef struct {
    Text area, period;
    Span covered;
    bool complete, synthetic;
    double customers, payments, amount;
} PaymentTotal;

typedef struct {
    Boundary boundary;
    PeriodKind period;
    YearStart year_start;
    void (*payment)(void *context, const Payment *payment);
    void (*total)(void *context, const PaymentTotal *total);
    void *context;
} LedgerRules;

typedef struct Ledger Ledger;

// The schedules must outlive it, and not change.
Ledger *ledger_new(const LedgerRules *rules, const PaySchedules *schedules);

typedef struct {
    const Outage *outage; // checked, and not open
    Text area;
    double charge; // or NaN
} LedgerRow;

// Fails if the row lacks a customer or a charge that a schedule needs.
MUST_CHECK bool ledger_check(const Ledger *ledger, const LedgerRow *row, Error *error);

// What is doubtful about a row.
typedef struct {
    bool escapes_period_cap; // it is owed something, but names no customer to hold the cap to
    bool is_mean_length;     // its cmi says that only some of its customers were out for so long
    bool is_uneven;          // an earlier row gave its customer another count; the larger holds
} LedgerDoubts;

// For a row that passed the check. Gives at once the payments that no later row can change.
LedgerDoubts ledger_add(Ledger *ledger, const LedgerRow *row);

// Once, after closing the day sums: the other payments, and then a total for every area and
// period that the days cover.
void ledger_close(Ledger *ledger, DaySums *day_sums);

#endif
