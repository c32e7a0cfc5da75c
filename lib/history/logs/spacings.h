// The times between one poll of an area and its next, over all areas.
#ifndef HISTORY_LOGS_SPACINGS_H
#define HISTORY_LOGS_SPACINGS_H

#include "core/base/names.h"
#include "core/base/quantity.h"

typedef struct {
    int64_t ms;
    Count count;
} SpacingCount;

// Starts zeroed.
typedef struct {
    Names keys;
    ARRAY(SpacingCount) counts;
    Count total, of_least;
    int64_t least_ms; // 0 while there is none
} Spacings;

void spacings_add(Spacings *spacings, int64_t ms);
void spacings_clear(Spacings *spacings);

// Whether each is a whole multiple of the least.
bool spacings_are_regular(const Spacings *spacings);

// The middle one, or the mean of the middle two; 0 if there is none.
int64_t spacings_median(const Spacings *spacings);

#endif
