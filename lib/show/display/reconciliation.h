// An audit trail as people read it: what became of the rows in each program, from the files to the
// customer-minutes in the indices, and the commands that did it.
#ifndef SHOW_DISPLAY_RECONCILIATION_H
#define SHOW_DISPLAY_RECONCILIATION_H

#include "core/base/names.h"
#include "core/base/quantity.h"
#include "core/json/object.h"

// A figure that is not known, or does not apply, is NaN.
typedef struct {
    const char *label;
    double rows, ci, cmi;
    bool is_part; // of the last line before it that is not
} ReconciledLine;

typedef struct {
    const char *name;
    const char *sha256; // NULL if the trail has none
    double bytes;
} ReconciledFile;

typedef struct {
    const char *filter, *fate, *reason; // the reason may be NULL
    double rows, ci, cmi;
} ReconciledAccount;

typedef struct {
    const char *filter, *version;
    const char *command;         // as it would be typed in a shell
    ARRAY(ReconciledFile) files; // without the pipe from the program before
    bool was_stopped;

    const char *options; // the command without its files
    double rows;
    ARRAY(ReconciledAccount) accounts;
} ReconciledStep;

// Starts zeroed. Its texts are the user's, and may hold anything.
typedef struct {
    ARRAY(ReconciledStep) steps; // in the order in which they ended; none if there was no trail
    ARRAY(ReconciledLine) lines; // once it is closed
    const char *verdict;         // a sentence on whether the indices agree with the trail, or NULL

    Arena texts;
    ARRAY(ReconciledAccount) waiting; // for their step
    Names areas;
    ARRAY(Text) last_dates; // by area: the end of its last index record
    double index_ci, index_cmi;
    bool has_index, periods_overlap;
} Reconciliation;

// Give it every record: it also adds up the index records. True for a record of the trail.
bool reconciliation_add(Reconciliation *reconciliation, const Object *record);

// After the last record.
void reconciliation_close(Reconciliation *reconciliation);

// Appends whole lines, with an empty one first if `follows`; nothing if there was no trail.
void reconciliation_write_text(const Reconciliation *reconciliation, bool is_markdown, bool follows,
                               Buffer *out);

#endif
