#include "core/calendar/time.h"

#include <stdlib.h>

#include "core/calendar/digits.h"

enum { THROUGH_MINUTES = 16, THROUGH_SECONDS = 19 }; // lengths within 2024-01-31T08:05:00

static inline bool read_offset(Text text, Time *time) {
    const char *at = text.bytes;
    if (text.length == 1 && ascii_lower(*at) == 'z') {
        time->offset_minutes = 0;
        time->kind = TIME_ZULU;
        return true;
    }
    if (!(text.length == 6 && at[3] == ':') && text.length != 5 && text.length != 3)
        return false;
    const int hours = read_two_digits(at + 1);
    const int minutes = text.length > 3 ? read_two_digits(at + text.length - 2) : 0;
    if ((*at != '+' && *at != '-') || (hours | minutes) < 0 || hours > 23 || minutes > 59)
        return false;
    time->offset_minutes = (*at == '-' ? -1 : 1) * (60 * hours + minutes);
    // RFC 3339, 4.3: -00:00 says that the local offset is unknown.
    time->kind = *at == '-' && time->offset_minutes == 0 ? TIME_ZULU : TIME_LOCAL;
    return true;
}

bool time_parse_offset(Text text, Time *time) {
    return read_offset(text, time);
}

// Takes ".123456" off the text, and gives it in whole milliseconds.
static int take_fraction(Text *rest) {
    if (rest->length < 2 || rest->bytes[0] != '.' || !is_digit(rest->bytes[1]))
        return 0;
    int ms = 0;
    size_t at = 1;
    for (int weight = 100; at < rest->length && is_digit(rest->bytes[at]); weight /= 10)
        ms += weight * (rest->bytes[at++] - '0');
    *rest = text_after(*rest, at);
    return ms;
}

RARELY_CALLED static bool malformed(Error *error) {
    return FAIL(error, ERROR_ROW, "not a time of the form 2024-01-31T08:05:00-05:00");
}

enum { MONTH_LENGTH = 8, OFFSET_LENGTH = 6 }; // 2024-01- and -05:00

// A time's month is mostly that of the one before, and so is its offset.
typedef struct {
    char text[MONTH_LENGTH];
    int64_t first_ms;
    uint32_t days;
} MonthMemo;

typedef struct {
    uint64_t text; // as offset_text_of gives it
    int32_t minutes;
    TimeKind kind;
} OffsetMemo;

static _Thread_local MonthMemo month_read = {{'1', '9', '7', '0', '-', '0', '1', '-'}, 0, 31};
static _Thread_local MonthMemo month_written = {{'1', '9', '7', '0', '-', '0', '1', '-'}, 0, 31};
static _Thread_local OffsetMemo offset_read = {UINT64_MAX};

static void remember_month(MonthMemo *memo, const char *text, Civil civil) {
    memcpy(memo->text, text, MONTH_LENGTH);
    memo->first_ms = time_at_midnight(date_from_civil((Civil){civil.year, civil.month, 1})).wall_ms;
    memo->days = (uint32_t)days_in_month(civil.year, civil.month);
}

static bool read_date(const char *at, Time *time, Error *error) {
    Civil civil;
    if (!read_civil(at, &civil))
        return malformed(error);
    if (!civil_is_valid(civil))
        return FAIL(error, ERROR_ROW, "no such date");
    remember_month(&month_read, at, civil);
    *time = (Time){month_read.first_ms + (int64_t)(civil.day - 1) * MS_PER_DAY, 0, TIME_NAIVE};
    return true;
}

static inline bool add_clock(Time *time, int hour, int minute, int second, Error *error) {
    if (hour > 23 || minute > 59 || (second > 59 && (second > 60 || minute != 59)))
        return FAIL(error, ERROR_ROW, "no such time of day");
    const int of_day = 3600 * hour + 60 * minute + second - (second == 60); // a leap second
    time->wall_ms += (int64_t)of_day * MS_PER_SECOND;
    return true;
}

static bool read_without_seconds(Text text, Time *time, Error *error) {
    const int hour = read_two_digits(text.bytes + 11);
    const int minute = read_two_digits(text.bytes + 14);
    const Text rest = text_after(text, THROUGH_MINUTES);
    if ((hour | minute) < 0 || text.bytes[13] != ':' || (rest.length && !read_offset(rest, time)))
        return malformed(error);
    return add_clock(time, hour, minute, 0, error);
}

// The six bytes after the seconds.
static inline uint64_t offset_text_of(const char *at) {
    return eight_bytes(at + THROUGH_SECONDS + OFFSET_LENGTH - 8) >> 16;
}

static bool read_after_seconds(Text text, Time *time, Error *error) {
    Text rest = text_after(text, THROUGH_SECONDS);
    time->wall_ms += take_fraction(&rest);
    if (rest.length && !read_offset(rest, time))
        return malformed(error);
    if (rest.length == OFFSET_LENGTH && text.length == THROUGH_SECONDS + OFFSET_LENGTH)
        offset_read = (OffsetMemo){offset_text_of(text.bytes), time->offset_minutes, time->kind};
    return true;
}

NOT_INLINE static bool read_any_time(Text text, Time *time, Error *error) {
    const char *at = text.bytes;
    if (text.length < THROUGH_MINUTES || (at[10] != 'T' && at[10] != ' ' && at[10] != 't'))
        return malformed(error);
    if (!read_date(at, time, error))
        return false;
    uint64_t clock;
    if (text.length < THROUGH_SECONDS || !read_pairs(at + 11, "00:00:00", "99:99:99", &clock))
        return read_without_seconds(text, time, error);
    return add_clock(time, pair_at(clock, 0), pair_at(clock, 3), pair_at(clock, 6), error) &&
           read_after_seconds(text, time, error);
}

// In whole seconds, in the month of the time before, and with no offset, Z or that time's offset.
static HOT_INLINE bool read_usual_time(Text text, Time *time) {
    const char *at = text.bytes;
    uint64_t clock;
    if (text.length < THROUGH_SECONDS || memcmp(at, month_read.text, MONTH_LENGTH) != 0 ||
        (at[10] != 'T' && at[10] != ' ') || !read_pairs(at + 11, "00:00:00", "99:59:59", &clock))
        return false;
    const uint32_t day = (uint32_t)read_two_digits(at + MONTH_LENGTH) - 1;
    const uint32_t hour = (uint32_t)pair_at(clock, 0);
    if (day >= month_read.days || hour > 23)
        return false;
    const uint32_t minutes = (24 * day + hour) * 60 + (uint32_t)pair_at(clock, 3);
    const int64_t ms =
        month_read.first_ms + (int64_t)(60 * minutes + (uint32_t)pair_at(clock, 6)) * MS_PER_SECOND;
    if (text.length == THROUGH_SECONDS + OFFSET_LENGTH && offset_text_of(at) == offset_read.text)
        *time = (Time){ms, offset_read.minutes, offset_read.kind};
    else if (text.length == THROUGH_SECONDS)
        *time = (Time){ms, 0, TIME_NAIVE};
    else if (text.length == THROUGH_SECONDS + 1 && at[THROUGH_SECONDS] == 'Z')
        *time = (Time){ms, 0, TIME_ZULU};
    else
        return false;
    return true;
}

bool time_parse(Text text, Time *time, Error *error) {
    return read_usual_time(text, time) || read_any_time(text, time, error);
}

static char *format_fraction(char *to, unsigned ms) {
    *to++ = '.';
    *to++ = (char)('0' + ms / 100);
    return write_two_digits(to, ms % 100);
}

static inline char *format_offset(char *to, int32_t offset_minutes) {
    const unsigned minutes = (unsigned)abs(offset_minutes);
    *to++ = offset_minutes < 0 ? '-' : '+';
    to = write_two_digits(to, minutes / 60);
    *to++ = ':';
    return write_two_digits(to, minutes % 60);
}

static HOT_INLINE char *format_in_month(char *to, Time time) {
    const uint32_t ms = (uint32_t)(time.wall_ms - month_written.first_ms); // 31 days fit
    const uint32_t seconds = ms / MS_PER_SECOND;
    const uint32_t minutes = ms / MS_PER_MINUTE;
    const uint32_t hours = ms / MS_PER_HOUR;
    const uint32_t days = ms / MS_PER_DAY;
    memcpy(to, month_written.text, MONTH_LENGTH);
    to = write_two_digits(to + MONTH_LENGTH, days + 1);
    *to++ = 'T';
    to = write_two_digits(to, hours - 24 * days);
    *to++ = ':';
    to = write_two_digits(to, minutes - 60 * hours);
    *to++ = ':';
    to = write_two_digits(to, seconds - 60 * minutes);
    if (ms != seconds * MS_PER_SECOND)
        to = format_fraction(to, ms - seconds * MS_PER_SECOND);
    if (time.kind == TIME_LOCAL)
        return format_offset(to, time.offset_minutes);
    if (time.kind == TIME_ZULU)
        *to++ = 'Z';
    return to;
}

NOT_INLINE static char *format_in_new_month(char *to, Time time) {
    remember_month(&month_written, date_string(time_date(time)).text,
                   date_to_civil(time_date(time)));
    return format_in_month(to, time);
}

char *time_format(char *to, Time time) {
    const uint64_t ms = (uint64_t)(time.wall_ms - month_written.first_ms);
    return ms < (uint64_t)month_written.days * MS_PER_DAY ? format_in_month(to, time)
                                                          : format_in_new_month(to, time);
}

TimeString time_string(Time time) {
    TimeString string = {{0}};
    time_format(string.text, time);
    return string;
}
