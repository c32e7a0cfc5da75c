// The roster's storage, for the files roster_*.c alone.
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
} Term;

// One customer in one term. There are millions, so it is kept small.
typedef struct {
    uint32_t next; // the number + 1 of the customer's account before it
    uint32_t term, customers, feeder, sustained, momentary;
    double total_ms, longest_ms;
} Account;

typedef struct {
    size_t term, chosen;
    Interruption interruption;
} HistoryLine;

struct Roster {
    RosterRules rules;
    bool synthetic;
    Names texts, term_keys, customers, chosen;
    ARRAY(Term) terms;
    ARRAY(uint32_t) last_accounts; // by customer: its number + 1
    ARRAY(Account) accounts;
    ARRAY(HistoryLine) lines;
};

// NULL if the customer had no outage in the term.
Account *roster_account(const Roster *roster, size_t customer, size_t term);

#endif
