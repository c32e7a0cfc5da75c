#include "cli/inputs/days.h"
#include "cli/inputs/outages.h"
#include "history/med/records.h"
#include "history/med/tagger.h"
#include "history/outage/records.h"

static Limit fixed = {
    {FIRST_DATE, LAST_DATE}, {INDEX_SAIDI}, .caidi_gate = NAN, .fallback_date = NO_DATE};
static const char *days_file, *per;
static Zone *zone;

static Tagger tagger;
static History tagged_days;

static MemberMemo area_member;

static const Option options[] = {
    {OPTION("value", fixed.value), "X", "a SAIDI threshold for every day, in minutes",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("unplanned", fixed.measure.unplanned), NULL,
     "with --value: test unplanned outages only"},
    {OPTION("days", days_file), "FILE", "tag outages instead, from the tagged days in FILE"},
    {OPTION("per", per), "FIELD", "with --days: the outages' field that names their area"},
    {OPTION("tz", zone), "ZONE", "with --days: take the outages' dates in this zone"},
    {0},
};

static bool on_threshold(Run *run, const Record *record, Error *error) {
    const Threshold *threshold = record->value;
    if (!object_member(record->object, TEXT("value")))
        return FAIL(error, ERROR_DATA, "this threshold record has no value");
    if (tagger.fixed && threshold->index != INDEX_SAIFI)
        run_tally(run, FINDING_THRESHOLD_OVERRIDDEN,
                  "--value takes the place of the SAIDI thresholds read");
    return tagger_add(&tagger, threshold, error);
}

static bool require_readings(const Day *day, Error *error) {
    for (DailyIndex index = INDEX_SAIDI; index <= INDEX_SAIFI; index++) {
        const Limit *limit = tagger_limit(&tagger, day, index);
        if (limit && !days_require_reading(day, limit->measure, known(limit->caidi_gate), error))
            return false;
    }
    return days_require(day, INDEX_SAIDI, error);
}

static bool on_day(Run *run, const Record *record, Error *error) {
    static const char *const tags[] = {
        "med", "t_med", "med_saifi", "t_med_saifi", "med_unplanned", "saifi_unfitted", NULL};
    Day day = *(const Day *)record->value;
    if (!require_readings(&day, error) || !tagger_tag(&tagger, &day, error))
        return false;
    if (!tagger_reaches(&tagger, &day))
        run_tally(run, FINDING_NO_THRESHOLD,
                  "no threshold governs %s%s, so it is not tagged; put rel-threshold before "
                  "rel-tag, or give --with FILE or --value X",
                  date_string(day.date).text, area_phrase(day.area).text);
    if (day_has_own_normal(&day))
        run_tally(run, FINDING_ALREADY_TAGGED,
                  "%s%s has its own normal sums, which hold whatever its new tag says; start from "
                  "the days as rel-daily wrote them",
                  date_string(day.date).text, area_phrase(day.area).text);
    run_amend(run, record, &day, tags);
    return true;
}

static bool on_tagged_day(Run *run, const Record *record, Error *error) {
    (void)run;
    return history_add(&tagged_days, record->value, error);
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    static const char *const tags[] = {"med", NULL};
    Outage outage = *(const Outage *)record->value;
    Text area;
    if (!outages_settle(&outage, zone, error) ||
        !outages_area(record, per, &area_member, &area, error))
        return false;
    outages_warn_of_utc(run, &outage);
    const Series *series = history_find(&tagged_days, area);
    Day day = BLANK(Day, day_type);
    if (!series || !series_day(series, time_date(outage.start), &day))
        run_tally(run, FINDING_NO_DAY, "outages whose date%s is not in %s are not tagged",
                  series || per ? "" : " and area (--per FIELD)", days_file);
    outage.med = day.med;
    run_amend(run, record, &outage, tags);
    return true;
}

static bool start(Run *run, Error *error) {
    static const Input day_inputs[] = {{&day_type, on_tagged_day, SUMMED, .is_parameter = true},
                                       {0}};
    static const Input outage_inputs[] = {{&outage_type, on_outage, REWRITTEN}, {0}};
    tagger.fixed = known(fixed.value) ? &fixed : NULL;
    if (fixed.measure.unplanned && !tagger.fixed)
        return FAIL(error, ERROR_USAGE,
                    "--unplanned goes with --value; a fitted threshold gets it from rel-threshold");
    if (!days_file)
        return (!per && !zone) || FAIL(error, ERROR_USAGE, "--per and --tz go with --days");
    if (tagger.fixed)
        return FAIL(error, ERROR_USAGE, "--value tags days and --days tags outages; give one");
    run_use_inputs(run, outage_inputs);
    return run_read_file(run, days_file, day_inputs, error) &&
           (tagged_days.series.count ||
            FAIL(error, ERROR_DATA, "%s holds no day records", days_file));
}

static bool finish(Run *run, Error *error) {
    (void)error;
    days_warn_of_missing(run, &tagger.tagged);
    return true;
}

static const Input inputs[] = {
    {&day_type, on_day, REWRITTEN},
    {&threshold_type, on_threshold, PASSED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-tag",
    .summary = "mark the major event days",
    .example = "rel-synth --type day --years 6 | rel-threshold | rel-tag",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
