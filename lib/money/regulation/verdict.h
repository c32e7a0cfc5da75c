// Whether each year complies with its target, and whether that is a breach (Thomson 4).
#ifndef MONEY_REGULATION_VERDICT_H
#define MONEY_REGULATION_VERDICT_H

#include "core/calendar/period.h"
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
    Text reason; // why those two are unknown
    IndexVerdict saidi, saifi;
    Count earlier_failures;
    bool synthetic;
} Verdict;

// One area's targets, by assessment year. Their texts are not kept. Starts zeroed.
typedef struct {
    Target targets[SCHEME_TWO_OF_THREE];
    bool has[SCHEME_TWO_OF_THREE];
} Standard;

// Fails if the year has a target already, or one that treats the days otherwise.
MUST_CHECK bool standard_add(Standard *standard, const Target *target, Error *error);

typedef void VerdictVisitor(void *context, const Verdict *verdict);

// In date order, a verdict for each year in which the series has a day and that starts on or
// after `from`, which may be NO_DATE.
void verdicts_visit(const Series *series, const Standard *standard, YearStart start, Date from,
                    VerdictVisitor *visit, void *context);

#endif
