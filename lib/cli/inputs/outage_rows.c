#include "cli/inputs/outage_rows.h"

#include "history/outage/records.h"

static bool check_options(Intake *intake, Error *error) {
    const LedgerRules *rules = &intake->rules;
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        if (intake->per && known(rules->base[kind]))
            return FAIL(error, ERROR_USAGE,
                        "with --per each area needs its own count: give served records (--with "
                        "FILE) or a served field in the rows, not --served");
    if (rules->window.to != NO_DATE && rules->window.to < rules->window.from)
        return FAIL(error, ERROR_USAGE, "--to is before --from");
    if (intake->zone && time_given(intake->as_of) &&
        !zone_place(intake->zone, &intake->as_of, NULL, error)) {
        error_prefix(error, "--as-of: ");
        error->kind = ERROR_USAGE;
        return false;
    }
    return true;
}

bool intake_start(Intake *intake, Error *error) {
    for (size_t i = 0; i < intake->where.count; i++)
        if (!selection_add(&intake->selection, intake->where.items[i], false, error))
            return false;
    for (size_t i = 0; i < intake->exclude.count; i++)
        if (!selection_add(&intake->selection, intake->exclude.items[i], true, error))
            return false;
    intake->rules.has_areas = intake->per != NULL;
    intake->ledger = ledger_new(&intake->rules);
    return check_options(intake, error);
}

bool intake_served(Intake *intake, const Record *record, Error *error) {
    const Text area_field = text_of(intake->per ? intake->per : "area");
    Group group;
    if (!served_group(record->object, area_field, &group) ||
        (group.area.length &&
         !selection_keeps_field(&intake->selection, record->object, area_field)))
        return true;
    const bool opens_area = intake->per && group.area.length && !group.by.length;
    return ledger_add_served(intake->ledger, group, record->value, opens_area, error);
}

static bool gets_an_end(Run *run, const Intake *intake, Outage *outage) {
    if (outage_end_at(outage, intake->as_of))
        return true;
    if (ledger_wants(intake->ledger, time_date(outage->start)))
        run_tally(run, "open_outage", "outages with no end are left out of every sum%s",
                  time_given(intake->as_of) ? " if they start after --as-of"
                                            : "; --as-of TIME ends them");
    return false;
}

bool intake_outage(Run *run, Intake *intake, const Record *record, Intaken *row, Error *error) {
    const Outage *outage = record->value;
    if (intake->zone || outage_is_open(outage)) {
        row->changed = *outage;
        outage = &row->changed;
    }
    row->outage = outage;
    if (!(intake->zone ? outages_settle(&row->changed, intake->zone, error)
                       : outage_check(outage, error)))
        return false;
    const bool chosen =
        !intake->selection.count || selection_keeps(&intake->selection, record->object);
    // When live, an open outage of nobody only tells the time.
    const bool is_tick = intake->rules.live && outage->customers == 0 && outage_is_open(outage);
    row->area = NO_TEXT;
    if (chosen && intake->per && !is_tick && !outages_area(record, intake->per, &row->area, error))
        return false;
    intake->has_outages = true;
    if (intake->rules.live)
        outages_warn_of_utc_at_once(run, outage);
    else
        outages_warn_of_utc(run, outage);
    row->counts = chosen;
    if (chosen && !outage_is_open(outage))
        return true;
    row->counts =
        chosen && !is_tick && (intake->rules.live || gets_an_end(run, intake, &row->changed));
    const Date date = time_date(outage->start);
    if (is_tick)
        ledger_add_coverage(intake->ledger, &(Coverage){.span = {date, date}});
    else if (!row->counts)
        ledger_note_date(intake->ledger, date);
    return true;
}

void intake_warn(Run *run, const Intake *intake, const LedgerDoubts *doubts) {
    for (size_t i = 0; intake->has_outages && i < intake->selection.count; i++) {
        const Condition *condition = &intake->selection.items[i];
        if (!condition->has_matched)
            run_warn(run, "no_match", 1, "no outage matches --%s %s",
                     condition->excludes ? "exclude" : "where", condition->field.bytes);
    }
    outages_warn_of_gaps(run, doubts->gaps.items, doubts->gaps.count);
    if (doubts->crowded_areas)
        run_warn(run, "more_than_served", doubts->crowded_areas,
                 "an outage on %s%s has more customers than are served",
                 date_string(doubts->crowded_date).text, area_phrase(doubts->crowded_area).text);
    if (doubts->misses_window)
        run_warn(run, "outside_window", 1, "all of the input lies outside --from and --to");
}
