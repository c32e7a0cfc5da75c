#include "import/importer/warnings.h"

#include "history/outage/records.h"
#include "import/importer/advice.h"
#include "import/mapping/columns.h"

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
    if (rules->needs_a_time && !plan->matches.items[column].field &&
        names_milliseconds(plan->headings.items[column].text))
        return "so times are whole seconds; --map FIELD=TIME+MILLISECONDS joins two columns";
    if (rules->type == &outage_type && names_poll_time(plan->headings.items[column].text))
        return "so an outage that is listed at each poll counts each time; read polls with "
               "rel-import --type poll FILE | rel-poll";
    if (rules->type == &served_type && !plan_binding(plan, "from") &&
        (heading.says_date || word_in(whole, "year month period fiscalyear")))
        return "so the counts hold for all time; give dates with --map from=COLUMN";
    return NULL;
}

static void tell_of_unit(Doubts *doubts, const ColumnPlan *plan) {
    const Binding *duration = plan_binding(plan, "minutes");
    if (!duration || duration->column == NOT_FOUND)
        return;
    const Text heading = plan->headings.items[duration->column].text;
    const TimeUnit headed = plan->matches.items[duration->column].unit;
    if (headed && headed != duration->unit && !duration->is_scaled)
        doubts_add(doubts, FINDING_DURATION_UNIT, 1,
                   "the heading \"%s\" names another unit than --map does, which wins; "
                   "--map duration=COLUMN goes by the heading",
                   heading.bytes);
    if (strstr(phrase_of(heading).text, "h.mm"))
        doubts_add(doubts, FINDING_DURATION_UNIT, 1,
                   "under \"%s\", 2.30 is read as a decimal; write hours and minutes as 2:30",
                   heading.bytes);
}

// EST over a column mostly means the local clock, but may mean standard time all year.
static void tell_of_zone(Doubts *doubts, const Converter *converter) {
    const ColumnPlan *plan = &converter->plan;
    for (size_t i = 0; converter->rules->zone && i < plan->named_width; i++) {
        const Text heading = plan->headings.items[i].text;
        const Field *field = plan->matches.items[i].field;
        if (!plan_uses(plan, i) || (field && field->kind != FIELD_TIME) ||
            !heading_read(heading).says_zone)
            continue;
        doubts_add(doubts, FINDING_HEADING_ZONE, 1,
                   "times under \"%s\" are read by the clock of --tz, summer time included; for "
                   "one offset all year, give a zone such as Etc/GMT+5 (for EST)",
                   heading.bytes);
        return;
    }
}

static void tell_of_bindings(Doubts *doubts, const ColumnPlan *plan) {
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (binding->is_given_up)
            doubts_add(doubts, FINDING_COLUMN_NOT_USED, 1,
                       "the column \"%s\" is not used, since its values do not suit the field %s; "
                       "--map %s= leaves it out quietly",
                       plan->headings.items[binding->column].text.bytes, binding->field->name.bytes,
                       binding->field->name.bytes);
        if (binding->measured.name && !known(binding->measured.factor))
            doubts_add(doubts, FINDING_UNIT_MISMATCH, 1,
                       "\"%s\" is in %s, which does not convert to %s, so its numbers are taken "
                       "as they are; give a factor with --scale %s=FACTOR",
                       plan->headings.items[binding->column].text.bytes, binding->measured.name,
                       binding->field->unit, binding->field->name.bytes);
    }
}

static void tell_of_idle_options(Doubts *doubts, const Converter *converter) {
    const ImportRules *rules = converter->rules;
    const ColumnPlan *plan = &converter->plan;
    for (size_t i = 0; i < rules->recodes.fields.count; i++) {
        bool is_used = false;
        for (size_t k = 0; k < plan->bindings.count; k++)
            is_used |= plan->bindings.items[k].recodes == &rules->recodes.fields.items[i];
        if (!is_used)
            doubts_add(doubts, FINDING_OPTION_IDLE, 1,
                       "--recode changes %s, but no column gives that field; name one with --map",
                       rules->recodes.fields.items[i].field.bytes);
    }
    for (size_t i = 0; i < rules->scalings.count; i++) {
        bool is_used = false;
        for (size_t k = 0; k < plan->bindings.count; k++)
            is_used |= text_equal(plan->bindings.items[k].name, rules->scalings.items[i].name);
        if (!is_used)
            doubts_add(doubts, FINDING_OPTION_IDLE, 1,
                       "--scale changes %.*s, but no column gives that field; name one with --map",
                       TEXT_ARGS(rules->scalings.items[i].name));
    }
}

static void tell_of_years(Doubts *doubts, const DateStyle *dates) {
    if (date_style_suggests_year_first(dates))
        doubts_add(doubts, FINDING_YEAR_FIRST, 1,
                   "the dates are read as %s to %s, but with the year first they would be %s to "
                   "%s; say which with --date-order ymd, dmy or mdy",
                   date_string(dates->as_read.from).text, date_string(dates->as_read.to).text,
                   date_string(dates->with_year_first.from).text,
                   date_string(dates->with_year_first.to).text);
}

void tell_oversights(Doubts *doubts, const Converter *converter) {
    const ColumnPlan *plan = &converter->plan;
    tell_of_bindings(doubts, plan);
    if (plan->is_own)
        return;
    tell_of_idle_options(doubts, converter);
    tell_of_years(doubts, &converter->dates);
    for (size_t i = 0; i < plan->named_width; i++) {
        const char *bearing = plan_uses(plan, i) ? NULL : bearing_of(converter, i);
        if (bearing)
            doubts_add(doubts, FINDING_COLUMN_NOT_USED, 1, "the column \"%s\" is not used, %s",
                       plan->headings.items[i].text.bytes, bearing);
    }
    if (converter->needs_clock && lacks_clock(converter, true))
        doubts_add(doubts, FINDING_END_WITHOUT_CLOCK, 1,
                   "no end has a time of day, so each is read as 00:00; if that is in another "
                   "column, join them with --map end=DATE+TIME");
    tell_of_unit(doubts, plan);
    tell_of_zone(doubts, converter);
}
