// The indices of many areas as those of one, and how the areas are spread around them.
//
// With N the customers that an area serves, an index x pools to sum(N x) / sum(N), over the areas
// that have x. CAIDI pools to sum(N SAIDI) / sum(N SAIFI), over those that have both. So districts
// pool to the whole. In the quartiles and percentiles every area counts alike.
#ifndef HISTORY_REVIEW_POOL_H
#define HISTORY_REVIEW_POOL_H

#include "history/indices/indices.h"
#include "history/review/pool_spread.h"

typedef enum {
#define POOLED(constant, ...) POOLED_##constant,
#include "history/review/pool_indices.def"
    POOLED_KINDS
} PooledKind;

typedef struct {
    double value;
    FiveNumbers spread;
} PooledIndex;

typedef struct {
    Text period, by, value;
    Count rolling_months, areas;
    double served, ci, cmi;
    PooledIndex index[POOLED_KINDS];
    bool partial, synthetic;
} Pool;

// What the areas of a pool should have in common. NaN where a record does not say.
typedef enum { BASIS_DAYS, BASIS_BOUNDARY, BASIS_MEDS, BASIS_WEIGHT, BASIS_KINDS } PoolBasis;

typedef struct {
    Text area;
    double served, ci, cmi, index[POOLED_KINDS], basis[BASIS_KINDS];
    bool is_whole, partial, synthetic;
} PoolMember;

typedef struct {
    Text period, value;
    Count rolling_months;
    ARRAY(PoolMember) members;
    Doubles sorted[POOLED_KINDS]; // once it is closed
} PoolGroup;

// Starts zeroed. The groups are in the order in which they first came.
typedef struct {
    Names keys;
    ARRAY(PoolGroup) groups;
    Arena texts;
} PoolBook;

typedef struct {
    size_t group, member;
} PoolPlace;

// The index must have `served`. `value` is that of the field that the pools are told apart by.
PoolPlace pool_book_add(PoolBook *book, const PeriodIndex *index, Text value);

// What makes a pool doubtful.
typedef struct {
    bool has_whole;            // a record without an area is the sum of the rest, and is left out
    const PoolMember *repeat;  // the first that equals an earlier one; or NULL
    bool differs[BASIS_KINDS]; // between two of its members
} PoolDoubts;

// Once for each group, after the last pool_book_add.
Pool pool_close(PoolGroup *group, PoolDoubts *doubts);

// The inverse of the quartiles' rule: 100 r / (n - 1) for the r-th of n areas, counted from 0.
// Equal areas share their mean r. NaN for an area that is alone or lacks the index.
typedef struct {
    double index[POOLED_KINDS];
} Percentiles;
Percentiles pool_percentiles(const PoolBook *book, PoolPlace place);

#endif
