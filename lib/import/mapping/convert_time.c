// The dates and times of a row.
#include "history/outage/records.h"
#include "import/mapping/convert.h"
#include "import/mapping/synonyms.h"

// A log may be this far out of order without the clocks having gone back.
enum { JITTER_MS = 5 * MS_PER_MINUTE };

static Parse refuse(Error *error, ErrorKind kind, const char *reason) {
    error_set(error, kind, "%s", reason);
    return PARSE_FAILED;
}

static inline Parse read_moment(Converter *converter, const Binding *binding, const Cell *cell,
                                bool expects_clock, Moment *moment, Error *error) {
    const Parse result = moment_parse(cell, expects_clock, &converter->dates, moment, error);
    if (result != PARSE_UNDECIDED)
        return result;
    return converter_doubt(converter, binding, cell,
                           "no date in the table shows which number is the day; say with "
                           "--date-order dmy, mdy or ymd");
}

Parse convert_date(Converter *converter, const Binding *binding, const Cell *cell, Error *error) {
    Moment moment;
    const Parse result = read_moment(converter, binding, cell, false, &moment, error);
    if (result != PARSE_DONE)
        return result;
    if (!moment.has_date || moment.time.wall_ms % MS_PER_DAY)
        return refuse(error, ERROR_ROW, "must be a date, without a time of day");
    *(Date *)field_in(binding->field, converter->value) = time_date(moment.time);
    return PARSE_DONE;
}

// A clock cell may bring a date of its own: a real one, or a spreadsheet's 1899-12-30 or
// 1900-01-01.
static Parse join_clock(Converter *converter, const Binding *binding, const Cell *date_cell,
                        const Cell *clock_cell, Moment *moment, Error *error) {
    Moment date = {0};
    const bool is_placeholder = text_starts_with(clock_cell->text, TEXT("1899-12-3")) ||
                                text_starts_with(clock_cell->text, TEXT("1900-01-01"));
    const bool is_cut = is_placeholder && clock_cell->text.length > DATE_LENGTH + 1;
    const Cell clock = {text_after(clock_cell->text, is_cut ? DATE_LENGTH + 1 : 0),
                        clock_cell->kind};
    const Parse by_date = says_nothing(date_cell->text, false)
                              ? PARSE_DONE
                              : read_moment(converter, binding, date_cell, false, &date, error);
    if (by_date == PARSE_FAILED)
        return by_date;
    if (says_nothing(clock_cell->text, false)) {
        *moment = date;
        return date.time.wall_ms % MS_PER_DAY
                   ? by_date
                   : refuse(error, ERROR_ROW, "the time of day is missing");
    }
    const Parse by_clock = read_moment(converter, binding, &clock, true, moment, error);
    if (by_clock != PARSE_DONE || by_date != PARSE_DONE)
        return by_clock == PARSE_DONE ? by_date : by_clock;
    if (moment->has_date && date.has_date && time_date(moment->time) != time_date(date.time))
        return refuse(error, ERROR_ROW, "the two columns have different dates");
    if (moment->has_date)
        return PARSE_DONE;
    if (!date.has_date)
        return refuse(error, ERROR_ROW, "the date is missing");
    moment->time.wall_ms += time_at_midnight(time_date(date.time)).wall_ms;
    moment->has_date = true;
    return PARSE_DONE;
}

static const Time *start_before(const Converter *converter, const Binding *binding) {
    const bool is_end =
        converter->rules->type == &outage_type && binding->field->presence != REQUIRED;
    return is_end ? &((const Outage *)converter->value)->start : NULL;
}

// An end that is only a time of day follows a start that has its date in another column. Beside
// a whole start it could as well be a duration, unless the user has said that it is the end.
static Parse date_by_start(Converter *converter, const Binding *binding, const Time *start,
                           Moment *moment, Error *error) {
    const Binding *first = plan_binding(&converter->plan, "start");
    if (!binding->mapping && first->clock_column == NOT_FOUND && first->date_column == NOT_FOUND)
        return refuse(error, ERROR_DATA,
                      "this could be a time of day or a duration; say which with --map end=COLUMN "
                      "or --map hours=COLUMN");
    converter->has_undated_end = true;
    moment->time.wall_ms += time_at_midnight(time_date(*start)).wall_ms;
    converter->assumed.rolled_over = moment->time.wall_ms < start->wall_ms;
    moment->time.wall_ms += converter->assumed.rolled_over ? MS_PER_DAY : 0;
    return PARSE_DONE;
}

// An end without a date cannot show that whole days went by, but the export's duration does.
static Parse check_no_days_lost(const ColumnPlan *plan, const Row *row, int64_t length_ms,
                                Error *error) {
    NumberStyle style = {0};
    double minutes;
    Error ignored;
    if (plan->spare_duration == NOT_FOUND ||
        duration_parse(row_cell(row, plan->spare_duration),
                       plan->matches.items[plan->spare_duration].unit, &style, &minutes,
                       &ignored) != PARSE_DONE ||
        minutes * MS_PER_MINUTE < (double)length_ms + MS_PER_DAY / 2.0)
        return PARSE_DONE;
    return refuse(error, ERROR_DATA,
                  "it has no date, and the row's duration is longer by a day or so; "
                  "go by the durations with --map end= --map duration=COLUMN");
}

static Parse find_date(Converter *converter, const Binding *binding, const Row *row, Moment *moment,
                       Error *error) {
    const Time *start = start_before(converter, binding);
    if (start)
        return date_by_start(converter, binding, start, moment, error) == PARSE_DONE
                   ? check_no_days_lost(&converter->plan, row,
                                        moment->time.wall_ms - start->wall_ms, error)
                   : PARSE_FAILED;
    if (binding->date_column == NOT_FOUND)
        return refuse(
            error, ERROR_ROW,
            "it has no date; if that is in another column, join them with --map FIELD=DATE+TIME");
    return join_clock(converter, binding, row_cell(row, binding->date_column),
                      binding_cell(binding, row), moment, error);
}

// Beside a column of dates, 1755 is a time of day.
static bool may_be_clock(const Converter *converter, const Binding *binding) {
    return binding->date_column != NOT_FOUND || converter->has_clock_column;
}

Parse convert_time(Converter *converter, const Binding *binding, const Row *row, Error *error) {
    const Cell *cell = binding_cell(binding, row);
    Moment moment;
    Parse result = binding->clock_column != NOT_FOUND
                       ? join_clock(converter, binding, cell, row_cell(row, binding->clock_column),
                                    &moment, error)
                       : read_moment(converter, binding, cell,
                                     cell->text.length <= 4 && may_be_clock(converter, binding),
                                     &moment, error);
    if (result == PARSE_DONE && !moment.has_date)
        result = find_date(converter, binding, row, &moment, error);
    if (result != PARSE_DONE)
        return result;
    converter_note_time(converter, binding, moment.has_clock);
    if (converter->needs_clock && !converter->has_clock)
        return converter_doubt(converter, binding, cell,
                               "no date in the table has a time of day; if that is in another "
                               "column, join them with --map FIELD=DATE+TIME");
    const Time *start = moment.says_midnight ? start_before(converter, binding) : NULL;
    if (start && time_date(*start) == time_date(moment.time) &&
        start->wall_ms > moment.time.wall_ms)
        moment.time.wall_ms += MS_PER_DAY;
    Time *into = field_in(binding->field, converter->value);
    into->wall_ms = moment.time.wall_ms; // one by one: a wide load of narrow stores would stall
    into->offset_minutes = moment.time.offset_minutes;
    into->kind = binding->says_utc && moment.time.kind == TIME_NAIVE ? TIME_ZULU : moment.time.kind;
    return PARSE_DONE;
}

// A log has no end to go by in the hour that repeats, so it goes by the row before.
static bool place_logged(Converter *converter, Time *time, Error *error) {
    Zone *zone = converter->rules->zone;
    const Time end_of_time = time_at_midnight(LAST_DATE);
    Time first = *time;
    Time second = *time;
    if (!zone_place(zone, &first, NULL, error) || !zone_place(zone, &second, &end_of_time, error))
        return false;
    const int64_t last = time_instant(converter->last_time);
    converter->assumed.repeated_hour = first.offset_minutes != second.offset_minutes;
    const bool went_back =
        time_instant(first) + JITTER_MS < last && last <= time_instant(second) + JITTER_MS;
    converter->last_time = *time = went_back ? second : first;
    return true;
}

bool convert_place_times(Converter *converter, Error *error) {
    Zone *zone = converter->rules->zone;
    if (converter->rules->type == &outage_type)
        return (!zone || outage_place(converter->value, zone, error)) &&
               outage_check(converter->value, error);
    for (size_t i = 0; zone && i < converter->plan.bindings.count; i++) {
        const Field *field = converter->plan.bindings.items[i].field;
        if (!field || field->kind != FIELD_TIME || !field_given(field, converter->value))
            continue;
        Time *time = field_in(field, converter->value);
        if (!place_logged(converter, time, error)) {
            error_name_value(error, field->name, text_of(time_string(*time).text));
            return false;
        }
    }
    return true;
}
