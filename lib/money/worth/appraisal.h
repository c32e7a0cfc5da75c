// From a survey and a customer mix to damage functions, and from those to prices.
// With c a function of hours h, the prices are
//     combined   per_kw = c(0), and per_kwh the slope of the least-squares line from there
//     (3.7, 3.8) ens        per_kwh = the mean of c(h) / (load factor x h) (3.6)
#ifndef MONEY_WORTH_APPRAISAL_H
#define MONEY_WORTH_APPRAISAL_H

#include "money/worth/method_books.h"
#include "money/worth/mix.h"

typedef struct {
    SurveyRules rules;
    CustomerSurvey survey;
    Mix mix;
    CostModel model;     // combined or ens
    Basis basis;         // of the results; 0 for the one that comes naturally
    Doubles ens_minutes; // the lengths of equation 3.6; none for a function's own

    MethodBooks books;      // published functions, and after appraise_points the others too
    Text without_composite; // a method that a sector of the mix lacks, while having several others
} Appraisal;

// Fills `points` with the survey's and the composite's, and adds them per peak kW to the books.
MUST_CHECK bool appraise_points(Appraisal *appraisal, Damages *points, Error *error);

// Fills in a price that has its sector and kind. Its per_kwh is NaN or below 0 where the function
// has no rise to take it from.
MUST_CHECK bool appraise_price(const Appraisal *appraisal, const Curve *curve, Price *price,
                               Error *error);

#endif
