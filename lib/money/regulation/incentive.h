// Regulators' rewards and penalties for continuity of supply.
//     finland      share (target - cost), held within limit x revenue either way
//     italy        (target - the mean of the year and the year before) x rate x MWh; the tariff is
//                  p(t) = p(t - 1) (1 + RPI - X + Q), where Q is the districts' sum over revenue
//     cap-collar   rate (target - the figure held between collar and cap)
#ifndef MONEY_REGULATION_INCENTIVE_H
#define MONEY_REGULATION_INCENTIVE_H

#include "money/regulation/terms.h"

typedef enum { SCHEME_FINLAND = 1, SCHEME_ITALY, SCHEME_CAP_COLLAR } IncentiveScheme;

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
    Text index;  // the name of the figure assessed
    bool normal; // it is the outcomes' figure_normal
    Years reference, assessed;
    bool takes_partial;
    double share, limit;     // Finland's
    Count price_year;        // whose money Finland's costs are in; NO_COUNT for each year's own
    double price;            // Italy's tariff in the year before the first that is assessed
    double term[TERM_KINDS]; // for what no baseline gives
} IncentiveRules;

// Starts zeroed. Its texts are the terms's and the rules'.
typedef struct {
    ARRAY(Incentive) incentives; // by year, then area
    ARRAY(Tariff) tariffs;
    Count left_out; // years that were due but could not be assessed
    Error first_left_out;
} Assessment;

// From the baselines, or else from the rules; NaN if neither gives it.
double incentive_term(const IncentiveTerms *terms, const IncentiveRules *rules, Text area, int year,
                      TermKind kind);

MUST_CHECK bool incentives_assess(const IncentiveTerms *terms, const IncentiveRules *rules,
                                  Assessment *assessment, Error *error);

#endif
