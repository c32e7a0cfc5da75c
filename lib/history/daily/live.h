// Watches day sums whose rules say `live`: holds the open outages, and gives each day anew, with
// a higher revision, whenever it changes.
#ifndef HISTORY_DAILY_LIVE_H
#define HISTORY_DAILY_LIVE_H

#include "history/daily/day_sums.h"

typedef struct Watch Watch;

Watch *watch_new(DaySums *day_sums, DayVisitor visitor);

// For every checked row, counted or not: moves the clock up to its times, and drops the open outage
// with its id and customer.
void watch_see(Watch *watch, const Outage *outage);

// Then, for one that counts, in place of day_sums_add_outage. It may be open.
MUST_CHECK bool watch_add_outage(Watch *watch, const Outage *outage, Text area, const Text *values,
                                 Error *error);

// Tell of what was added to the day sums themselves: to one day, or to all, as a served record may.
void watch_touch(Watch *watch, Text area, Date date);
void watch_touch_all(Watch *watch);

// Visits the days that are new or have changed, by date and then area. Dates after the last one
// seen wait for the day sums to be closed.
MUST_CHECK bool watch_publish(Watch *watch, Error *error);

// How many outages are still open.
size_t watch_open_count(const Watch *watch);

// The customers of those outages, but for re-interruptions.
double watch_open_customers(const Watch *watch);

#endif
