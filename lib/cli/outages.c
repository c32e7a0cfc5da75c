#include "cli/outages.h"

bool outages_settle(Outage *outage, Zone *zone, Error *error) {
    return (!zone || outage_place(outage, zone, error)) && outage_check(outage, error);
}

void outages_warn_of_utc(Run *run, const Outage *outage) {
    if (outage->start.kind == TIME_ZULU)
        run_tally(run, "utc_days",
                  "times are in UTC, so days run from midnight UTC, which can change the major "
                  "event days; give the local zone with --tz");
}

bool outages_area(const Record *record, const char *per, Text *area, Error *error) {
    *area = per ? object_text(record->object, text_of(per)) : NO_TEXT;
    if (per && area->length == 0)
        return FAIL(error, ERROR_ROW,
                    "--per needs the field %s, which this outage lacks (rel-import --map %s=COLUMN "
                    "adds one)",
                    per, per);
    return true;
}
