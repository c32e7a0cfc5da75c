// Each customer's interruptions in each period and area, and the indices that follow from them
// (IEEE 1366).
#ifndef HISTORY_CUSTOMER_BY_CUSTOMER_H
#define HISTORY_CUSTOMER_BY_CUSTOMER_H

#include "core/base/array.h"
#include "core/calendar/period.h"
#include "history/customer/customer.h"
#include "history/outage/day.h"
#include "history/outage/outage.h"

typedef struct {
    Boundary boundary;
    PeriodKind period;
    YearStart year_start;
    CustomerLimits limits;
    RankBy rank_by;
    Count worst;     // the length of the list
    TextList chosen; // if there are any, these are listed in place of the worst
} RosterRules;

typedef struct Roster Roster;

Roster *roster_new(const RosterRules *rules);

// The outage is checked, not open, and has a customer and at most UINT32_MAX customers. It is one
// interruption of each of those. False if an earlier row of the period gave the customer another
// count; the larger holds.
bool roster_add_outage(Roster *roster, const Outage *outage, Text area);

// Every day covered, in date order: they give each period its span and its customers served.
void roster_add_day(Roster *roster, const Day *day);

bool roster_has(const Roster *roster, Text customer);

typedef struct {
    void (*index)(void *context, const CustomerIndex *index);
    void (*customer)(void *context, const Customer *customer);
    void (*interruption)(void *context, const Interruption *interruption);
    void *context;
} RosterVisitor;

// Once, after the last addition. By area and then period: the index, and then each customer that
// is listed, a chosen one followed by its interruptions.
void roster_visit(Roster *roster, RosterVisitor visitor);

#endif
