// From a survey and a customer mix to damage functions, and from those to prices.
#ifndef MONEY_WORTH_APPRAISAL_H
#define MONEY_WORTH_APPRAISAL_H

#include "money/worth/mix.h"

typedef struct {
    SurveyRules rules;
    CustomerSurvey survey;
    Mix mix;
    CostModel model;     // combined or ens
    Basis basis;         // of the results; 0 for the one that comes naturally
    Doubles ens_minutes; // the lengths of equation 3.6; none for a function's own
} Appraisal;

// Fills `points` with the survey's and the composite's, and adds them per peak kW to the book,
// which may hold published functions already.
MUST_CHECK bool appraise_points(Appraisal *appraisal, PriceBook *book, Damages *points,
                                Error *error);

// Fills in a price that has its sector and kind. Its per_kwh is NaN or below 0 where the function
// has no rise to take it from.
MUST_CHECK bool appraise_price(const Appraisal *appraisal, const Curve *curve, Price *price,
                               Error *error);

#endif
