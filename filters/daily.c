#include "cli/inputs/outage_rows.h"
#include "history/daily/live.h"
#include "history/outage/records.h"

static Intake intake;
static Arguments by;

static Watch *watch;
static LedgerDoubts doubts;
static ARRAY(Text) share_fields, share_values;
static ARRAY(bool) share_field_seen;

static const Option options[] = {
    SERVED_OPTION(intake),
    {OPTION("served-kva", intake.rules.base[BASE_KVA]), "KVA",
     "connected load, for ASIFI and ASIDI", .range = RANGE_POSITIVE},
    {OPTION("served-mwh", intake.rules.base[BASE_MWH]), "MWH",
     "annual energy, for the energy-weighted indices", .range = RANGE_POSITIVE},
    {OPTION("served-substations", intake.rules.base[BASE_SUBSTATIONS]), "N",
     "secondary substations, for T-SAIFI and T-SAIDI", .range = RANGE_POSITIVE},
    BOUNDARY_OPTIONS(intake.rules.boundary),
    FAST_RECLOSE_OPTION(intake.rules.boundary),
    INTAKE_OPTIONS(intake),
    {OPTION("by", by), "FIELD", "write each day's shares by FIELD, such as cause"},
    {OPTION("live", intake.rules.live), NULL,
     "write a day whenever it changes, with a revision, and count open outages so far"},
    {0},
};

static void write_day(void *run, const Day *day) {
    run_write(run, &day_type, day);
}

static void write_share(void *run, const Share *share) {
    run_write(run, &share_type, share);
}

static bool is_share_field(Text field) {
    for (size_t i = 0; i < share_fields.count; i++)
        if (text_equal(share_fields.items[i], field))
            return true;
    return false;
}

static bool start(Run *run, Error *error) {
    for (size_t i = 0; i < by.count; i++)
        if (!is_share_field(text_of(by.items[i])))
            ARRAY_PUSH(&share_fields, text_of(by.items[i]));
    ARRAY_EXTEND(&share_values, share_fields.count);
    ARRAY_EXTEND(&share_field_seen, share_fields.count);
    intake.rules.share_fields = (TextList){share_fields.items, share_fields.count};
    intake.rules.boundary_is_binding = run_given(run, "sustained") || run_given(run, "inclusive");
    if (intake.rules.live && time_given(intake.as_of))
        return FAIL(error, ERROR_USAGE,
                    "--live ends open outages at the latest time seen, so it takes no --as-of");
    if (!intake_start(&intake, error))
        return false;
    if (!by.count && !intake.per && !intake.selection.count)
        run_allow_read_ahead(run);
    if (intake.rules.live)
        watch = watch_new(intake.ledger, (DayVisitor){write_day, write_share, run});
    return true;
}

static bool on_served(Run *run, const Record *record, Error *error) {
    (void)run;
    if (!intake_served(&intake, record, error))
        return false;
    if (watch)
        watch_touch_all(watch);
    return !watch || watch_publish(watch, error);
}

static bool on_coverage(Run *run, const Record *record, Error *error) {
    (void)run;
    ledger_add_coverage(intake.ledger, record->value);
    return !watch || watch_publish(watch, error);
}

// A watch may never end, so this cannot wait to be counted.
static void warn_of_missing_id(Run *run, const Outage *outage) {
    static bool warned;
    if (warned || outage->id.length || !outage_is_open(outage))
        return;
    warned = true;
    run_warn(run, "open_without_id", 1,
             "the open outage of %s has no id, so no row can close it: it and any like it accrue "
             "for good",
             time_string(outage->start).text);
}

static bool watch_outage(Run *run, const Intaken *row, Error *error) {
    watch_see(watch, row->outage);
    if (row->counts)
        warn_of_missing_id(run, row->outage);
    return (!row->counts ||
            watch_add_outage(watch, row->outage, row->area, share_values.items, error)) &&
           watch_publish(watch, error);
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    Intaken row;
    if (!intake_outage(run, &intake, record, &row, error))
        return false;
    for (size_t i = 0; row.counts && i < share_fields.count; i++) {
        share_values.items[i] = object_text(record->object, share_fields.items[i]);
        share_field_seen.items[i] |= text_given(share_values.items[i]);
    }
    if (watch)
        return watch_outage(run, &row, error);
    return !row.counts ||
           ledger_add_outage(intake.ledger, row.outage, row.area, share_values.items, error);
}

static bool takes_summed(Count revision, Error *error) {
    if (intake.selection.count)
        return FAIL(error, ERROR_USAGE,
                    "--where and --exclude choose outages, but this is summed already");
    return !watch || revision == NO_COUNT ||
           FAIL(error, ERROR_USAGE,
                "--live takes no revised days; put them through rel-daily without it first");
}

static bool publish_summed(Text area, Date date, Error *error) {
    if (watch)
        watch_touch(watch, area, date);
    return !watch || watch_publish(watch, error);
}

static bool on_day(Run *run, const Record *record, Error *error) {
    const Day *day = record->value;
    (void)run;
    return takes_summed(day->revision, error) && ledger_add_day(intake.ledger, day, error) &&
           publish_summed(day->area, day->date, error);
}

static bool on_share(Run *run, const Record *record, Error *error) {
    const Share *share = record->value;
    (void)run;
    return takes_summed(share->revision, error) && ledger_add_share(intake.ledger, share, error) &&
           publish_summed(share->area, share->date, error);
}

static void warn_of_sums(Run *run) {
    for (size_t i = 0; intake.has_outages && i < share_fields.count; i++)
        if (!share_field_seen.items[i])
            run_warn(run, "no_field", 1,
                     "--by %s: no outage that counts has that field (rel-import --map adds one)",
                     share_fields.items[i].bytes);
    if (doubts.partial_days)
        run_warn(run, "partial_field", doubts.partial_days,
                 "only some outages have the field behind %s, so that sum is left out of %lld "
                 "days, and its indices out of their periods",
                 day_sum_name(doubts.partial_sum), (long long)doubts.partial_days);
    if (watch && watch_open_count(watch))
        run_warn(run, "open_outage", (Count)watch_open_count(watch),
                 "the input ends with outages open; they count up to the latest time seen");
}

static bool finish(Run *run, Error *error) {
    if (!ledger_close(intake.ledger, &doubts, error) || (watch && !watch_publish(watch, error)))
        return false;
    if (!watch)
        ledger_visit(intake.ledger, (DayVisitor){write_day, write_share, run});
    intake_warn(run, &intake, &doubts);
    warn_of_sums(run);
    return true;
}

static const Input inputs[] = {
    {&outage_type, on_outage, SUMMED},     {&served_type, on_served, SUMMED, .is_parameter = true},
    {&day_type, on_day, SUMMED},           {&share_type, on_share, SUMMED},
    {&coverage_type, on_coverage, SUMMED}, {0},
};

static const Filter filter = {
    .name = "rel-daily",
    .summary = "sum outages into days",
    .example = "rel-import examples/synthetic-outages.csv | rel-daily --served 48000 --by cause",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
