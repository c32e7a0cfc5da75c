// Adds outages, days and shares, in any order, into one day for each date and area.
//
// An outage belongs, whole, to the date on which it starts. Over a day's sustained outages,
//     CI = sum(customers)      CMI = sum(customers x minutes)
//     SAIFI = CI / served      SAIDI = CMI / served
// One that is flagged `repeat` adds to CMI but not to CI. The other weights in sums.def follow
// the same two rules, with kVA, substations or energy in place of customers.
#ifndef HISTORY_DAILY_DAY_SUMS_H
#define HISTORY_DAILY_DAY_SUMS_H

#include "history/outage/coverage.h"
#include "history/outage/gaps.h"
#include "history/outage/outage.h"
#include "history/outage/served.h"

typedef struct {
    Boundary boundary;
    bool boundary_is_binding; // days that were summed by another are refused
    Span window;              // either end may be NO_DATE
    double base[BASE_KINDS];  // stated for the whole system, or NaN
    TextList share_fields;
    bool has_areas; // every outage names one
    bool served_is_optional;
    bool skips_sums; // only the dates, the areas and the customers served are wanted
    bool live;       // days are read while rows still come: see live.h
} DaySumRules;

// Whether the date is within the window.
static inline bool day_sum_rules_want(const DaySumRules *rules, Date date) {
    return date >= rules->window.from && (rules->window.to == NO_DATE || date <= rules->window.to);
}

typedef struct DaySums DaySums;

DaySums *day_sums_new(const DaySumRules *rules);
const DaySumRules *day_sums_rules(const DaySums *day_sums);

// With `opens_area`, the group's area gets its days even if it has no outage.
MUST_CHECK bool day_sums_add_served(DaySums *day_sums, Group group, const Served *served,
                                    bool opens_area, Error *error);

// The outage is checked and not open. It has one value for each of the rules' share fields.
MUST_CHECK bool day_sums_add_outage(DaySums *day_sums, const Outage *outage, Text area,
                                    const Text *values, Error *error);

// For a row that is not counted, but shows that the log covers its date.
void day_sums_note_date(DaySums *day_sums, Date date);

void day_sums_add_coverage(DaySums *day_sums, const Coverage *coverage);

// Of those with a revision, only the highest of each date and area counts.
MUST_CHECK bool day_sums_add_day(DaySums *day_sums, const Day *day, Error *error);
MUST_CHECK bool day_sums_add_share(DaySums *day_sums, const Share *share, Error *error);

// What a reader of the days should know.
typedef struct {
    Gaps gaps;
    Count crowded_areas; // with an outage of more customers than are served
    Text crowded_area;
    Date crowded_date;
    Count partial_days; // with a sum left out, since only some of their rows gave its weight
    SumKind partial_sum;
    bool misses_window; // there were rows, but none from --from to --to
} DaySumDoubts;

// After the last addition. Fails if an area lacks customers served, or has two counts.
MUST_CHECK bool day_sums_close(DaySums *day_sums, DaySumDoubts *doubts, Error *error);

// The dates to write, so far or after closing.
Span day_sums_span(const DaySums *day_sums);

// After closing: the areas, in order of name. The whole system's name is not given.
size_t day_sums_area_count(const DaySums *day_sums);
Text day_sums_area_name(const DaySums *day_sums, size_t position);

// After closing: the customers served in one of those areas, or NaN.
double day_sums_served(DaySums *day_sums, Text area, Date date);

// Says how to give the customers served, and returns false.
bool day_sums_fail_for_served(const DaySums *day_sums, Text area, Error *error);

typedef struct {
    void (*day)(void *context, const Day *day);
    void (*share)(void *context, const Share *share); // may be NULL
    void *context;
} DayVisitor;

// After closing: by date and then area, each day followed by its shares, if they are wanted.
void day_sums_visit(DaySums *day_sums, DayVisitor visitor);

#endif
