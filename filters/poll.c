#include "cli/inputs/labels.h"
#include "cli/model_inputs/networks.h"
#include "history/logs/poll_outages.h"
#include "history/logs/records.h"
#include "history/outage/records.h"

enum { LONG_GAP_SPACINGS = 10, LONGEST_INTERVAL_MINUTES = 366 * MINUTES_PER_DAY };

static const char *const missing_names[] = {"zero", "hold", NULL};

static PollOutages polls;
static double interval_minutes;
static bool is_synthetic;

static const Option options[] = {
    {OPTION("missing", polls.missing), "RULE",
     "what a missing poll means, if not judged from the polls", .choices = missing_names},
    {OPTION("interval", interval_minutes), "MINUTES",
     "the usual time between polls, if not judged from them", .range = RANGE_POSITIVE},
    {OPTION("tz", polls.log.zone), "ZONE", "the zone of the polls' clock, such as America/Chicago"},
    {OPTION("sorted", polls.log.must_be_sorted), NULL,
     "each area's polls are in order of time: with --missing, write outages as they are read"},
    {0},
};

static void write_outage(void *run, const Outage *outage, Text area) {
    Outage marked = *outage;
    marked.synthetic = is_synthetic;
    if (polls.log.zone)
        marked.end = zone_time_at(polls.log.zone, time_instant(marked.end));
    if (text_given(area))
        networks_write_outage(run, &marked, "area", area);
    else
        run_write(run, &outage_type, &marked);
}

static bool start(Run *run, Error *error) {
    if (interval_minutes * MS_PER_MINUTE < 1 || interval_minutes > LONGEST_INTERVAL_MINUTES)
        return FAIL(error, ERROR_USAGE, "--interval must be between a millisecond and a year");
    polls.interval_ms = llrint(known_or(interval_minutes, 0) * MS_PER_MINUTE);
    polls.sink = (OutageSink){write_outage, run};
    return true;
}

static bool on_poll(Run *run, const Record *record, Error *error) {
    const Poll *poll = record->value;
    static LabelBook areas;
    labels_note(run, &areas, TEXT("area"), poll->area);
    is_synthetic |= poll->synthetic;
    return poll_outages_add(&polls, poll, error);
}

static double minutes_of(int64_t ms) {
    return (double)ms / MS_PER_MINUTE;
}

static void note_rule(Run *run) {
    const bool is_zero = polls.missing == MISSING_ZERO;
    const char *reason = run_given(run, "missing") ? "as was asked"
                         : is_zero                 ? "since no count is 0 and the polls are regular"
                         : polls.log.has_zero      ? "since some counts are 0"
                                                   : "since the polls are not regular";
    run_note(run, FINDING_POLL_MISSING, 1, "%s (--missing %s), %s; %s holds for %g minutes",
             is_zero ? "a missing poll means that nobody is out"
                     : "a count holds until the next poll",
             missing_names[polls.missing - 1], reason,
             is_zero ? "each count" : "the last count of an area", minutes_of(polls.spacing_ms));
}

static void warn_of_spacing(Run *run) {
    const PollGap *gap = &polls.longest_gap;
    if (polls.missing == MISSING_ZERO && !polls.interval_ms &&
        !spacings_are_regular(&polls.log.spacings))
        run_warn(run, FINDING_POLL_IRREGULAR, 1,
                 "the polls are not regular, and each count holds only for the least spacing, %g "
                 "minutes; give the usual one with --interval %g",
                 minutes_of(polls.spacing_ms), minutes_of(spacings_median(&polls.log.spacings)));
    if (gap->ms && gap->ms >= LONG_GAP_SPACINGS * polls.spacing_ms && !run_given(run, "missing"))
        run_warn(run, FINDING_POLL_GAP, 1,
                 "the count of %s%s was held for %g minutes, though polls usually come every %g; "
                 "give --missing zero --interval %g if nobody is out when a poll is missing, or "
                 "else --missing hold",
                 time_string(gap->from).text,
                 area_phrase(polls.log.series.items[gap->series].area).text, minutes_of(gap->ms),
                 minutes_of(polls.spacing_ms), minutes_of(polls.spacing_ms));
}

static void warn_of_listings(Run *run) {
    if (run_given(run, "missing") || run_given(run, "interval"))
        run_note(run, FINDING_POLL_MISSING, 1,
                 "--missing and --interval do not apply, since the polls have ids");
    if (polls.odd_starts)
        run_warn(run, FINDING_POLL_START, polls.odd_starts,
                 "the start of outage \"%.*s\" changes between polls, or is after its first poll; "
                 "the first poll's start holds, or its time if that is earlier",
                 TEXT_ARGS(polls.log.series.items[polls.first_odd_start].id));
}

static bool finish(Run *run, Error *error) {
    if (!polls.log.polls)
        return true;
    if (!poll_outages_finish(&polls, error))
        return false;
    run_write(run, &coverage_type, &(Coverage){polls.log.span, is_synthetic});
    if (polls.log.has_ids) {
        warn_of_listings(run);
    } else {
        note_rule(run);
        warn_of_spacing(run);
    }
    run_note(
        run, FINDING_POLL_LOWER_BOUND, 1,
        "customers interrupted are the sum of the rises between polls, which is a lower bound");
    if (polls.brief)
        run_warn(run, FINDING_POLL_BRIEF, polls.brief,
                 "outages of five minutes or less (%lld, of %.0f customers) will count as "
                 "momentary; rel-daily --sustained 0 counts those that have any length",
                 (long long)polls.brief, polls.brief_customers);
    run_account(run, "used", polls.log.polls, NAN, NAN);
    if (polls.log.duplicates) {
        run_note(run, FINDING_POLL_DUPLICATE, polls.log.duplicates,
                 "equal polls were counted once");
        run_account(run, "duplicate", polls.log.duplicates, NAN, NAN);
    }
    return true;
}

static const Input inputs[] = {{&poll_type, on_poll, SUMMED}, {0}};

static const Filter filter = {
    .name = "rel-poll",
    .summary = "turn polls of customers out into outages",
    .example = "rel-import --type poll examples/logs/synthetic-polls.csv | rel-poll",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
