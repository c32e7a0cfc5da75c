#include "cli/driver/hold.h"
#include "cli/inputs/outage_sums.h"
#include "core/base/utf8.h"
#include "history/event/records.h"

enum { LONGEST_STORM_DAYS = 30 };

// Under --keep: where an outage that is held lies among the events.
typedef struct {
    size_t area; // NOT_FOUND if it is in none
    Time start;
} EventPlace;

static OutageRows outage_rows = OUTAGE_ROWS_WITHOUT_DAYS;
static EventRules rules;

static EventFinder *finder;
static Hold *hold;
static Names areas;
static ARRAY(EventPlace) places;
static size_t released;

static const Option options[] = {
    SERVED_OPTION(outage_rows),
    {OPTION("limit", rules.limit_minutes), "MINUTES",
     "one outage keeps its event open for at most this long", "180", RANGE_POSITIVE},
    {OPTION("gap", rules.gap_minutes), "MINUTES",
     "an outage that starts less than this long after that still joins", "0", RANGE_NON_NEGATIVE},
    {OPTION("whole", rules.whole), NULL, "take all the input, or --from to --to, as one event"},
    {OPTION("top", rules.top), "N", "write only each area's N largest events, the largest first",
     .range = RANGE_COUNTING},
    {OPTION("least-saidi", rules.least_saidi), "X", "write only events with at least this SAIDI",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("every", rules.every_hours), "HOURS",
     "after each event, write the customers out at this interval", .range = RANGE_POSITIVE},
    {OPTION("faster", rules.faster), "F",
     "add what restoration would save if it were faster by this fraction", .range = RANGE_FRACTION},
    BOUNDARY_OPTIONS(outage_rows.rules.boundary),
    OUTAGE_ROWS_OPTIONS(outage_rows),
    {0},
};

static bool on_outage(Run *run, const Record *record, Error *error) {
    OutageRow row;
    if (!outage_rows_take(run, &outage_rows, record, &row, error))
        return false;
    const bool joins = outage_sums_include_sustained(&outage_rows, &row);
    if ((joins && !event_finder_add(finder, row.outage, row.area, error)) ||
        !outage_sums_add(&outage_rows, &row, error))
        return false;
    if (!hold)
        return true;
    ARRAY_PUSH(&places,
               (EventPlace){joins ? names_add(&areas, row.area) : NOT_FOUND, row.outage->start});
    return hold_add(hold, run, record, error);
}

static bool start(Run *run, Error *error) {
    static const Input kept_inputs[] = {
        {&outage_type, on_outage, REWRITTEN}, OUTAGE_SUMS_INPUTS(outage_rows), {0}};
    if (rules.whole && (run_given(run, "limit") || run_given(run, "gap")))
        return FAIL(error, ERROR_USAGE, "--whole makes one event, so it takes no --limit or --gap");
    if (rules.every_hours < 0.01 || rules.every_hours > 1e6)
        return FAIL(error, ERROR_USAGE, "--every must be from 0.01 to 1000000 hours");
    outage_rows.ignores_dates = true;
    rules.zone = outage_rows.zone;
    finder = event_finder_new(&rules);
    if (!outage_rows_start(&outage_rows, error))
        return false;
    if (run_given(run, "keep")) {
        hold = hold_new(&outage_type);
        run_use_inputs(run, kept_inputs);
    }
    return true;
}

// An outage's event is no declared field, or rel-import would take any column "Event" for it.
static bool write_with_event(Run *run, const Record *record, Error *error) {
    static const Field fields[] = {{FIELD_NAMED("event", Event, id)}};
    static const RecordType tagged = {RECORD("outage", Event, fields)};
    static const char *const names[] = {"event", NULL};
    (void)error;
    const EventPlace place = places.items[released++];
    const Event event = {
        .id = place.area == NOT_FOUND
                  ? NO_COUNT
                  : event_finder_id_of(finder, names_key(&areas, place.area), place.start)};
    if (object_value(record->object, TEXT("event")))
        run_tally(run, FINDING_EVENT_REPLACED,
                  "outages had a field named event already, and --keep replaces it");
    run_amend(run, &(Record){&tagged, .object = record->object}, &event, names);
    return true;
}

static void warn_of_largest(Run *run, const Event *event, const LargestOutage *largest) {
    const Text id = utf8_cut(largest->id, 80);
    if (!run_tally_worst(run, FINDING_DOMINANT_OUTAGE, event->cmi * event->largest_share,
                         "%.0f%% of event %lld%s is one implausible row: outage %.*s%sof %s, with "
                         "%.15g customers for %.1f days; correct it, or leave it out",
                         100 * event->largest_share, (long long)event->id,
                         area_phrase(event->area).text, TEXT_ARGS(id), id.length ? " " : "",
                         time_string(largest->start).text, largest->customers, largest->days))
        return;
    if (id.length && id.length == largest->id.length && !memchr(id.bytes, '\'', id.length))
        run_tally_suffix(run, FINDING_DOMINANT_OUTAGE, " with --exclude 'id=%.*s'", TEXT_ARGS(id));
}

static void write_event(void *run, const Event *event, const LargestOutage *largest) {
    run_write(run, &event_type, event);
    if (largest->is_implausible && event->largest_share > 0.5)
        warn_of_largest(run, event, largest);
    if (!rules.whole && event->start_days > LONGEST_STORM_DAYS)
        run_tally_worst(run, FINDING_CHAINED_EVENT, event->start_days,
                        "event %lld%s gathers outages that start over %.0f days, so it is no one "
                        "storm; part it with a shorter --limit or --gap, or with --per",
                        (long long)event->id, area_phrase(event->area).text, event->start_days);
}

static void write_restoration(void *run, const Restoration *restoration) {
    run_write(run, &restoration_type, restoration);
}

static bool finish(Run *run, Error *error) {
    DaySumDoubts doubts;
    if (!day_sums_close(outage_rows.day_sums, &doubts, error) ||
        !event_finder_close(finder, outage_rows.day_sums, error) ||
        (hold && !hold_release(hold, run, write_with_event, error)))
        return false;
    event_finder_visit(finder, (EventVisitor){write_event, write_restoration, run});
    outage_rows_warn(run, &outage_rows, &doubts);
    return true;
}

static const Input inputs[] = {
    {&outage_type, on_outage, SUMMED},
    OUTAGE_SUMS_INPUTS(outage_rows),
    {0},
};

static const Filter filter = {
    .name = "rel-event",
    .summary = "find storms and their restoration curves",
    .example = "rel-import examples/synthetic-outages.csv | rel-event --served 48000 --top 5 | "
               "rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
