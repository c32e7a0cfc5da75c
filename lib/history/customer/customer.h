// Reliability as single customers met it.
#ifndef HISTORY_CUSTOMER_CUSTOMER_H
#define HISTORY_CUSTOMER_CUSTOMER_H

#include "core/base/quantity.h"
#include "core/calendar/time.h"

// What counts as many interruptions, and as a long time without supply.
typedef struct {
    Count cemi_n, cemsmi_n;
    bool more_than; // more than n, rather than n or more
    double celid_s_hours, celid_t_hours;
} CustomerLimits;

typedef struct {
    Text area, period;
    Span covered;
    Count days;
    bool complete, sustained_inclusive, synthetic;
    double served, interrupted, ci, cmi, saidi, saifi, caifi, ctaidi;
    double cemi, cemsmi, celid_s, celid_t, sustained_minutes;
    NumberList cemi_curve;
    CustomerLimits limits;
} CustomerIndex;

typedef enum { RANK_BY_MINUTES = 1, RANK_BY_INTERRUPTIONS, RANK_BY_MOMENTARIES } RankBy;

// One customer in one period.
typedef struct {
    Text area, period, customer, feeder;
    Count rank, customers, interruptions, momentaries;
    RankBy rank_by;
    double minutes, longest_minutes;
    bool chosen, synthetic;
} Customer;

// One line of a customer's own history.
typedef struct {
    Text area, period, customer, id, feeder, cause;
    Time start, end;
    double minutes;
    Flag planned, med;
    bool sustained, synthetic;
} Interruption;

#endif
