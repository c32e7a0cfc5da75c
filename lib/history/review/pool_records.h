#ifndef HISTORY_REVIEW_POOL_RECORDS_H
#define HISTORY_REVIEW_POOL_RECORDS_H

#include "history/review/pool.h"

extern const RecordType pool_type;   // Pool
extern const RecordType spread_type; // Spread

// The fields that rel-pool adds to an index record, and their names, NULL-terminated.
const RecordType *index_percentiles(void); // Percentiles
extern const char *const percentile_names[];

#endif
