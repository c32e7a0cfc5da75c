// Applies a sheet of adjustments to outage records, and keeps count of what each one changed.
#ifndef CLI_INPUTS_CORRECTIONS_H
#define CLI_INPUTS_CORRECTIONS_H

#include "cli/driver/filter.h"
#include "cli/inputs/fields.h"
#include "history/review/adjustment.h"

typedef struct {
    Change change;
    const Field *field; // NULL for a field of the user's, and for an exclusion
    Span dates;         // on which the rows that it matched began
    bool is_serial;     // its time came as a workbook's count of days
    bool has_met_field; // some outage has the user's field
} Correction;

// Starts zeroed but for the first two members.
typedef struct {
    Boundary boundary;
    Zone *zone; // may be NULL

    ARRAY(Correction) list;
    Names keys;             // ids and lines
    ARRAY(Indices) by_key;  // positions in the list
    Indices of_user_fields; // likewise, until an outage has had the field
    Indices matching;       // those of the outage at hand
    SeenFields seen;
    bool has_outages, has_lines;
    Arena texts;
    Buffer key;
} Corrections;

// Takes an adjustment record. All of them must come before the first outage.
MUST_CHECK bool corrections_add(Corrections *corrections, const Record *record, Error *error);

// Writes the outage as corrected, unless it is excluded, and accounts for it.
MUST_CHECK bool corrections_apply(Run *run, Corrections *corrections, const Record *record,
                                  Error *error);

// Writes a change record for each adjustment; fails if one of them matched no row.
MUST_CHECK bool corrections_close(Run *run, const Corrections *corrections, Error *error);

#endif
