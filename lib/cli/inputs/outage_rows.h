// How outages get into a ledger: the options, choices and warnings that rel-daily and rel-customer
// share, so that the two count the same rows over the same customers.
#ifndef CLI_INPUTS_OUTAGE_ROWS_H
#define CLI_INPUTS_OUTAGE_ROWS_H

#include "cli/inputs/outages.h"
#include "cli/inputs/selection.h"
#include "history/daily/day_sums.h"

typedef struct {
    LedgerRules rules;
    Zone *zone;
    Time as_of;
    const char *per;
    Arguments where, exclude;

    Selection selection;
    Ledger *ledger;
    bool has_outages;
} Intake;

#define SERVED_OPTION(intake)                                                                      \
    {                                                                                              \
        OPTION("served", (intake).rules.base[BASE_CUSTOMERS]), "N", "customers served",            \
            .range = RANGE_POSITIVE                                                                \
    }

// clang-format off
#define INTAKE_OPTIONS(intake)                                                                     \
    {OPTION("from", (intake).rules.window.from), "DATE", "the first day to cover"},                \
    {OPTION("to", (intake).rules.window.to), "DATE", "the last day to cover"},                     \
    {OPTION("tz", (intake).zone), "ZONE",                                                          \
     "take dates and durations in this zone, such as Europe/Rome"},                                \
    {OPTION("per", (intake).per), "FIELD",                                                         \
     "a separate series for each value of FIELD, written as area"},                                \
    {OPTION("where", (intake).where), "FIELD=VALUE", "count only such outages"},                   \
    {OPTION("exclude", (intake).exclude), "FIELD[=VALUE]",                                         \
     "leave out such outages; without a value, those in which FIELD is true"},                     \
    {OPTION("as-of", (intake).as_of), "TIME",                                                      \
     "end open outages at this time, rather than leave them out"}
// clang-format on

// Checks the options and makes the ledger.
MUST_CHECK bool intake_start(Intake *intake, Error *error);
MUST_CHECK bool intake_served(Intake *intake, const Record *record, Error *error);

typedef struct {
    const Outage *outage; // the record's own, or `changed`
    Outage changed;
    Text area;
    bool counts; // if so, it is the caller's to add to the ledger; it is open only if that is live
} Intaken;

MUST_CHECK bool intake_outage(Run *run, Intake *intake, const Record *record, Intaken *row,
                              Error *error);

// Tells what is doubtful, once the ledger is closed.
void intake_warn(Run *run, const Intake *intake, const LedgerDoubts *doubts);

#endif
