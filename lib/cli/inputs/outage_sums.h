// For filters that make results of their own from outages, and rely on the day sums for the dates
// covered, the areas and the customers served.
#ifndef CLI_INPUTS_OUTAGE_SUMS_H
#define CLI_INPUTS_OUTAGE_SUMS_H

#include "cli/inputs/outage_rows.h"
#include "history/outage/records.h"

// clang-format off
// The first value of the OutageRows of a filter that writes no days.
#define OUTAGE_ROWS_WITHOUT_DAYS                                                                   \
    {.rules = {.base = {NAN, NAN, NAN, NAN}, .served_is_optional = true,                           \
               .skips_sums = true}}

// The rows of a table of inputs that follow that of the outages.
#define OUTAGE_SUMS_INPUTS(outage_rows)                                                            \
    {&served_type, outage_sums_on_served, SUMMED, .is_parameter = true, &(outage_rows)},           \
    {&coverage_type, outage_sums_on_coverage, SUMMED, .context = &(outage_rows)}
// clang-format on

Handler outage_sums_on_served, outage_sums_on_coverage;

// Whether the row is chosen, has an end, and starts within --from and --to.
static inline bool outage_sums_include(const OutageRows *outage_rows, const OutageRow *row) {
    return row->counts && day_sum_rules_want(&outage_rows->rules, time_date(row->outage->start));
}

static inline bool outage_sums_include_sustained(const OutageRows *outage_rows,
                                                 const OutageRow *row) {
    return outage_sums_include(outage_rows, row) &&
           boundary_is_sustained(outage_rows->rules.boundary, outage_duration_ms(row->outage));
}

// Adds the row to the day sums, if it counts.
MUST_CHECK static inline bool outage_sums_add(OutageRows *outage_rows, const OutageRow *row,
                                              Error *error) {
    return !row->counts ||
           day_sums_add_outage(outage_rows->day_sums, row->outage, row->area, NULL, error);
}

#endif
