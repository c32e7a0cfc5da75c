#ifndef HISTORY_REVIEW_RECORDS_H
#define HISTORY_REVIEW_RECORDS_H

#include "core/schema/schema.h"
#include "history/review/adjustment.h"
#include "history/review/compare.h"
#include "history/review/outage_figures.h"
#include "history/review/outlook.h"

extern const RecordType variance_type;   // Variance
extern const RecordType outlook_type;    // Outlook
extern const RecordType backtest_type;   // Backtest
extern const RecordType adjustment_type; // Adjustment
extern const RecordType change_type;     // Change

// The fields that rel-select adds to outages, over an OutageFigures. It is no type of its own.
const RecordType *outage_figures_type(void);

// The names of ReviewIndex.
extern const char *const review_index_names[];

#endif
