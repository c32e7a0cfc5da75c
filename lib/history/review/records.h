#ifndef HISTORY_REVIEW_RECORDS_H
#define HISTORY_REVIEW_RECORDS_H

#include "core/schema/schema.h"
#include "history/review/compare.h"
#include "history/review/outlook.h"

extern const RecordType variance_type; // Variance
extern const RecordType outlook_type;  // Outlook
extern const RecordType backtest_type; // Backtest

// The names of ReviewIndex.
extern const char *const review_index_names[];

#endif
