// Each customer's interruptions in each period and area, and the indices that follow from them
// (IEEE 1366).
//
// N is the customers served, and CN those with at least one sustained interruption.
//     CAIFI = CI / CN          CTAIDI = CMI / CN
//     CEMI = (customers with n or more sustained interruptions) / N
//     CEMSMI = (customers with n or more sustained and momentary ones together) / N
//     CELID-s = (customers with one interruption of at least S hours) / N
//     CELID-t = (customers whose interruptions add up to at least T hours) / N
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
} ByCustomerRules;

typedef struct ByCustomer ByCustomer;

ByCustomer *by_customer_new(const ByCustomerRules *rules);

// The outage is checked, not open, and has a customer and at most UINT32_MAX customers. It is one
// interruption of each of those. False if an earlier row of the period gave the customer another
// count; the larger holds.
bool by_customer_add_outage(ByCustomer *by_customer, const Outage *outage, Text area);

// Every day covered, in date order: they give each period its span and its customers served.
void by_customer_add_day(ByCustomer *by_customer, const Day *day);

bool by_customer_has(const ByCustomer *by_customer, Text customer);

typedef struct {
    void (*index)(void *context, const CustomerIndex *index);
    void (*customer)(void *context, const Customer *customer);
    void (*interruption)(void *context, const Interruption *interruption);
    void *context;
} CustomerVisitor;

// Once, after the last addition. By area and then period: the index, and then each customer that
// is listed, a chosen one followed by its interruptions.
void by_customer_visit(ByCustomer *by_customer, CustomerVisitor visitor);

#endif
