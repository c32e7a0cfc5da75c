// How outages get into the day sums: the options, choices and warnings that rel-daily and
// rel-customer share, so that the two count the same rows over the same customers.
#ifndef CLI_INPUTS_OUTAGE_ROWS_H
#define CLI_INPUTS_OUTAGE_ROWS_H

#include "cli/inputs/fields.h"
#include "cli/inputs/outages.h"
#include "cli/inputs/selection.h"
#include "core/stats/sum.h"
#include "history/daily/day_sums.h"

enum { LONGEST_DAYS = 14 };

typedef struct {
    DaySumRules rules;
    Zone *zone;
    Time as_of;
    const char *per;
    Arguments where, exclude;
    double longest_days; // a longer outage draws a warning; 0 stands for LONGEST_DAYS
    bool ignores_dates;  // the filter goes by instants, so UTC, gaps and long outages are no doubt

    Selection selection;
    MemberMemo area_member;
    DaySums *day_sums;
    bool has_outages;
    SeenFields seen;
    char *served_field; // by which served records are grouped, if they are and --per is not given
    double long_cmi;    // of the worst outage that is too long
    int long_year;
    struct {
        Count rows;
        double ci;
        Sum cmi;
    } left_out; // by the selection, within the window; ci and cmi are of the sustained ones
} OutageRows;

#define SERVED_OPTION(outage_rows)                                                                 \
    {                                                                                              \
        OPTION("served", (outage_rows).rules.base[BASE_CUSTOMERS]), "N", "customers served",       \
            .range = RANGE_POSITIVE                                                                \
    }

// clang-format off
#define OUTAGE_ROWS_OPTIONS(outage_rows)                                                                     \
    {OPTION("from", (outage_rows).rules.window.from), "DATE", "the first day to cover"},                \
    {OPTION("to", (outage_rows).rules.window.to), "DATE", "the last day to cover"},                     \
    {OPTION("tz", (outage_rows).zone), "ZONE",                                                          \
     "take dates and durations in this zone, such as Europe/Rome"},                                \
    {OPTION("per", (outage_rows).per), "FIELD",                                                         \
     "a separate series for each value of FIELD, written as area"},                                \
    {OPTION("where", (outage_rows).where), "FIELD=VALUE", \
     "count only such outages; in place of = may stand !=, <, <=, >, >=, ~ or !~"},                   \
    {OPTION("exclude", (outage_rows).exclude), "FIELD[=VALUE]",                                         \
     "leave out such outages; without a value, those in which FIELD is true"},                     \
    {OPTION("as-of", (outage_rows).as_of), "TIME",                                                      \
     "end open outages at this time, rather than leave them out"}
// clang-format on

// Checks the options and makes the day sums.
MUST_CHECK bool outage_rows_start(OutageRows *outage_rows, Error *error);
MUST_CHECK bool outage_rows_served(OutageRows *outage_rows, const Record *record, Error *error);

typedef struct {
    const Outage *outage; // the record's own, or `changed`
    Outage changed;
    Text area;
    bool counts; // if so, the caller adds it; it is open only if the sums are live
} OutageRow;

// Also accounts for the row, as not_chosen, out_of_period, open, sustained or momentary; but not
// for an open one that counts in live sums, since a later row may replace it.
MUST_CHECK bool outage_rows_take(Run *run, OutageRows *outage_rows, const Record *record,
                                 OutageRow *row, Error *error);

// Tells what is doubtful, once the day sums are closed.
void outage_rows_warn(Run *run, const OutageRows *outage_rows, const DaySumDoubts *doubts);

#endif
