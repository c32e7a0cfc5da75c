#include "cli/inputs/outages.h"

#include "history/outage/day.h"

bool outages_settle(Outage *outage, Zone *zone, Error *error) {
    return (!zone || outage_place(outage, zone, error)) && outage_check(outage, error);
}

static const char utc_warning[] = "times are in UTC, so days run from midnight UTC, which can "
                                  "change the major event days; give the local zone with --tz";

void outages_warn_of_utc(Run *run, const Outage *outage) {
    if (outage->start.kind == TIME_ZULU)
        run_tally(run, FINDING_UTC_DAYS, "%s", utc_warning);
}

void outages_warn_of_utc_at_once(Run *run, const Outage *outage) {
    static bool warned;
    if (outage->start.kind != TIME_ZULU || warned)
        return;
    warned = true;
    run_warn(run, FINDING_UTC_DAYS, 1, "%s", utc_warning);
}

bool outages_fail_for_area(const Record *record, const char *per, Error *error) {
    SeenFields seen = {0};
    seen_fields_add(&seen, record->object);
    error_set(error, ERROR_ROW, "--per needs the field %s, which this outage lacks; ", per);
    seen_fields_advise(&seen, text_of(per), error);
    names_free(&seen.names);
    return false;
}

void outages_warn_of_gaps(Run *run, const Gap *gaps, size_t count) {
    if (!count)
        return;
    Gap longest = gaps[0];
    for (size_t i = 1; i < count; i++)
        if (span_days(gaps[i].span) > span_days(longest.span))
            longest = gaps[i];
    run_warn(run, FINDING_GAP, (Count)count,
             "no outages%s for the %d days from %s to %s, which is improbable for this series%s; "
             "they count as zero, so check for missing data or a mistyped date",
             area_phrase(longest.area).text, span_days(longest.span),
             date_string(longest.span.from).text, date_string(longest.span.to).text,
             count > 1 ? " (the longest of several runs)" : "");
}
