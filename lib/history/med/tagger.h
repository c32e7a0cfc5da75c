// Applies thresholds to the days that they govern.
#ifndef HISTORY_MED_TAGGER_H
#define HISTORY_MED_TAGGER_H

#include "history/med/threshold.h"
#include "history/outage/series.h"

typedef ARRAY(Limit) Limits; // in date order

typedef struct {
    Limits saidi, saifi;
} AreaLimits;

// Starts zeroed.
typedef struct {
    const Limit *fixed; // takes the place of every SAIDI threshold added; may be NULL
    Names areas;
    ARRAY(AreaLimits) limits; // by area
    History tagged;           // only its dates and revisions
} Tagger;

// Fails if a date would have two thresholds, or has been tagged already.
MUST_CHECK bool tagger_add(Tagger *tagger, const Threshold *threshold, Error *error);

// NULL if none governs the day. Valid until the next tagger_add.
const Limit *tagger_limit(const Tagger *tagger, const Day *day, DailyIndex index);

// Sets the day's tags and thresholds, to "not given" where none governs it.
MUST_CHECK bool tagger_tag(Tagger *tagger, Day *day, Error *error);

// Whether the day's area has a threshold for its date or a later one. Only the days ahead of
// a series' first threshold go without one as a matter of course.
bool tagger_reaches(const Tagger *tagger, const Day *day);

#endif
