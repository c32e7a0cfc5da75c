#include "cli/inputs/outage_rows.h"

#include "history/outage/records.h"

static bool check_options(OutageRows *outage_rows, Error *error) {
    const DaySumRules *rules = &outage_rows->rules;
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        if (outage_rows->per && known(rules->base[kind]))
            return FAIL(error, ERROR_USAGE,
                        "with --per each area needs its own count: give served records (--with "
                        "FILE) or a served field in the rows, not --served");
    if (rules->window.to != NO_DATE && rules->window.to < rules->window.from)
        return FAIL(error, ERROR_USAGE, "--to is before --from");
    if (outage_rows->zone && time_given(outage_rows->as_of) &&
        !zone_place(outage_rows->zone, &outage_rows->as_of, NULL, error)) {
        error_prefix(error, "--as-of: ");
        error->kind = ERROR_USAGE;
        return false;
    }
    return true;
}

bool outage_rows_start(OutageRows *outage_rows, Error *error) {
    for (size_t i = 0; i < outage_rows->where.count; i++)
        if (!selection_add(&outage_rows->selection, outage_rows->where.items[i], false, error))
            return false;
    for (size_t i = 0; i < outage_rows->exclude.count; i++)
        if (!selection_add(&outage_rows->selection, outage_rows->exclude.items[i], true, error))
            return false;
    outage_rows->rules.has_areas = outage_rows->per != NULL;
    outage_rows->day_sums = day_sums_new(&outage_rows->rules);
    return check_options(outage_rows, error);
}

bool outage_rows_served(OutageRows *outage_rows, const Record *record, Error *error) {
    const Text area_field = text_of(outage_rows->per ? outage_rows->per : "area");
    Group group;
    if (!served_group(record->object, area_field, &group) ||
        (group.area.length &&
         !selection_keeps_field(&outage_rows->selection, record->object, area_field)))
        return true;
    const bool opens_area = outage_rows->per && group.area.length && !group.by.length;
    return day_sums_add_served(outage_rows->day_sums, group, record->value, opens_area, error);
}

static bool gets_an_end(Run *run, const OutageRows *outage_rows, Outage *outage) {
    if (outage_end_at(outage, outage_rows->as_of))
        return true;
    if (day_sums_wants(outage_rows->day_sums, time_date(outage->start)))
        run_tally(run, FINDING_OPEN_OUTAGE, "outages with no end are left out of every sum%s",
                  time_given(outage_rows->as_of) ? " if they start after --as-of"
                                                 : "; --as-of TIME ends them");
    return false;
}

bool outage_rows_take(Run *run, OutageRows *outage_rows, const Record *record, OutageRow *row,
                      Error *error) {
    const Outage *outage = record->value;
    if (outage_rows->zone || outage_is_open(outage)) {
        row->changed = *outage;
        outage = &row->changed;
    }
    row->outage = outage;
    if (!(outage_rows->zone ? outages_settle(&row->changed, outage_rows->zone, error)
                            : outage_check(outage, error)))
        return false;
    const bool chosen =
        !outage_rows->selection.count || selection_keeps(&outage_rows->selection, record->object);
    // When live, an open outage of nobody only tells the time.
    const bool is_tick =
        outage_rows->rules.live && outage->customers == 0 && outage_is_open(outage);
    row->area = NO_TEXT;
    if (chosen && outage_rows->per && !is_tick &&
        !outages_area(record, outage_rows->per, &row->area, error))
        return false;
    outage_rows->has_outages = true;
    if (outage_rows->rules.live)
        outages_warn_of_utc_at_once(run, outage);
    else
        outages_warn_of_utc(run, outage);
    row->counts = chosen;
    if (chosen && !outage_is_open(outage))
        return true;
    row->counts = chosen && !is_tick &&
                  (outage_rows->rules.live || gets_an_end(run, outage_rows, &row->changed));
    const Date date = time_date(outage->start);
    if (is_tick)
        day_sums_add_coverage(outage_rows->day_sums, &(Coverage){.span = {date, date}});
    else if (!row->counts)
        day_sums_note_date(outage_rows->day_sums, date);
    return true;
}

void outage_rows_warn(Run *run, const OutageRows *outage_rows, const DaySumDoubts *doubts) {
    for (size_t i = 0; outage_rows->has_outages && i < outage_rows->selection.count; i++) {
        const Condition *condition = &outage_rows->selection.items[i];
        if (!condition->has_matched)
            run_warn(run, FINDING_NO_MATCH, 1, "no outage matches --%s %s",
                     condition->excludes ? "exclude" : "where", condition->field.bytes);
    }
    outages_warn_of_gaps(run, doubts->gaps.items, doubts->gaps.count);
    if (doubts->crowded_areas)
        run_warn(run, FINDING_MORE_THAN_SERVED, doubts->crowded_areas,
                 "an outage on %s%s has more customers than are served",
                 date_string(doubts->crowded_date).text, area_phrase(doubts->crowded_area).text);
    if (doubts->misses_window)
        run_warn(run, FINDING_OUTSIDE_WINDOW, 1, "all of the input lies outside --from and --to");
}
