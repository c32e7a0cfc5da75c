#include "records/coverage.h"

static const Field coverage_fields[] = {
    {FIELD_NAMED("from", Coverage, span.from), "the first date", .presence = REQUIRED},
    {FIELD_NAMED("to", Coverage, span.to), "the last date", .presence = REQUIRED},
    {FIELD(Coverage, synthetic), "the log is made up or simulated"},
};

static bool check_coverage(void *value, Error *error) {
    const Coverage *coverage = value;
    return coverage->span.from <= coverage->span.to || FAIL(error, ERROR_ROW, "to is before from");
}

const RecordType coverage_type = {
    RECORD("coverage", Coverage, coverage_fields),
    .about = "Dates that the outages in the same stream cover. rel-daily writes all of them, so "
             "that quiet days before the first outage and after the last count too.",
    .check = check_coverage,
    .view = {.title = "Dates covered", .columns = "from to"},
};
