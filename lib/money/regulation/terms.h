// What an incentive is assessed from: each area's years, and the regulator's terms.
#ifndef MONEY_REGULATION_TERMS_H
#define MONEY_REGULATION_TERMS_H

#include "history/indices/indices.h"
#include "money/worth/price_book.h"
#include "money/worth/timing.h"

typedef enum {
    TERM_TARGET,
    TERM_RATE,
    TERM_MWH,
    TERM_CAP,
    TERM_COLLAR,
    TERM_REVENUE,
    TERM_RPI,
    TERM_X,
    TERM_RETURN,
    TERM_OPEX,
    TERM_EFFICIENCY,
    TERM_KINDS
} TermKind;

// What the regulator has set. Without an area it is for all of them, and likewise the period.
typedef struct {
    Text area, period;
    double term[TERM_KINDS];
} Baseline;

// One area's year.
typedef struct {
    Text area, period;
    int year;
    double figure, figure_normal, mwh;
    bool partial, synthetic;
} Outcome;

// Starts zeroed.
typedef struct {
    Names areas; // with the empty name for none
    Names baseline_keys, outcome_keys, years_with_baseline;
    ARRAY(Baseline) baselines; // by key; their periods are not kept
    ARRAY(Outcome) outcomes;   // by key
    Arena periods;
    PriceIndex price_index;
} IncentiveTerms;

// An index record's year, without its figures. Fails if it is of some other period.
MUST_CHECK bool outcome_of(const PeriodIndex *index, Outcome *outcome, Error *error);

// Equation 5.2: a year's cost from its six energy-weighted indices, at the prices without a sector.
// It is the mean demand in kW times the sum, over the four kinds of interruption, of
// number x per_kw + hours x per_kwh.
MUST_CHECK bool cost_of_indices(const PriceBook *book, const PeriodIndex *index, double *cost,
                                Error *error);

MUST_CHECK bool incentive_terms_add_baseline(IncentiveTerms *terms, const Baseline *baseline,
                                             Error *error);
MUST_CHECK bool incentive_terms_add_outcome(IncentiveTerms *terms, const Outcome *outcome,
                                            Error *error);

// NULL if there is none.
const Outcome *incentive_terms_outcome(const IncentiveTerms *terms, Text area, int year);

// From the baseline of the area and year, else the area's, the year's, or the general one; or NaN.
double incentive_terms_term(const IncentiveTerms *terms, Text area, int year, TermKind kind);

// Whether the area has a baseline of its own that holds in the year.
bool incentive_terms_names_area(const IncentiveTerms *terms, Text area, int year);

#endif
