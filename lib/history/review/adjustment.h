// Corrections to outages, each with its reason.
#ifndef HISTORY_REVIEW_ADJUSTMENT_H
#define HISTORY_REVIEW_ADJUSTMENT_H

#include "history/outage/outage.h"

typedef enum { ADJUST_EXCLUDE = 1, ADJUST_SET } AdjustAction;

typedef struct {
    Text id, source, source_sheet;
    Count source_line;
    AdjustAction action;
    Text field, value, reason, by;
} Adjustment;

// What one adjustment did.
typedef struct {
    Adjustment adjustment;
    Text was; // the field's value before, in the first row
    Count rows;
    double ci_change, cmi_change;
} Change;

// Fails unless it names rows, says what to do to them, and gives a reason.
MUST_CHECK bool adjustment_check(const Adjustment *adjustment, Error *error);

// Whether the outage has all that the adjustment names. A source may leave out leading folders.
bool adjustment_matches(const Adjustment *adjustment, const Outage *outage);

// The fields that have been set in one outage. Starts zeroed.
typedef struct {
    bool start, end, minutes, customers, cmi;
} FieldsSet;

// Works out again the `minutes` and `cmi` of `outage`, which is `original` with some fields set.
// Those that it lacks, or that were themselves set, stay as they are. A new length gives
// cmi = customers x minutes; a new count alone keeps the mean minutes of a customer.
// `zone` may be NULL. Fails if the outage then makes no sense.
MUST_CHECK bool outage_rework(Outage *outage, const Outage *original, FieldsSet set, Zone *zone,
                              Error *error);

// Its cmi is not customers x its length, as when customers came back in steps.
bool outage_has_own_cmi(const Outage *outage);

#endif
