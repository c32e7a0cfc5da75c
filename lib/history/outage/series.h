// Days as the filters after rel-daily hold them: one series for each area, each date once.
#ifndef HISTORY_OUTAGE_SERIES_H
#define HISTORY_OUTAGE_SERIES_H

#include "core/base/names.h"
#include "core/calendar/date_map.h"
#include "history/outage/day.h"

typedef struct {
    Text area; // not given for the whole system
    Span span;
    int32_t day_count; // the dates of the span that it lacks are unknown, not zero
    SumSet stated;     // the sums that any of its days has
    bool lacks_saifi;  // on some day
    bool has_saifi_tags, is_synthetic;
    DateMap starts; // where each day begins in `packed`, + 1
    ARRAY(uint64_t) packed;
} Series;

// Starts zeroed. The series are in the order in which their areas first came.
typedef struct {
    Names areas;
    ARRAY(Series) series;
} History;

// A date may come again only with another revision, and then the higher one holds.
MUST_CHECK bool history_add(History *history, const Day *day, Error *error);

// NULL if no day had that area. Valid until the next history_add.
const Series *history_find(const History *history, Text area);

// False if the date is missing.
bool series_day(const Series *series, Date date, Day *day);

// How many dates of the span it has.
int32_t series_count(const Series *series, Span span);

#endif
