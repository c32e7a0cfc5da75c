#include "cli/outages.h"
#include "history/ledger.h"
#include "records/day.h"
#include "records/outage.h"
#include "records/selection.h"

static LedgerRules rules;
static Zone *zone;
static Time as_of;
static const char *per;
static Arguments by, where, exclude;

static Ledger *ledger;
static Selection selection;
static ARRAY(Text) share_fields, share_values;
static ARRAY(bool) share_field_seen;
static bool has_outages;

static const Option options[] = {
    {OPTION("served", rules.base[BASE_CUSTOMERS]), "N", "customers served",
     .range = RANGE_POSITIVE},
    {OPTION("served-kva", rules.base[BASE_KVA]), "KVA", "connected load, for ASIFI and ASIDI",
     .range = RANGE_POSITIVE},
    {OPTION("served-mwh", rules.base[BASE_MWH]), "MWH",
     "annual energy, for the energy-weighted indices", .range = RANGE_POSITIVE},
    {OPTION("served-substations", rules.base[BASE_SUBSTATIONS]), "N",
     "secondary substations, for T-SAIFI and T-SAIDI", .range = RANGE_POSITIVE},
    BOUNDARY_OPTIONS(rules.boundary),
    FAST_RECLOSE_OPTION(rules.boundary),
    {OPTION("from", rules.window.from), "DATE", "the first day to write"},
    {OPTION("to", rules.window.to), "DATE", "the last day to write"},
    {OPTION("tz", zone), "ZONE", "take dates and durations in this zone, such as Europe/Rome"},
    {OPTION("per", per), "FIELD", "a separate series for each value of FIELD, written as area"},
    {OPTION("by", by), "FIELD", "write each day's shares by FIELD, such as cause"},
    {OPTION("where", where), "FIELD=VALUE", "count only such outages"},
    {OPTION("exclude", exclude), "FIELD[=VALUE]",
     "leave out such outages; without a value, those in which FIELD is true"},
    {OPTION("as-of", as_of), "TIME", "end open outages at this time, rather than leave them out"},
    {0},
};

static bool is_share_field(Text field) {
    for (size_t i = 0; i < share_fields.count; i++)
        if (text_equal(share_fields.items[i], field))
            return true;
    return false;
}

static bool check_options(Error *error) {
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        if (per && known(rules.base[kind]))
            return FAIL(error, ERROR_USAGE,
                        "with --per each area needs its own count: give served records (--with "
                        "FILE) or a served field in the rows, not --served");
    if (rules.window.to != NO_DATE && rules.window.to < rules.window.from)
        return FAIL(error, ERROR_USAGE, "--to is before --from");
    if (zone && time_given(as_of) && !zone_place(zone, &as_of, NULL, error)) {
        error_prefix(error, "--as-of: ");
        error->kind = ERROR_USAGE;
        return false;
    }
    return true;
}

static bool start(Run *run, Error *error) {
    for (size_t i = 0; i < where.count; i++)
        if (!selection_add(&selection, where.items[i], false, error))
            return false;
    for (size_t i = 0; i < exclude.count; i++)
        if (!selection_add(&selection, exclude.items[i], true, error))
            return false;
    for (size_t i = 0; i < by.count; i++)
        if (!is_share_field(text_of(by.items[i])))
            ARRAY_PUSH(&share_fields, text_of(by.items[i]));
    ARRAY_EXTEND(&share_values, share_fields.count);
    ARRAY_EXTEND(&share_field_seen, share_fields.count);
    rules.share_fields = (TextList){share_fields.items, share_fields.count};
    rules.boundary_is_binding = run_given(run, "sustained") || run_given(run, "inclusive");
    ledger = ledger_new(&rules);
    return check_options(error);
}

static bool on_served(Run *run, const Record *record, Error *error) {
    (void)run;
    const Text area_field = text_of(per ? per : "area");
    Group group;
    if (!served_group(record->object, area_field, &group) ||
        (group.area.length && !selection_keeps_field(&selection, record->object, area_field)))
        return true;
    const bool opens_area = per && group.area.length && !group.by.length;
    return ledger_add_served(ledger, group, record->value, opens_area, error);
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    Outage outage = *(const Outage *)record->value;
    if (!outages_settle(&outage, zone, error))
        return false;
    has_outages = true;
    outages_warn_of_utc(run, &outage);
    const Date date = time_date(outage.start);
    if (selection.count && !selection_keeps(&selection, record->object)) {
        ledger_note_date(ledger, date);
        return true;
    }
    if (outage_is_open(&outage) && !outage_end_at(&outage, as_of)) {
        run_tally(run, "open_outage", "outages with no end are left out of every sum%s",
                  time_given(as_of) ? " if they start after --as-of" : "; --as-of TIME ends them");
        ledger_note_date(ledger, date);
        return true;
    }
    for (size_t i = 0; i < share_fields.count; i++) {
        share_values.items[i] = object_text(record->object, share_fields.items[i]);
        share_field_seen.items[i] |= text_given(share_values.items[i]);
    }
    Text area;
    return outages_area(record, per, &area, error) &&
           ledger_add_outage(ledger, &outage, area, share_values.items, error);
}

static bool refuse_selection(Error *error) {
    return !selection.count ||
           FAIL(error, ERROR_USAGE,
                "--where and --exclude choose outages, but this is summed already");
}

static bool on_day(Run *run, const Record *record, Error *error) {
    (void)run;
    return refuse_selection(error) && ledger_add_day(ledger, record->value, error);
}

static bool on_share(Run *run, const Record *record, Error *error) {
    (void)run;
    return refuse_selection(error) && ledger_add_share(ledger, record->value, error);
}

static void warn_of_idle_options(Run *run) {
    for (size_t i = 0; i < selection.count; i++) {
        const Condition *condition = &selection.items[i];
        if (!condition->has_matched)
            run_warn(run, "no_match", 1, "no outage matches --%s %s",
                     condition->excludes ? "exclude" : "where", condition->field.bytes);
    }
    for (size_t i = 0; i < share_fields.count; i++)
        if (!share_field_seen.items[i])
            run_warn(run, "no_field", 1,
                     "--by %s: no outage that counts has that field (rel-import --map adds one)",
                     share_fields.items[i].bytes);
}

static void warn_of_doubts(Run *run, const LedgerDoubts *doubts) {
    const Span gap = doubts->longest_gap;
    if (doubts->gaps)
        run_warn(
            run, "gap", doubts->gaps,
            "no outages%s for the %d days from %s to %s, which is improbable for this series%s; "
            "they count as zero, so check for missing data or a mistyped date",
            area_phrase(doubts->gap_area).text, span_days(gap), date_string(gap.from).text,
            date_string(gap.to).text, doubts->gaps > 1 ? " (the longest of several runs)" : "");
    if (doubts->crowded_areas)
        run_warn(run, "more_than_served", doubts->crowded_areas,
                 "an outage on %s%s has more customers than are served",
                 date_string(doubts->crowded_date).text, area_phrase(doubts->crowded_area).text);
    if (doubts->partial_days)
        run_warn(run, "partial_field", doubts->partial_days,
                 "only some outages have the field behind %s, so that sum is left out of %lld "
                 "days, and its indices out of their periods",
                 day_sum_name(doubts->partial_sum), (long long)doubts->partial_days);
    if (doubts->misses_window)
        run_warn(run, "outside_window", 1, "all of the input lies outside --from and --to");
}

static void write_day(void *run, const Day *day) {
    run_write(run, &day_type, day);
}

static void write_share(void *run, const Share *share) {
    run_write(run, &share_type, share);
}

static bool finish(Run *run, Error *error) {
    LedgerDoubts doubts;
    if (!ledger_close(ledger, &doubts, error))
        return false;
    ledger_visit(ledger, (DayVisitor){write_day, write_share, run});
    if (has_outages)
        warn_of_idle_options(run);
    warn_of_doubts(run, &doubts);
    return true;
}

static const Input inputs[] = {
    {&outage_type, on_outage, SUMMED},
    {&served_type, on_served, SUMMED, .is_parameter = true},
    {&day_type, on_day, SUMMED},
    {&share_type, on_share, SUMMED},
    {0},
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
