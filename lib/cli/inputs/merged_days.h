// The accounts of the days and shares that rel-daily reads: merged, out_of_period, or replaced by a
// higher revision. Shares repeat their day's customers, so only days bring ci and cmi.
#ifndef CLI_INPUTS_MERGED_DAYS_H
#define CLI_INPUTS_MERGED_DAYS_H

#include "cli/driver/filter.h"
#include "core/base/names.h"
#include "history/daily/day_sums.h"

typedef struct {
    Count revision, rows;
    double ci, cmi;
} LatestRows;

typedef struct {
    LatestRows day, shares;
} LatestRevision;

// Starts zeroed.
typedef struct {
    Names keys; // a date and an area
    ARRAY(LatestRevision) latest;
    Buffer key;
} MergedDays;

// For a record that the day sums have taken.
void merged_days_add_day(Run *run, MergedDays *merged, const DaySums *day_sums, const Day *day);
void merged_days_add_share(Run *run, MergedDays *merged, const DaySums *day_sums,
                           const Share *share);

// After the last record: the highest revisions are merged.
void merged_days_close(Run *run, const MergedDays *merged);

#endif
