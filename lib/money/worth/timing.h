// How a cost depends on when it arises: factors by month, weekday and hour, and a price index.
// It is multiplied by every factor that holds, and by level(its year) / level(the prices' year).
#ifndef MONEY_WORTH_TIMING_H
#define MONEY_WORTH_TIMING_H

#include "core/base/names.h"
#include "core/calendar/time.h"
#include "money/worth/price.h"

typedef struct {
    Text sector, weekday;
    Count month, hour;
    double value;
} Factor;

// When a factor holds: month 1 to 12, weekday 1 to 7 and hour 1 to 24, or 0 for any.
typedef struct {
    uint32_t sector, month, weekday, hour;
} Occasion;

// Starts zeroed.
typedef struct {
    Names sectors, occasions;
    Doubles values; // by occasion
} Factors;

MUST_CHECK bool factors_add(Factors *factors, const Factor *factor, Error *error);

// The product of all that hold at a time. A sector's own replaces the general one for the same
// month, weekday and hour.
double factors_at(const Factors *factors, Text sector, Time time);

typedef struct {
    Count year;
    double value;
} PriceLevel;

// Starts zeroed.
typedef struct {
    Doubles by_year; // 0 where it has none
} PriceIndex;

MUST_CHECK bool price_index_add(PriceIndex *index, const PriceLevel *level, Error *error);

// What turns one year's money into another's: 1 if the index is empty, and an ERROR_ROW if it
// lacks either year.
MUST_CHECK bool price_index_change(const PriceIndex *index, Count from, Count to, double *change,
                                   Error *error);

#endif
