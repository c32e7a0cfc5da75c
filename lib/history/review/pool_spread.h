// How a figure is spread across areas, as in Thomson's Tables 1 and 2 and Fumagalli's Table II.
#ifndef HISTORY_REVIEW_POOL_SPREAD_H
#define HISTORY_REVIEW_POOL_SPREAD_H

#include "core/base/names.h"
#include "core/schema/schema.h"
#include "history/med/threshold.h"

// The quartiles are linear between the order statistics: of n sorted values, the p quantile lies
// at place p (n - 1), counted from 0.
typedef struct {
    Count areas;
    double min, q1, median, q3, max;
} FiveNumbers;

// Sorts the values. With none, nothing is given.
FiveNumbers five_numbers_of(Doubles *values);

// Numbers the distinct lists of texts 0, 1, 2, ... in the order that they come.
size_t group_number(Names *keys, const Text *parts, size_t count);

typedef struct {
    Text of, field, period, by, value, method;
    Count rolling_months;
    DailyIndex index;
    ZeroRule zeros;
    Count missing;
    double mean;
    FiveNumbers numbers;
    NumberList counts;
} Spread;

typedef struct {
    Spread subject;
    bool is_counted;
    Doubles values, counts;
} SpreadGroup;

// Starts zeroed.
typedef struct {
    Names keys;
    ARRAY(SpreadGroup) groups;
    Arena texts;
} SpreadBook;

// Adds one area's `fields`, which are names with spaces between, from a record of the type.
// The subject's period, value, method, rolling_months, index and zeros tell the groups apart.
// A flag counts as 0 or 1.
void spread_book_add(SpreadBook *book, Spread subject, const RecordType *type, const void *record,
                     const char *fields);

// Once for each group, after the last spread_book_add.
Spread spread_close(SpreadGroup *group);

#endif
