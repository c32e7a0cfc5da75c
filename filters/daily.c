#include "cli/inputs/labels.h"
#include "cli/inputs/merged_days.h"
#include "cli/inputs/outage_rows.h"
#include "history/daily/live.h"
#include "history/outage/records.h"

static OutageRows outage_rows;
static Arguments by;

static Watch *watch;
static DaySumDoubts doubts;
static ARRAY(Text) share_fields, share_values;
static ARRAY(bool) share_field_seen;
static ARRAY(MemberMemo) share_members;
static Names spellings;
static bool has_share_rows;
static LabelBook labels;
static MergedDays merged;
static struct {
    Count rows;
    double ci;
} opened; // under --live

static const Option options[] = {
    SERVED_OPTION(outage_rows),
    {OPTION("served-kva", outage_rows.rules.base[BASE_KVA]), "KVA",
     "connected load, for ASIFI and ASIDI", .range = RANGE_POSITIVE},
    {OPTION("served-mwh", outage_rows.rules.base[BASE_MWH]), "MWH",
     "annual energy, for the energy-weighted indices", .range = RANGE_POSITIVE},
    {OPTION("served-substations", outage_rows.rules.base[BASE_SUBSTATIONS]), "N",
     "secondary substations, for T-SAIFI and T-SAIDI", .range = RANGE_POSITIVE},
    BOUNDARY_OPTIONS(outage_rows.rules.boundary),
    FAST_RECLOSE_OPTION(outage_rows.rules.boundary),
    OUTAGE_ROWS_OPTIONS(outage_rows),
    {OPTION("by", by), "FIELD", "write each day's shares by FIELD, such as cause"},
    {OPTION("longest", outage_rows.longest_days), "DAYS", "warn of outages longer than this", "14",
     RANGE_POSITIVE},
    {OPTION("live", outage_rows.rules.live), NULL,
     "write a day whenever it changes, with a revision, and count open outages so far"},
    {0},
};

static void write_day(void *run, const Day *day) {
    labels_note(run, &labels, text_of(outage_rows.per ? outage_rows.per : "area"), day->area);
    run_write(run, &day_type, day);
}

static void write_share(void *run, const Share *share) {
    labels_note(run, &labels, share->by, share->value);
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
    ARRAY_EXTEND(&share_members, share_fields.count);
    ARRAY_EXTEND(&share_field_seen, share_fields.count);
    outage_rows.rules.share_fields = (TextList){share_fields.items, share_fields.count};
    outage_rows.rules.boundary_is_binding =
        run_given(run, "sustained") || run_given(run, "inclusive");
    if (outage_rows.rules.live && time_given(outage_rows.as_of))
        return FAIL(error, ERROR_USAGE,
                    "--live ends open outages at the latest time seen, so it takes no --as-of");
    if (!outage_rows_start(&outage_rows, error))
        return false;
    if (outage_rows.rules.live)
        watch = watch_new(outage_rows.day_sums, (DayVisitor){write_day, write_share, run});
    return true;
}

// Shares are named as the first record that has the field spells it, so that --by Cause gives those
// of --by cause. The first outage settles the names that are left.
static void respell_share_fields(const Object *object, bool is_outage) {
    for (size_t i = 0; !has_share_rows && i < share_fields.count; i++) {
        const Text field = share_fields.items[i];
        const Member *member = named_member(object, field);
        const Text spelling = member ? member->key : outage_field_name(field);
        if ((member || is_outage) && names_find(&spellings, field) == NOT_FOUND &&
            (text_equal(spelling, field) || !is_share_field(spelling)))
            share_fields.items[i] = names_key(&spellings, names_add(&spellings, spelling));
    }
}

static bool on_served(Run *run, const Record *record, Error *error) {
    (void)run;
    respell_share_fields(record->object, false);
    if (!outage_rows_served(&outage_rows, record, error))
        return false;
    if (watch)
        watch_touch_all(watch);
    return !watch || watch_publish(watch, error);
}

static bool on_coverage(Run *run, const Record *record, Error *error) {
    run_account(run, "merged", 1, NAN, NAN);
    day_sums_add_coverage(outage_rows.day_sums, record->value);
    return !watch || watch_publish(watch, error);
}

// A watch may never end, so this cannot wait to be counted.
static void warn_of_missing_id(Run *run, const Outage *outage) {
    static bool warned;
    if (warned || outage->id.length || !outage_is_open(outage))
        return;
    warned = true;
    run_warn(run, FINDING_OPEN_WITHOUT_ID, 1,
             "the open outage of %s has no id, so no row can close it: it and any like it accrue "
             "for good",
             time_string(outage->start).text);
}

NOT_INLINE static bool watch_outage(Run *run, const OutageRow *row, Error *error) {
    watch_see(watch, row->outage);
    if (row->counts)
        warn_of_missing_id(run, row->outage);
    if (row->counts && !watch_add_outage(watch, row->outage, row->area, share_values.items, error))
        return false;
    if (row->counts && outage_is_open(row->outage) &&
        day_sum_rules_want(&outage_rows.rules, time_date(row->outage->start))) {
        opened.rows++;
        opened.ci += outage_counted(row->outage, row->outage->customers);
    }
    return watch_publish(watch, error);
}

// An open row is either still open at the end, or a later row has taken its place.
static void account_for_opened(Run *run) {
    const Count open = (Count)watch_open_count(watch);
    const double ci = watch_open_customers(watch);
    run_account(run, "open", open, ci, NAN);
    run_account(run, "replaced", opened.rows - open, opened.ci - ci, NAN);
}

static inline void take_share_values(const Object *object) {
    respell_share_fields(object, true);
    has_share_rows = true;
    for (size_t i = 0; i < share_fields.count; i++) {
        const Text value =
            named_text_by_memo(&share_members.items[i], object, share_fields.items[i]);
        share_values.items[i] = value;
        if (text_given(value))
            share_field_seen.items[i] = true;
        else if (!share_field_seen.items[i])
            seen_fields_add(&outage_rows.seen, object);
    }
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    OutageRow row;
    if (!outage_rows_take(run, &outage_rows, record, &row, error))
        return false;
    if (row.counts && share_fields.count)
        take_share_values(record->object);
    if (watch)
        return watch_outage(run, &row, error);
    return !row.counts || day_sums_add_outage(outage_rows.day_sums, row.outage, row.area,
                                              share_values.items, error);
}

static bool takes_summed(Count revision, Error *error) {
    if (outage_rows.selection.count)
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
    if (!takes_summed(day->revision, error) || !day_sums_add_day(outage_rows.day_sums, day, error))
        return false;
    merged_days_add_day(run, &merged, outage_rows.day_sums, day);
    return publish_summed(day->area, day->date, error);
}

static bool on_share(Run *run, const Record *record, Error *error) {
    const Share *share = record->value;
    if (!takes_summed(share->revision, error) ||
        !day_sums_add_share(outage_rows.day_sums, share, error))
        return false;
    merged_days_add_share(run, &merged, outage_rows.day_sums, share);
    return publish_summed(share->area, share->date, error);
}

static void warn_of_share_field(Run *run, Text field) {
    Error message;
    error_set(&message, ERROR_NONE, "--by %s: no outage that counts has that field", field.bytes);
    if (has_share_rows) {
        error_suffix(&message, "; ");
        seen_fields_advise(&outage_rows.seen, field, &message);
    }
    run_warn(run, FINDING_NO_FIELD, 1, "%s", message.message);
}

static void warn_of_sums(Run *run) {
    for (size_t i = 0; outage_rows.has_outages && i < share_fields.count; i++)
        if (!share_field_seen.items[i])
            warn_of_share_field(run, share_fields.items[i]);
    if (doubts.partial_days)
        run_warn(run, FINDING_PARTIAL_FIELD, doubts.partial_days,
                 "only some outages have the field behind %s, so that sum is left out of %lld "
                 "days, and its indices out of their periods",
                 day_sum_name(doubts.partial_sum), (long long)doubts.partial_days);
    if (watch && watch_open_count(watch))
        run_warn(run, FINDING_OPEN_OUTAGE, (Count)watch_open_count(watch),
                 "the input ends with outages open; they count up to the latest time seen");
}

static bool close_sums(Error *error) {
    if (day_sums_close(outage_rows.day_sums, &doubts, error))
        return true;
    const char *field = outage_rows.served_field;
    if (field && error->kind == ERROR_USAGE)
        error_suffix(error,
                     ". The served records are for each %s: give --per %s, or add a row "
                     "called Total to their sheet",
                     field, field);
    return false;
}

static bool finish(Run *run, Error *error) {
    if (!close_sums(error) || (watch && !watch_publish(watch, error)))
        return false;
    merged_days_close(run, &merged);
    if (watch)
        account_for_opened(run);
    else
        day_sums_visit(outage_rows.day_sums, (DayVisitor){write_day, write_share, run});
    outage_rows_warn(run, &outage_rows, &doubts);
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
