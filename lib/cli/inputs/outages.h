// What the filters that read outages have in common.
#ifndef CLI_INPUTS_OUTAGES_H
#define CLI_INPUTS_OUTAGES_H

#include "cli/driver/filter.h"
#include "cli/inputs/fields.h"
#include "history/outage/gaps.h"
#include "history/outage/outage.h"

// The rows of an option table for a Boundary.
#define BOUNDARY_OPTIONS(boundary)                                                                 \
    {OPTION("sustained", (boundary).minutes), "MINUTES",                                           \
     "an outage longer than this is sustained", "5", RANGE_NON_NEGATIVE},                          \
    {                                                                                              \
        OPTION("inclusive", (boundary).inclusive), NULL, "so is one of exactly that length"        \
    }

#define FAST_RECLOSE_OPTION(boundary)                                                              \
    {                                                                                              \
        OPTION("fast-reclose", (boundary).fast_seconds), "SECONDS",                                \
            "a momentary outage up to this long is a fast reclosing", "2", RANGE_NON_NEGATIVE      \
    }

// The outage on the zone's clock, if there is a zone, and checked.
MUST_CHECK bool outages_settle(Outage *outage, Zone *zone, Error *error);

// For a filter that goes by dates: counts the outage towards a warning if its start is in UTC.
void outages_warn_of_utc(Run *run, const Outage *outage);

// The same for input that may never end: only the first case is told, without waiting.
void outages_warn_of_utc_at_once(Run *run, const Outage *outage);

MUST_CHECK bool outages_fail_for_area(const Record *record, const char *per, Error *error);

// The value of --per in the record; fails if it has none. `per` may be NULL.
MUST_CHECK static inline bool outages_area(const Record *record, const char *per, MemberMemo *memo,
                                           Text *area, Error *error) {
    *area = per ? named_text_by_memo(memo, record->object, text_of(per)) : NO_TEXT;
    return !per || area->length || outages_fail_for_area(record, per, error);
}

// One warning for all the gaps, which names the longest; none if there are none.
void outages_warn_of_gaps(Run *run, const Gap *gaps, size_t count);

#endif
