#include "cli/inputs/outage_sums.h"

bool outage_sums_on_served(Run *run, const Record *record, Error *error) {
    (void)run;
    return outage_rows_served(record->context, record, error);
}

bool outage_sums_on_coverage(Run *run, const Record *record, Error *error) {
    const OutageRows *outage_rows = record->context;
    (void)run, (void)error;
    day_sums_add_coverage(outage_rows->day_sums, record->value);
    return true;
}
