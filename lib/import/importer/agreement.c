#include "import/importer/agreement.h"

static void count(Differences *comparison, bool differs) {
    comparison->compared++;
    comparison->differing += differs;
}

static bool mostly_differs(Differences comparison) {
    return 2 * comparison.differing > comparison.compared;
}

// Each may have been rounded: the times to a minute, and a whole duration to its unit.
static bool durations_differ(double stated, double by_clock, TimeUnit unit) {
    const double step = unit == UNIT_DAYS ? MINUTES_PER_DAY : unit == UNIT_HOURS ? 60 : 1;
    const double rounding = is_integer(stated / step) ? step : step / 10;
    return fabs(stated - by_clock) > fmax(1 + rounding, 0.1 * by_clock);
}

// Of several columns, such as Hours and Minutes, each may be a part.
static void compare_duration(Agreement *agreement, const ColumnPlan *plan, const Outage *outage,
                             const Row *row) {
    const Binding *duration = plan_binding(plan, "minutes");
    const size_t spare = plan->spare_duration;
    double stated = outage->minutes;
    Error ignored;
    if (!time_given(outage->end) ||
        (duration ? duration->mapping != NULL : plan->spare_durations != 1))
        return;
    const TimeUnit unit = duration ? duration->unit : plan->matches.items[spare].unit;
    if (!duration && duration_parse(row_cell(row, spare), unit, &agreement->spare_style, &stated,
                                    &ignored) != PARSE_DONE)
        return;
    const double by_clock =
        (double)(time_instant(outage->end) - time_instant(outage->start)) / MS_PER_MINUTE;
    if (known(stated))
        count(&agreement->duration, durations_differ(stated, by_clock, unit));
}

// Restoration in steps makes customer-minutes less than customers x duration, but never more, and
// seldom less than a fifth.
static void compare_cmi(Agreement *agreement, const Outage *outage) {
    if (!known(outage->cmi) || outage->customers == 0 ||
        (!known(outage->minutes) && !time_given(outage->end)))
        return;
    const double minutes = outage_duration_ms(outage) / MS_PER_MINUTE;
    const double mean = outage->cmi / outage->customers;
    if (minutes > 5 || mean > 5)
        count(&agreement->cmi, mean > 1.1 * minutes + 2 || mean < minutes / 5);
}

// Polls that are given their spacing as a duration each start just as the last one ends.
static void compare_spacing(Agreement *agreement, const ColumnPlan *plan, const Outage *outage) {
    const Binding *duration = plan_binding(plan, "minutes");
    const int64_t start = time_instant(outage->start);
    const double spacing = fabs((double)(start - agreement->last_start));
    if (duration && duration->column == NOT_FOUND && agreement->rows > 1 &&
        agreement->rows <= AGREEMENT_FIRST_ROWS && spacing != 0)
        count(&agreement->spacing, spacing == outage_duration_ms(outage));
    agreement->last_start = start;
}

void agreement_compare(Agreement *agreement, const Converter *converter, const Row *row) {
    if (converter->plan.is_own)
        return;
    compare_duration(agreement, &converter->plan, converter->value, row);
    compare_cmi(agreement, converter->value);
    compare_spacing(agreement, &converter->plan, converter->value);
}

static Text heading_over(const ColumnPlan *plan, const Binding *binding) {
    return binding->column == NOT_FOUND ? binding->name
                                        : plan->headings.items[binding->column].text;
}

void agreement_tell(const Agreement *agreement, const ColumnPlan *plan, Doubts *doubts) {
    const Binding *duration = plan_binding(plan, "minutes");
    if (mostly_differs(agreement->duration)) {
        const Text heading = duration ? heading_over(plan, duration)
                                      : plan->headings.items[plan->spare_duration].text;
        doubts_add(doubts, FINDING_COLUMNS_DISAGREE, agreement->duration.differing,
                   "in most rows \"%s\" is not the time from the start to the end; %s is used, so "
                   "if the %s is right, give --map %s",
                   heading.bytes, duration ? "that column" : "the end",
                   duration ? "end" : "duration",
                   duration ? "minutes=" : quoted_option("duration=", heading, "").text);
    }
    if (mostly_differs(agreement->cmi))
        doubts_add(doubts, FINDING_COLUMNS_DISAGREE, agreement->cmi.differing,
                   "in most rows \"%s\" is far from \"%s\" times the duration in minutes; check "
                   "both and their units, or leave the first out with --map cmi=",
                   heading_over(plan, plan_binding(plan, "cmi")).bytes,
                   heading_over(plan, plan_binding(plan, "customers")).bytes);
    if (mostly_differs(agreement->spacing) && agreement->spacing.differing > 1)
        doubts_add(doubts, FINDING_LOOKS_LIKE_POLLS, agreement->rows,
                   "each row starts as the last one ends, as polls do, and so counts the same "
                   "customers again; read polls with rel-import --type poll FILE | rel-poll");
}
