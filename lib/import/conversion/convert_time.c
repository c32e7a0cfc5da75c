// The dates and times of a row.
#include "core/json/number.h"
#include "history/outage/records.h"
#include "import/conversion/convert.h"
#include "import/conversion/synonyms.h"

// A log may be this far out of order without the clocks having gone back.
enum { JITTER_MS = 5 * MS_PER_MINUTE };

enum { HALF_YEAR_DAYS = 183 };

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

// "2024" or "2024-03" as a `from` date is the first day of it.
static bool read_period_start(Text text, Date *date) {
    const bool has_month = text.length == 7 && text.bytes[4] == '-';
    const int year = year_of(has_month ? (Text){text.bytes, 4} : text);
    double month = 1;
    if (!year || (has_month && !number_parse(text_after(text, 5), &month)))
        return false;
    const bool may_be_financial_year = has_month && month == (year + 1) % 100; // 2011-12
    if (!is_integer(month) || month < 1 || month > 12 || may_be_financial_year)
        return false;
    *date = date_from_civil((Civil){year, (int)month, 1});
    return true;
}

Parse convert_date(Converter *converter, const Binding *binding, const Cell *cell, Error *error) {
    if (text_is(binding->name, "from") &&
        read_period_start(cell->text, field_in(binding->field, converter->value)))
        return PARSE_DONE;
    Moment moment;
    const Parse result = read_moment(converter, binding, cell, false, &moment, error);
    if (result != PARSE_DONE)
        return result;
    if (!moment.has_date || moment.time.wall_ms % MS_PER_DAY)
        return refuse(error, ERROR_ROW, "must be a date, without a time of day");
    *(Date *)field_in(binding->field, converter->value) = time_date(moment.time);
    return PARSE_DONE;
}

static Parse add_ms(const Cell *cell, Moment *moment, Error *error) {
    double ms = 0;
    if (!says_nothing(cell->text, false) &&
        (!number_parse(cell->text, &ms) || ms < 0 || ms >= 1000))
        return refuse(error, ERROR_ROW, "the milliseconds must be from 0 to 999");
    const int64_t own = (moment->time.wall_ms % MS_PER_SECOND + MS_PER_SECOND) % MS_PER_SECOND;
    if (own && own != (int64_t)ms)
        return refuse(error, ERROR_ROW, "the time has other milliseconds than their column");
    moment->time.wall_ms += (int64_t)ms - own;
    return PARSE_DONE;
}

// Beside a stamp that has its time of day, up to three digits are milliseconds, unless their
// heading calls them a time.
static bool holds_ms(Converter *converter, const Binding *binding, const Moment *stamp, Text cell) {
    if (!binding->mapping || binding->clock_column == NOT_FOUND || !stamp->has_clock ||
        cell.length > 3 || memchr(cell.bytes, ':', cell.length) ||
        converter->plan.matches.items[binding->clock_column].says_clock)
        return false;
    return converter->adds_ms |= stamp->time.wall_ms % MS_PER_DAY != 0;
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
    moment->lacks_year = date.lacks_year;
    if (by_date == PARSE_FAILED)
        return by_date;
    if (says_nothing(clock_cell->text, false)) {
        *moment = date;
        return date.time.wall_ms % MS_PER_DAY
                   ? by_date
                   : refuse(error, ERROR_ROW, "the time of day is missing");
    }
    if (holds_ms(converter, binding, &date, clock_cell->text)) {
        *moment = date;
        return add_ms(clock_cell, moment, error) == PARSE_DONE ? by_date : PARSE_FAILED;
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
    const int64_t midnight = time_at_midnight(time_date(date.time)).wall_ms;
    moment->time.wall_ms += midnight;
    if (date.time.wall_ms != midnight &&
        llabs(date.time.wall_ms - moment->time.wall_ms) >= MS_PER_MINUTE)
        converter_assume(converter, ASSUMED_CLOCK_COLUMN, binding);
    moment->has_date = true;
    moment->lacks_year = date.lacks_year;
    return PARSE_DONE;
}

static const Time *start_before(const Converter *converter, const Binding *binding) {
    const bool is_end = converter->rules->type == &outage_type &&
                        binding->field->presence != REQUIRED && !converter->follows_end;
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
    if (moment->time.wall_ms < start->wall_ms) {
        converter_assume(converter, ASSUMED_NEXT_DAY, binding);
        moment->time.wall_ms += MS_PER_DAY;
    }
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

static inline Parse read_time(Converter *converter, const Binding *binding, const Row *row,
                              Moment *moment, Error *error) {
    const Cell *cell = binding_cell(binding, row);
    const Parse result =
        binding->clock_column != NOT_FOUND
            ? join_clock(converter, binding, cell, binding_clock_cell(binding, row), moment, error)
            : read_moment(converter, binding, cell,
                          cell->text.length <= 4 && may_be_clock(converter, binding), moment,
                          error);
    return result == PARSE_DONE && !moment->has_date
               ? find_date(converter, binding, row, moment, error)
               : result;
}

// An end without a year is in its start's, or in the next if it would be half a year before it.
static Parse read_end(Converter *converter, const Binding *binding, const Row *row, Time start,
                      Moment *moment, Error *error) {
    DateStyle *dates = &converter->dates;
    const Civil began = date_to_civil(time_date(start));
    dates->year = began.year;
    Parse result = read_time(converter, binding, row, moment, error);
    if (moment->lacks_year && began.month > 6 &&
        (result == PARSE_FAILED ||
         (result == PARSE_DONE && time_date(moment->time) < time_date(start) - HALF_YEAR_DAYS))) {
        dates->year++;
        result = read_time(converter, binding, row, moment, error);
    }
    dates->year = converter->rules->year;
    return result;
}

// A clock that was never set counts from 1970 in UTC, which is 1969 further west.
static bool is_unset(Time time) {
    return time.wall_ms >= -12LL * MS_PER_HOUR && time.wall_ms < MS_PER_DAY;
}

// Systems that cannot leave an end empty give it the first date that they know.
static bool stands_for_no_end(const Converter *converter, const Cell *cell, const Moment *moment,
                              Parse result) {
    if (text_is(cell->text, "0"))
        return !converter->has_clock_column && cell->display != SHOWN_CLOCK;
    const Date date = time_date(moment->time);
    return result == PARSE_DONE &&
           (is_unset(moment->time) || date == date_from_civil((Civil){1900, 1, 1}) ||
            date == date_from_civil((Civil){1904, 1, 1})) &&
           (moment->time.wall_ms % MS_PER_DAY == 0 || is_unset(moment->time));
}

static Parse check_start(Converter *converter, const Binding *binding, const Moment *moment,
                         Error *error) {
    const Date date = time_date(moment->time);
    if (moment->lacks_year) {
        if (converter->last_undated_start &&
            abs(date - converter->last_undated_start) > 2 * HALF_YEAR_DAYS - 60)
            converter_assume(converter, ASSUMED_SAME_YEAR, binding);
        converter->last_undated_start = date;
    }
    if (!is_unset(moment->time) || converter->plan.is_own)
        return PARSE_DONE;
    converter_assume(converter, ASSUMED_CLOCK_SET, binding);
    return converter->rules->type == &outage_type
               ? PARSE_DONE
               : refuse(error, ERROR_ROW, "the clock was not set: it counts from 1970-01-01");
}

Parse convert_time(Converter *converter, const Binding *binding, const Row *row, Error *error) {
    const Cell *cell = binding_cell(binding, row);
    const Time *start = start_before(converter, binding);
    Moment moment = {0};
    Parse result = read_time(converter, binding, row, &moment, error);
    if (start && moment.lacks_year)
        result = time_given(*start) ? read_end(converter, binding, row, *start, &moment, error)
                                    : PARSE_UNDECIDED;
    if (binding->field->presence != REQUIRED && moment.time.wall_ms < 2LL * MS_PER_DAY &&
        !(start && start->wall_ms < 2LL * MS_PER_DAY && time_given(*start)) &&
        stands_for_no_end(converter, cell, &moment, result))
        return PARSE_DONE;
    if (result == PARSE_DONE && binding->ms_column != NOT_FOUND)
        result = add_ms(row_cell(row, binding->ms_column), &moment, error);
    if (result == PARSE_DONE && binding->field->presence == REQUIRED)
        result = check_start(converter, binding, &moment, error);
    if (result != PARSE_DONE)
        return result;
    converter_note_time(converter, binding, moment.has_clock);
    if (converter->needs_clock && !converter->has_clock)
        return converter_doubt(converter, binding, cell,
                               "no date in the table has a time of day; if that is in another "
                               "column, join them with --map FIELD=DATE+TIME");
    if (start && moment.says_midnight && time_date(*start) == time_date(moment.time) &&
        start->wall_ms > moment.time.wall_ms)
        moment.time.wall_ms += MS_PER_DAY;
    Time *into = field_in(binding->field, converter->value);
    into->wall_ms = moment.time.wall_ms; // one by one: a wide load of narrow stores would stall
    into->offset_minutes = moment.time.offset_minutes;
    into->kind = binding->says_utc && moment.time.kind == TIME_NAIVE ? TIME_ZULU : moment.time.kind;
    return PARSE_DONE;
}

// A log has no end to go by in the hour that repeats, so it goes by the row before.
static bool place_logged(Converter *converter, const Binding *binding, Time *time, Error *error) {
    Zone *zone = converter->rules->zone;
    const Time end_of_time = time_at_midnight(LAST_DATE);
    Time first = *time;
    Time second = *time;
    if (!zone_place(zone, &first, NULL, error) || !zone_place(zone, &second, &end_of_time, error))
        return false;
    const int64_t last = time_instant(converter->last_time);
    if (first.offset_minutes != second.offset_minutes)
        converter_assume(converter, ASSUMED_REPEATED_HOUR, binding);
    const bool went_back =
        time_instant(first) + JITTER_MS < last && last <= time_instant(second) + JITTER_MS;
    converter->last_time = *time = went_back ? second : first;
    return true;
}

// The duration is time that passed, so it is taken from the instant, not from the wall clock.
bool convert_start_from_end(Outage *outage, Zone *zone, Error *error) {
    if (!time_given(outage->end) || !known(outage->minutes))
        return FAIL(error, ERROR_ROW, "without a start, it needs both an end and a duration");
    if (outage->minutes > 100.0 * 365 * MINUTES_PER_DAY)
        return FAIL(error, ERROR_ROW, "it would start over a century before its end");
    if (zone && !zone_place(zone, &outage->end, NULL, error))
        return false;
    outage->start = time_plus(outage->end, -(int64_t)outage_duration_ms(outage));
    return true;
}

bool convert_place_times(Converter *converter, Error *error) {
    Zone *zone = converter->rules->zone;
    for (size_t i = 0; i < converter->plan.bindings.count; i++) {
        const Field *field = converter->plan.bindings.items[i].field;
        if (!field || field->kind != FIELD_TIME || !field_given(field, converter->value))
            continue;
        Time *time = field_in(field, converter->value);
        if (field->presence == REQUIRED
                ? !place_logged(converter, &converter->plan.bindings.items[i], time, error)
                : !zone_place(zone, time, NULL, error)) {
            error_name_value(error, field->name, text_of(time_string(*time).text));
            return false;
        }
    }
    return true;
}
