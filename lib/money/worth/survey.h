// From the answers of a customer survey to the points of damage functions. With c an answer and P
// the respondent's peak demand, a point is
//     aggregate   sum(c) / sum(P) (3.5)
//     average     the mean of c / P (3.1, 3.2)
//     median      the median of c / P
// An unknown P is annual energy over the utilisation time (3.10, 3.11).
#ifndef MONEY_WORTH_SURVEY_H
#define MONEY_WORTH_SURVEY_H

#include "core/base/array.h"
#include "core/base/names.h"
#include "money/worth/price.h"

typedef struct {
    Text id, sector, method;
    InterruptionKind kind;
    double minutes, cost, peak_kw, annual_kwh;
    bool synthetic;
} Response;

typedef enum { BY_AGGREGATE = 1, BY_AVERAGE, BY_MEDIAN } SurveyMethod;

typedef struct {
    SurveyMethod method;
    bool drop_zeros;
    double trim; // the share taken from each end, below 1/2
    double confidence;
    Count resamples, seed;
} SurveyRules;

// The hours of peak demand that would give a sector's annual energy. Starts zeroed.
typedef struct {
    Names sectors; // the empty name stands for all the others
    Doubles hours;
} Utilisation;

void utilisation_set(Utilisation *utilisation, Text sector, double hours);

// What was set, or else the thesis's 3100 h for agriculture and 3000 h for the rest.
double utilisation_hours(const Utilisation *utilisation, Text sector);

typedef struct {
    Text sector, method;
    InterruptionKind kind;
    double minutes, cost, peak_kw;
    bool synthetic;
} Answer;

// Starts zeroed.
typedef struct {
    Names sectors, methods;
    ARRAY(Answer) answers;
} CustomerSurvey;

typedef ARRAY(Damage) Damages;

MUST_CHECK bool survey_add(CustomerSurvey *survey, const Response *response,
                           const Utilisation *utilisation, Error *error);

// Appends a point per kW of peak demand for each method, sector, kind and length, in that order.
// They do not depend on the order of the answers. Their texts are the survey's.
MUST_CHECK bool survey_points(CustomerSurvey *survey, const SurveyRules *rules, Damages *points,
                              Error *error);

#endif
