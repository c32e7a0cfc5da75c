#include "import/importer/warnings.h"

#include "history/outage/records.h"

static bool lacks_clock(const Converter *converter, bool of_end) {
    return converter->times_seen[of_end][false] && !converter->times_seen[of_end][true];
}

// "Days" beside "Hours" may be the rest of the duration.
static bool may_be_part_of_duration(const ColumnPlan *plan, const Heading *heading, size_t column) {
    const Binding *duration = plan_binding(plan, "minutes");
    return duration && duration->column != NOT_FOUND && !plan_binding(plan, "end") &&
           (column + 1 == duration->column || column == duration->column + 1) &&
           word_in(text_of(heading->whole.text), "days hours hrs minutes mins seconds secs");
}

// Why a column that is not read may matter, or NULL.
static const char *bearing_of(const Converter *converter, size_t column) {
    const ColumnPlan *plan = &converter->plan;
    const ImportRules *rules = converter->rules;
    const Heading heading = heading_read(plan->headings.items[column].text);
    const Text whole = text_of(heading.whole.text);
    if (rules->needs_a_time && (strstr(whole.bytes, "ampm") || text_is(whole, "meridiem")))
        return "so afternoons may pass for mornings; put AM or PM in the cell of the time";
    if (rules->zone && word_in(whole, "timezone tz utcoffset"))
        return "and times without an offset are taken to be in the zone of --tz";
    if (lacks_clock(converter, false) && (heading.says_clock || text_is(whole, "hour")) &&
        !strstr(whole.bytes, "zone"))
        return "and no start has a time of day; --map start=DATE+TIME joins two columns";
    if (converter->has_undated_end && heading.says_date && !heading.says_clock && !heading.unit)
        return "and ends without a date are put within a day of their start; --map "
               "end=DATE+TIME joins two columns";
    if (may_be_part_of_duration(plan, &heading, column))
        return "so the column beside it is taken for the whole duration";
    if (rules->type == &served_type && !plan_binding(plan, "from") &&
        (heading.says_date || word_in(whole, "year month period fiscalyear")))
        return "so the counts hold for all time; give dates with --map from=COLUMN";
    return NULL;
}

static void tell_of_unit(Run *run, const ColumnPlan *plan) {
    const Binding *duration = plan_binding(plan, "minutes");
    if (!duration || duration->column == NOT_FOUND)
        return;
    const Text heading = plan->headings.items[duration->column].text;
    const TimeUnit headed = plan->matches.items[duration->column].unit;
    if (headed && headed != duration->unit)
        run_warn(run, FINDING_DURATION_UNIT, 1,
                 "%s: the heading \"%s\" names another unit than --map does, which wins; "
                 "--map duration=COLUMN goes by the heading",
                 run_file(run), heading.bytes);
    if (strstr(phrase_of(heading).text, "h.mm"))
        run_warn(run, FINDING_DURATION_UNIT, 1,
                 "%s: under \"%s\", 2.30 is read as a decimal; write hours and minutes as 2:30",
                 run_file(run), heading.bytes);
}

// EST over a column mostly means the local clock, but may mean standard time all year.
static void tell_of_zone(Run *run, const Converter *converter) {
    const ColumnPlan *plan = &converter->plan;
    for (size_t i = 0; converter->rules->zone && i < plan->named_width; i++) {
        const Text heading = plan->headings.items[i].text;
        const Field *field = plan->matches.items[i].field;
        if (!plan_uses(plan, i) || (field && field->kind != FIELD_TIME) ||
            !heading_read(heading).says_zone)
            continue;
        run_warn(run, FINDING_HEADING_ZONE, 1,
                 "%s: times under \"%s\" are read by the clock of --tz, summer time included; for "
                 "one offset all year, give a zone such as Etc/GMT+5 (for EST)",
                 run_file(run), heading.bytes);
        return;
    }
}

void tell_oversights(Run *run, const Converter *converter) {
    const ColumnPlan *plan = &converter->plan;
    for (size_t i = 0; i < plan->named_width; i++) {
        const char *bearing = plan_uses(plan, i) ? NULL : bearing_of(converter, i);
        if (bearing)
            run_warn(run, FINDING_COLUMN_NOT_USED, 1, "%s: the column \"%s\" is not used, %s",
                     run_file(run), plan->headings.items[i].text.bytes, bearing);
    }
    if (converter->needs_clock && lacks_clock(converter, true))
        run_warn(run, FINDING_END_WITHOUT_CLOCK, 1,
                 "%s: no end has a time of day, so each is read as 00:00; if that is in another "
                 "column, join them with --map end=DATE+TIME",
                 run_file(run));
    tell_of_unit(run, plan);
    tell_of_zone(run, converter);
}
