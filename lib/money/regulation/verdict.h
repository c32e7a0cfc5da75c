// Whether each year complies with its target, and whether that is a breach (Thomson 4).
//
// A year complies if the mean of its normal days is at most the daily limit; or, under a target
// that names the year, if its normal total is at most the annual limit. A year that fails is a
// breach under `single`; under `two-in-a-row` if the year before failed too; and under
// `two-of-three` if either of the two years before did.
#ifndef MONEY_REGULATION_VERDICT_H
#define MONEY_REGULATION_VERDICT_H

#include "money/regulation/target.h"

typedef struct {
    double daily_mean, daily_limit, annual, annual_limit;
    Flag compliant;
} IndexVerdict;

typedef struct {
    Text area, period;
    Span covered;
    Count days, assessment_year;
    Scheme scheme;
    Flag compliant, breach;
    Text reason; // why either of those is unknown
    IndexVerdict saidi, saifi;
    Count earlier_failures;
    bool plain_total, synthetic;
} Verdict;

typedef struct {
    int year;
    Target target;
} YearTarget;

// One area's targets. Their texts are not kept. Starts zeroed.
typedef struct {
    Target targets[SCHEME_TWO_OF_THREE]; // by assessment year
    bool has[SCHEME_TWO_OF_THREE];
    ARRAY(YearTarget) named; // those that name their period, which take precedence
} Standard;

// Fails if the year has a target already, or one that treats the days otherwise, or if the
// target's period is not a year that opens on `start`.
MUST_CHECK bool standard_add(Standard *standard, const Target *target, YearStart start,
                             Error *error);

// The first day that the targets are meant for; NO_DATE if they do not say.
Date standard_opening(const Standard *standard, YearStart start);

typedef void VerdictVisitor(void *context, const Verdict *verdict);

// In date order, a verdict for each year in which the series has a day and that starts on or
// after `from`, which may be NO_DATE.
void verdicts_visit(const Series *series, const Standard *standard, YearStart start, Date from,
                    VerdictVisitor *visit, void *context);

#endif
