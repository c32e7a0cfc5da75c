// The cost of a recorded outage: that of price_book.h, times the factors and the change in prices
// of timing.h. Without kw, its average demand is mwh x 1000 / the hours of the year.
#ifndef MONEY_WORTH_OUTAGE_COST_H
#define MONEY_WORTH_OUTAGE_COST_H

#include "core/calendar/period.h"
#include "history/outage/outage.h"
#include "money/worth/price_book.h"
#include "money/worth/timing.h"

// Starts zeroed, but for the first three.
typedef struct {
    Boundary boundary;
    YearStart year_start;
    Count price_year; // whose money the prices are in; needed only with an index

    Factors factors;
    PriceIndex index;

    // The year of the last outage, which the next one most likely shares.
    int year;
    Span year_span;
} Costing;

// The kind that rel-daily sums it under, so that a year's costs add up to equation 5.2.
InterruptionKind outage_kind(const Outage *outage, Boundary boundary);

// For an outage that is checked and not open.
MUST_CHECK bool outage_cost(Costing *costing, const PriceBook *book, const Outage *outage,
                            double *cost, Error *error);

#endif
