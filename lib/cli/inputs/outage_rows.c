#include "cli/inputs/outage_rows.h"

#include "core/base/utf8.h"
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
    if (!(outage_rows->longest_days > 0))
        outage_rows->longest_days = LONGEST_DAYS;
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
    const TextList fields = outage_rows->rules.share_fields;
    for (size_t i = 0; group.by.length && i < fields.count; i++)
        if (text_equal_ignoring_case(group.by, fields.items[i]))
            group.by = fields.items[i];
    if (!outage_rows->per && !outage_rows->served_field && (group.by.length || group.area.length))
        outage_rows->served_field = text_copy(group.area.length ? area_field : group.by);
    const bool opens_area = outage_rows->per && group.area.length && !group.by.length;
    return day_sums_add_served(outage_rows->day_sums, group, record->value, opens_area, error);
}

NOT_INLINE static bool gets_an_end(Run *run, const OutageRows *outage_rows, Outage *outage) {
    if (outage_end_at(outage, outage_rows->as_of))
        return true;
    if (day_sum_rules_want(&outage_rows->rules, time_date(outage->start)))
        run_tally(run, FINDING_OPEN_OUTAGE, "outages with no end are left out of every sum%s",
                  time_given(outage_rows->as_of) ? " if they start after --as-of"
                                                 : "; --as-of TIME ends them");
    return false;
}

static bool is_sustained(const OutageRows *outage_rows, const Outage *outage) {
    return !outage_is_open(outage) &&
           boundary_is_sustained(outage_rows->rules.boundary, outage_duration_ms(outage));
}

static bool is_chosen(OutageRows *outage_rows, const Record *record) {
    if (!outage_rows->selection.count)
        return true;
    seen_fields_add(&outage_rows->seen, record->object);
    return selection_keeps(&outage_rows->selection, record->object);
}

NOT_INLINE static void leave_out(Run *run, OutageRows *outage_rows, const Outage *outage) {
    run_account_outage(run, "not_chosen", NULL, outage);
    if (!day_sum_rules_want(&outage_rows->rules, time_date(outage->start)))
        return;
    outage_rows->left_out.rows++;
    if (!is_sustained(outage_rows, outage))
        return;
    outage_rows->left_out.ci += outage_counted(outage, outage->customers);
    sum_add(&outage_rows->left_out.cmi, outage_weighted_minutes(outage, outage->customers));
}

NOT_INLINE static void tally_long(Run *run, OutageRows *outage_rows, const Outage *outage) {
    const double cmi = outage_weighted_minutes(outage, outage->customers);
    if (cmi > 0 && !outage_rows->ignores_dates &&
        run_tally_worst(run, FINDING_LONG_OUTAGE, cmi,
                        "outage %.*s%sof %s lasts %.1f days, which is over %g, so check its end",
                        TEXT_ARGS(utf8_cut(outage->id, 80)), outage->id.length ? " " : "",
                        time_string(outage->start).text, outage_duration_ms(outage) / MS_PER_DAY,
                        outage_rows->longest_days)) {
        outage_rows->long_cmi = cmi;
        outage_rows->long_year = date_to_civil(time_date(outage->start)).year;
    }
}

static void account_for_chosen(Run *run, OutageRows *outage_rows, const OutageRow *row) {
    const Outage *outage = row->outage;
    if (!day_sum_rules_want(&outage_rows->rules, time_date(outage->start))) {
        run_account_outage(run, "out_of_period", NULL, outage);
    } else if (!outage_is_open(outage)) {
        const double ms = outage_duration_ms(outage);
        const bool sustained = boundary_is_sustained(outage_rows->rules.boundary, ms);
        run_account_outage(run, sustained ? "sustained" : "momentary", NULL, outage);
        if (ms > outage_rows->longest_days * MS_PER_DAY)
            tally_long(run, outage_rows, outage);
    } else if (!row->counts) {
        run_account_outage(run, "open", NULL, outage);
    }
}

static void warn_of_utc(Run *run, const OutageRows *outage_rows, const Outage *outage) {
    if (outage->start.kind != TIME_ZULU || outage_rows->ignores_dates)
        return;
    if (outage_rows->rules.live)
        outages_warn_of_utc_at_once(run, outage);
    else
        outages_warn_of_utc(run, outage);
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
    const bool chosen = is_chosen(outage_rows, record);
    // When live, an open outage of nobody only tells the time.
    const bool is_tick =
        outage_rows->rules.live && outage->customers == 0 && outage_is_open(outage);
    row->area = NO_TEXT;
    if (chosen && outage_rows->per && !is_tick &&
        !outages_area(record, outage_rows->per, &outage_rows->area_member, &row->area, error))
        return false;
    outage_rows->has_outages = true;
    warn_of_utc(run, outage_rows, outage);
    row->counts = chosen && !is_tick &&
                  (!outage_is_open(outage) || outage_rows->rules.live ||
                   gets_an_end(run, outage_rows, &row->changed));
    if (chosen)
        account_for_chosen(run, outage_rows, row);
    else
        leave_out(run, outage_rows, outage);
    if (row->counts)
        return true;
    const Date date = time_date(outage->start);
    if (is_tick)
        day_sums_add_coverage(outage_rows->day_sums, &(Coverage){.span = {date, date}});
    else
        day_sums_note_date(outage_rows->day_sums, date);
    return true;
}

static const char *option_of(const Criterion *criterion) {
    return criterion->excludes ? "--exclude" : "--where";
}

static void warn_of_criterion(Run *run, const OutageRows *outage_rows, const Criterion *criterion) {
    const Text near_miss = utf8_cut(text_of(criterion->near_miss), 80);
    if (criterion->has_matched && near_miss.length)
        run_warn(
            run, FINDING_SPELLING, 1,
            "%s %s takes \"%.*s\" for another value, though it differs only in case or "
            "spacing; give %s for that spelling too, or make them one with rel-import --recode",
            option_of(criterion), criterion->argument, TEXT_ARGS(near_miss), option_of(criterion));
    if (criterion->has_matched && (criterion->has_met_field || criterion->is_flag))
        return;
    Error message;
    error_set(&message, ERROR_NONE, "%s outage matches %s %s",
              criterion->has_matched ? "every" : "no", option_of(criterion), criterion->argument);
    if (near_miss.length)
        error_suffix(&message, "; did you mean \"%.*s\"?", TEXT_ARGS(near_miss));
    if (!criterion->has_met_field) {
        error_suffix(&message, ", since none has that field; ");
        seen_fields_advise(&outage_rows->seen, criterion->condition.name, &message);
    }
    run_warn(run, criterion->has_matched ? FINDING_NO_FIELD : FINDING_NO_MATCH, 1, "%s",
             message.message);
}

static void note_left_out(Run *run, const OutageRows *outage_rows) {
    const Count rows = outage_rows->left_out.rows;
    if (!rows)
        return;
    Error options = {0};
    for (size_t i = 0; i < outage_rows->selection.count; i++) {
        const Criterion *criterion = &outage_rows->selection.items[i];
        error_suffix(&options, "%s%s %s", i ? " " : "", option_of(criterion), criterion->argument);
    }
    run_note(run, FINDING_NOT_CHOSEN, rows,
             "%lld %s, with %.0f customers interrupted and %.0f customer-minutes in sustained "
             "outages, %s left out by %s",
             (long long)rows, rows == 1 ? "row" : "rows", outage_rows->left_out.ci,
             sum_value(outage_rows->left_out.cmi), rows == 1 ? "was" : "were", options.message);
}

typedef struct {
    int year;
    Sum cmi;
} YearSum;

static void add_to_year(void *context, const Day *day) {
    YearSum *sum = context;
    if (date_to_civil(day->date).year == sum->year)
        sum_add(&sum->cmi, known_or(day->sum[SUM_CMI], 0));
}

// rel-clean may have told of the same outages, and one cause gets one line.
static void settle_long(Run *run, const OutageRows *outage_rows) {
    const double cmi = outage_rows->long_cmi;
    if (cmi == 0 || run_has_finding(run, FINDING_LONG_OUTAGE)) {
        run_tally_drop(run, FINDING_LONG_OUTAGE);
        return;
    }
    if (outage_rows->rules.skips_sums) // so the year's customer-minutes are not known
        return;
    YearSum sum = {outage_rows->long_year};
    day_sums_visit(outage_rows->day_sums, (DayVisitor){add_to_year, NULL, &sum});
    run_tally_share(run, FINDING_LONG_OUTAGE, 100 * cmi / fmax(sum_value(sum.cmi), cmi), sum.year);
}

void outage_rows_warn(Run *run, const OutageRows *outage_rows, const DaySumDoubts *doubts) {
    for (size_t i = 0; outage_rows->has_outages && i < outage_rows->selection.count; i++)
        warn_of_criterion(run, outage_rows, &outage_rows->selection.items[i]);
    note_left_out(run, outage_rows);
    settle_long(run, outage_rows);
    if (!outage_rows->ignores_dates)
        outages_warn_of_gaps(run, doubts->gaps.items, doubts->gaps.count);
    if (doubts->crowded_areas)
        run_warn(run, FINDING_MORE_THAN_SERVED, doubts->crowded_areas,
                 "an outage on %s%s has more customers than are served",
                 date_string(doubts->crowded_date).text, area_phrase(doubts->crowded_area).text);
    if (doubts->misses_window)
        run_warn(run, FINDING_OUTSIDE_WINDOW, 1, "all of the input lies outside --from and --to");
}
