#include "cli/days.h"
#include "cli/outages.h"
#include "history/tagger.h"
#include "records/day.h"
#include "records/outage.h"
#include "records/threshold.h"

static double fixed;
static const char *days_file, *per;
static Zone *zone;

static Tagger tagger;
static History tagged_days;

static const Option options[] = {
    {OPTION("value", fixed), "X", "a SAIDI threshold for every day, in minutes",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("days", days_file), "FILE", "tag outages instead, from the tagged days in FILE"},
    {OPTION("per", per), "FIELD", "with --days: the outages' field that names their area"},
    {OPTION("tz", zone), "ZONE", "with --days: take the outages' dates in this zone"},
    {0},
};

static bool on_threshold(Run *run, const Record *record, Error *error) {
    const Threshold *threshold = record->value;
    if (!object_member(record->object, TEXT("value")))
        return FAIL(error, ERROR_DATA, "this threshold record has no value");
    if (known(fixed) && threshold->index != INDEX_SAIFI)
        run_tally(run, "threshold_overridden",
                  "--value takes the place of the SAIDI thresholds read");
    return tagger_add(&tagger, threshold, error);
}

static bool on_day(Run *run, const Record *record, Error *error) {
    static const char *const tags[] = {"med", "t_med", "med_saifi", "t_med_saifi", NULL};
    Day day = *(const Day *)record->value;
    if (!days_require(&day, INDEX_SAIDI, error) || !tagger_tag(&tagger, fixed, &day, error))
        return false;
    if (!known(fixed) && !tagger_reaches(&tagger, &day))
        run_tally(run, "no_threshold",
                  "no threshold governs %s%s, so it is not tagged; put rel-threshold before "
                  "rel-tag, or give --with FILE or --value X",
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
    if (!outages_settle(&outage, zone, error) || !outages_area(record, per, &area, error))
        return false;
    outages_warn_of_utc(run, &outage);
    const Series *series = history_find(&tagged_days, area);
    Day day = day_blank();
    if (!series || !series_day(series, time_date(outage.start), &day))
        run_tally(run, "no_day", "outages whose date%s is not in %s are not tagged",
                  series || per ? "" : " and area (--per FIELD)", days_file);
    outage.med = day.med;
    run_amend(run, record, &outage, tags);
    return true;
}

static bool start(Run *run, Error *error) {
    static const Input day_inputs[] = {{&day_type, on_tagged_day, SUMMED, .is_parameter = true},
                                       {0}};
    static const Input outage_inputs[] = {{&outage_type, on_outage, REWRITTEN}, {0}};
    if (!days_file)
        return (!per && !zone) || FAIL(error, ERROR_USAGE, "--per and --tz go with --days");
    if (known(fixed))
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
