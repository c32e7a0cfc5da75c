// One span's shares, by field and value, for comparing with another span's.
#ifndef HISTORY_REVIEW_SHARE_TABLE_H
#define HISTORY_REVIEW_SHARE_TABLE_H

#include "history/review/compare.h"

typedef struct {
    PeriodIndex system;
    Breakdowns parts;
    Names labels;                         // numbered as `parts`
    Names whole_fields;                   // those whose shares add up to the system's
    ARRAY(Count) ranks[REVIEW_INDEX_END]; // of each part within its field, or NO_COUNT
} ShareTable;

ShareTable share_table_of(DaysAndShares days, Span span, const CompareRules *rules);
void share_table_free(ShareTable *table);

typedef struct {
    double part; // of the system's index: 0 without outages, NaN if the shares do not tell
    double own;  // over the value's own customers
    Count rank;  // 1 for the worst; NO_COUNT without outages
} ShareFigure;

// `label` is a share_label.
ShareFigure share_table_find(const ShareTable *table, Text label, ReviewIndex index);

#endif
