// Each day's largest outages, by customer-minutes. Memory follows the days, not the outages.
#ifndef SHOW_REPORT_PARTS_LARGEST_OUTAGES_H
#define SHOW_REPORT_PARTS_LARGEST_OUTAGES_H

#include "core/base/buffer.h"
#include "core/base/names.h"
#include "history/outage/outage.h"

enum { LARGEST_OF_A_DAY = 5 };

// Its texts are its own, and NUL-terminated.
typedef struct {
    char *id, *cause, *feeder;
    Time start;
    double minutes, customers, cmi;
} LargeOutage;

typedef struct {
    LargeOutage largest[LARGEST_OF_A_DAY]; // the largest first
    size_t kept;
    Count count;
    double cmi; // of all of them
} DayOfOutages;

// Starts zeroed.
typedef struct {
    Names keys;
    ARRAY(DayOfOutages) days;
    Buffer key;
} LargestOutages;

// An outage without an end is passed by.
void largest_outages_add(LargestOutages *book, Text area, const Outage *outage);

// NULL if there is none.
const DayOfOutages *largest_outages_of(LargestOutages *book, Text area, Date date);

#endif
