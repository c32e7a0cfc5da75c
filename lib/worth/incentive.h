// Regulators' rewards and penalties for continuity of supply.
#ifndef WORTH_INCENTIVE_H
#define WORTH_INCENTIVE_H

#include "history/indices.h"
#include "worth/price_book.h"
#include "worth/timing.h"

typedef enum { SCHEME_FINLAND = 1, SCHEME_ITALY, SCHEME_CAP_COLLAR } IncentiveScheme;

typedef enum {
    TERM_TARGET,
    TERM_RATE,
    TERM_MWH,
    TERM_CAP,
    TERM_COLLAR,
    TERM_REVENUE,
    TERM_RPI,
    TERM_X,
    TERM_KINDS
} TermKind;

// What the regulator has set. Without an area it is for all of them, and likewise the period.
typedef struct {
    Text area, period;
    double term[TERM_KINDS];
} Baseline;

typedef struct {
    Text area, period, index;
    IncentiveScheme scheme;
    double actual, assessed, target, rate, mwh, cap, collar, revenue, unlimited, amount;
    bool limited, partial, synthetic;
} Incentive;

// A year of Italy's price cap.
typedef struct {
    Text period;
    double amount, revenue, q, rpi, x, change, price;
    bool synthetic;
} Tariff;

// Both ends are included. Zeroed, it is not given.
typedef struct {
    int first, last;
} Years;

typedef struct {
    IncentiveScheme scheme;
    Text index; // the name of the figure assessed
    Years reference, assessed;
    bool takes_partial;
    double share, limit;     // Finland's
    double price;            // Italy's tariff in the year before the first that is assessed
    double term[TERM_KINDS]; // what no baseline gives
} IncentiveRules;

// One area's year.
typedef struct {
    Text area, period;
    int year;
    double figure, mwh;
    bool partial, synthetic;
} Outcome;

// Starts zeroed.
typedef struct {
    Names areas, baseline_keys, outcome_keys;
    ARRAY(Baseline) baselines;      // by key, and without their texts
    ARRAY(Outcome) outcomes;        // by key
    Names named_years, named_areas; // those that baselines name
    Arena periods;
    PriceIndex price_index;
} Dossier;

// Starts zeroed. Its texts are the dossier's and the rules'.
typedef struct {
    ARRAY(Incentive) incentives; // by year, then area
    ARRAY(Tariff) tariffs;
    Count left_out;
    Error first_left_out;
} Assessment;

// The year in which "2022" or "2022-23" starts; 0 for any other period.
int period_year(Text period);

MUST_CHECK bool dossier_add_baseline(Dossier *dossier, const Baseline *baseline, Error *error);
MUST_CHECK bool dossier_add_outcome(Dossier *dossier, const Outcome *outcome, Error *error);

// NULL if there is none.
const Outcome *dossier_outcome(const Dossier *dossier, Text area, int year);

// From the baseline of the area and year, else the area's, the year's, or the general one; or NaN.
double dossier_term(const Dossier *dossier, Text area, int year, TermKind kind);

// Equation 5.2: a year's cost from its six energy-weighted indices, at the prices without a sector.
MUST_CHECK bool cost_of_indices(const PriceBook *book, const PeriodIndex *index, double hours,
                                double *cost, Error *error);

MUST_CHECK bool incentives_assess(const Dossier *dossier, const IncentiveRules *rules,
                                  Assessment *assessment, Error *error);

#endif
