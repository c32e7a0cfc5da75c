// Applies thresholds to the days that they govern.
#ifndef HISTORY_TAGGER_H
#define HISTORY_TAGGER_H

#include "history/threshold.h"

typedef struct {
    Span governed;
    DailyIndex index;
    double value;
} Limit;

typedef ARRAY(Limit) Limits;

// Starts zeroed.
typedef struct {
    Names areas;
    ARRAY(Limits) limits; // by area
    History tagged;       // only its dates and revisions
} Tagger;

// Fails if a date would have two thresholds, or has been tagged already.
MUST_CHECK bool tagger_add(Tagger *tagger, const Threshold *threshold, Error *error);

// Sets the day's tags and thresholds, to "not given" where none governs it. A `fixed` SAIDI
// threshold, unless it is NaN, takes the place of those added.
MUST_CHECK bool tagger_tag(Tagger *tagger, double fixed, Day *day, Error *error);

// Whether the day's area has a threshold for its date or a later one. Only the days ahead of
// a series' first threshold go without one as a matter of course.
bool tagger_reaches(const Tagger *tagger, const Day *day);

#endif
