#include "import/cells/datetime.h"

#include "core/json/number.h"
#include "import/cells/datetime_text.h"

// Day 0 of each epoch. That of 1900 is a day early, since spreadsheets give 1900 a leap day.
enum { EPOCH_1900 = -25569, EPOCH_1904 = -24107 };
enum { FIRST_IMPORTED = -25567, LAST_IMPORTED = 84370 }; // 1900-01-01 and 2200-12-31
enum { ALL_ORDERS = 1 << ORDER_DMY | 1 << ORDER_MDY | 1 << ORDER_YMD };

// A smaller serial, before 1927, is more likely a count or a duration in the wrong column.
static const double least_serial = 10000;

static Parse refuse(Error *error, const char *reason) {
    error_set(error, ERROR_ROW, "%s", reason);
    return PARSE_FAILED;
}

int year_of(Text text) {
    int year = 0;
    if (text.length == 6 && text_is(text_after(text, 4), ".0"))
        text.length = 4;
    for (size_t i = 0; text.length == 4 && i < 4 && is_digit(text.bytes[i]); i++)
        year = 10 * year + (text.bytes[i] - '0');
    return year >= 1900 && year <= 2200 ? year : 0;
}

static unsigned orders_left(const DateStyle *style) {
    return style->given ? 1U << style->given : ALL_ORDERS & ~style->ruled_out;
}

DateOrder date_style_order(const DateStyle *style) {
    for (DateOrder order = ORDER_DMY; order <= ORDER_YMD; order++)
        if (orders_left(style) == 1U << order)
            return order;
    return 0;
}

void date_style_conclude(DateStyle *style) {
    if (!style->has_undotted && orders_left(style) & 1U << ORDER_DMY)
        style->ruled_out |= ALL_ORDERS & ~(1U << ORDER_DMY);
}

// Two digits are 1969 to 2068, as in POSIX.
static Date date_of(DateNumber year, DateNumber month, DateNumber day) {
    const int century = year.digits == 4 ? 0 : year.value < 69 ? 2000 : 1900;
    const Civil civil = {century + year.value, month.value, day.value};
    return year.digits > 1 && month.digits < 4 && day.digits < 4 && civil_is_valid(civil)
               ? date_from_civil(civil)
               : NO_DATE;
}

// Unasked, a two-digit year is taken to come first only where there are dashes: 24-05-01.
static Date date_in_order(const MomentPieces *pieces, DateOrder order, const DateStyle *style) {
    const DateNumber *n = pieces->numbers;
    if (order == ORDER_YMD && pieces->lacks_year)
        return style->given == ORDER_YMD ? date_of(n[2], n[0], n[1]) : NO_DATE;
    if (order == ORDER_YMD)
        return pieces->separator == '-' || style->given == ORDER_YMD ? date_of(n[0], n[1], n[2])
                                                                     : NO_DATE;
    return order == ORDER_DMY ? date_of(n[2], n[1], n[0]) : date_of(n[2], n[0], n[1]);
}

static Parse order_conflict(const DateStyle *style, Error *error) {
    if (style->given)
        return refuse(error, "no such date in the order given by --date-order");
    error_set(error, ERROR_DATA,
              "the dates further up have day and month the other way round; "
              "say which is right with --date-order dmy or mdy");
    return PARSE_FAILED;
}

static Parse choose_order(const MomentPieces *pieces, DateStyle *style, Date *date, Error *error) {
    unsigned possible = 0;
    bool agree = true;
    *date = NO_DATE;
    for (DateOrder order = ORDER_DMY; order <= ORDER_YMD; order++) {
        const Date reading = date_in_order(pieces, order, style);
        possible |= reading != NO_DATE ? 1U << order : 0;
        if (reading == NO_DATE || !(orders_left(style) & 1U << order))
            continue;
        agree &= *date == NO_DATE || *date == reading;
        *date = reading;
    }
    if (!possible)
        return refuse(error, "no such date");
    if (*date == NO_DATE)
        return order_conflict(style, error);
    style->ruled_out |= ALL_ORDERS & ~possible;
    style->has_undotted |= pieces->separator != '.';
    return agree ? PARSE_DONE : PARSE_UNDECIDED;
}

static Parse find_date(const MomentPieces *pieces, DateStyle *style, Date *date, Error *error) {
    const DateNumber *n = pieces->numbers;
    const DateNumber month = {pieces->named_month, 2};
    const bool year_first = n[0].digits == 4;
    if (pieces->named_month)
        *date = year_first || (style->given == ORDER_YMD && n[1].digits < 4)
                    ? date_of(n[0], month, n[1])
                    : date_of(n[1], month, n[0]);
    else if (year_first)
        *date = date_of(n[0], n[1], n[2]);
    else
        return choose_order(pieces, style, date, error);
    return *date != NO_DATE ? PARSE_DONE : refuse(error, "no such date");
}

static void note_short_year(const MomentPieces *pieces, DateStyle *style, Date date) {
    const DateNumber *n = pieces->numbers;
    const Date other = pieces->named_month
                           ? date_of(n[0], (DateNumber){pieces->named_month, 2}, n[1])
                           : date_of(n[0], n[1], n[2]);
    style->year_cannot_lead |= other == NO_DATE;
    if (!style->has_short_years)
        style->as_read = style->with_year_first = NO_SPAN;
    style->has_short_years = true;
    span_include(&style->as_read, date);
    span_include(&style->with_year_first, other);
}

bool date_style_suggests_year_first(const DateStyle *style) {
    return !style->given && style->has_short_years && !style->year_cannot_lead &&
           span_days(style->with_year_first) < span_days(style->as_read);
}

static Parse read_date(MomentPieces *pieces, DateStyle *style, Date *date, Error *error) {
    if (pieces->lacks_year)
        pieces->numbers[pieces->count++] = (DateNumber){style->year ? style->year : 2000, 4};
    if (pieces->lacks_year && !style->year) {
        DateStyle any = {0};
        return find_date(pieces, &any, date, error) == PARSE_FAILED
                   ? refuse(error, "not a date or time")
                   : refuse(error, "it has no year; give one with --year YYYY");
    }
    const Parse result = find_date(pieces, style, date, error);
    if (result == PARSE_DONE && !style->year_cannot_lead && pieces->numbers[0].digits < 4 &&
        !pieces->lacks_year)
        note_short_year(pieces, style, *date);
    return result;
}

// A clock without a date takes the abbreviations of a recent year.
static bool name_zone(const MomentPieces *pieces, const DateStyle *style, Moment *moment) {
    const int year = moment->has_date ? date_to_civil(time_date(moment->time)).year : 2024;
    if (style->zone && zone_offset_named(style->zone, text_of(pieces->zone_name), year,
                                         &moment->time.offset_minutes))
        moment->time.kind = TIME_LOCAL;
    return moment->time.kind != TIME_NAIVE;
}

static Parse parse_written(Text text, DateStyle *style, Moment *moment, Error *error) {
    MomentPieces pieces;
    if (!moment_text_split(text, &pieces))
        return refuse(error, "not a date or time");
    const int ms =
        ((pieces.hour * 60 + pieces.minute) * 60 + pieces.second) * MS_PER_SECOND + pieces.ms;
    if (pieces.minute > 59 || pieces.second > 59 || ms > MS_PER_DAY)
        return refuse(error, "no such time of day");
    Date date = 0;
    *moment = (Moment){pieces.zone, pieces.count > 0, pieces.has_clock, pieces.says_midnight,
                       pieces.lacks_year};
    const Parse result = moment->has_date ? read_date(&pieces, style, &date, error) : PARSE_DONE;
    moment->time.wall_ms = (int64_t)date * MS_PER_DAY + ms;
    if (result != PARSE_FAILED && pieces.zone_name[0] && !name_zone(&pieces, style, moment))
        return refuse(error, "not a date or time; if its last word names a zone, give that zone "
                             "with --tz");
    return result;
}

// Times from spreadsheets are rounded to the second, or 5:00 would be a hair more or less.
static Moment from_serial(double days, const DateStyle *style) {
    const int64_t epoch = days < 1 ? 0 : style->epoch_1904 ? EPOCH_1904 : EPOCH_1900;
    const int64_t ms = llround(days * MS_PER_DAY / MS_PER_SECOND) * MS_PER_SECOND;
    return (Moment){
        {epoch * MS_PER_DAY + ms, 0, TIME_NAIVE}, days >= 1, days < 1 || ms % MS_PER_DAY != 0};
}

// 20240501, 202405011755, 20240501175500; and for a clock, 1755 or 175500.
static bool parse_packed(Text digits, bool expects_clock, DateStyle *style, Moment *moment) {
    char spaced[32] = "1970-01-01 0000";
    Error ignored;
    if (expects_clock && digits.length <= 6) {
        const size_t width = digits.length <= 4 ? 4 : 6;
        memcpy(spaced + DATE_LENGTH + 1 + width - digits.length, digits.bytes, digits.length);
    } else if (digits.length == 8 || digits.length == 12 || digits.length == 14) {
        memset(spaced, ' ', 20);
        memcpy(spaced, digits.bytes, 8);
        memcpy(spaced + 9, digits.bytes + 8, digits.length - 8);
    } else {
        return false;
    }
    if (parse_written(text_of(spaced), style, moment, &ignored) != PARSE_DONE)
        return false;
    moment->has_date &= digits.length > 6;
    return span_holds((Span){FIRST_IMPORTED, LAST_IMPORTED}, time_date(moment->time));
}

static Parse parse_numeric(const Cell *cell, double number, bool expects_clock, DateStyle *style,
                           Moment *moment, Error *error) {
    const bool is_bare = cell->kind != CELL_DAYS && is_integer(number) && number >= 0 &&
                         !memchr(cell->text.bytes, '.', cell->text.length);
    const bool may_be_hour =
        expects_clock && cell->text.length <= 2 && number > 0; // 8 is 08:00 or 00:08
    if (is_bare && !may_be_hour && parse_packed(cell->text, expects_clock, style, moment))
        return PARSE_DONE;
    if (cell->kind == CELL_DAYS && number == 1 && expects_clock) // 24:00
        *moment = (Moment){{MS_PER_DAY, 0, TIME_NAIVE}, .has_clock = true};
    else if ((number >= 0 && number < 1) || (number >= least_serial && number < 1e6))
        *moment = from_serial(number, style);
    else if (number >= 1e8 && number < 1e13) // Unix seconds from 1973, or milliseconds
        *moment = (Moment){
            {llround(number < 1e11 ? number * MS_PER_SECOND : number), 0, TIME_ZULU}, true, true};
    else
        return refuse(error, "not a date or time");
    return PARSE_DONE;
}

// With a point or a comma, and no groups.
static bool read_number(Text text, double *number) {
    char copy[NUMBER_LENGTH_MAX];
    if (text.length > sizeof copy)
        return false;
    for (size_t i = 0; i < text.length; i++)
        copy[i] = (char)(text.bytes[i] == ',' ? '.' : text.bytes[i]);
    return number_parse((Text){copy, text.length}, number);
}

// OData and .NET write Unix milliseconds as /Date(1715594400000)/.
static bool read_wrapped_ms(Text text, double *ms) {
    const Text opening = TEXT("/Date(");
    if (text.length < opening.length + 3 || text.bytes[0] != '/' ||
        !text_starts_with(text, opening) || !text_is(text_after(text, text.length - 2), ")/"))
        return false;
    return number_parse((Text){text.bytes + opening.length, text.length - opening.length - 2},
                        ms) &&
           fabs(*ms) < 1e13;
}

static Parse parse_unusual(const Cell *cell, bool expects_clock, DateStyle *style, Moment *moment,
                           Error *error) {
    double number;
    if (read_wrapped_ms(cell->text, &number)) {
        *moment = (Moment){{llround(number), 0, TIME_ZULU}, true, true};
        return PARSE_DONE;
    }
    return read_number(cell->text, &number)
               ? parse_numeric(cell, number, expects_clock, style, moment, error)
               : parse_written(cell->text, style, moment, error);
}

Parse moment_parse(const Cell *cell, bool expects_clock, DateStyle *style, Moment *moment,
                   Error *error) {
    const Text text = cell->text;
    Parse result = PARSE_DONE;
    if (text.length > DATE_LENGTH && text.bytes[4] == '-' &&
        time_parse(text, &moment->time, error)) {
        moment->has_date = moment->has_clock = true;
        moment->says_midnight = moment->lacks_year = false;
    } else {
        result = parse_unusual(cell, expects_clock, style, moment, error);
    }
    if (result == PARSE_DONE && (moment->time.wall_ms < (int64_t)FIRST_IMPORTED * MS_PER_DAY ||
                                 moment->time.wall_ms >= (int64_t)(LAST_IMPORTED + 1) * MS_PER_DAY))
        return refuse(error, "outside the years 1900 to 2200");
    return result;
}
