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

// Logs run in date order, so a time's date is mostly that of the one before.
typedef struct {
    char text[DATE_LENGTH];
    int64_t midnight_ms;
} DateMemo;

static _Thread_local DateMemo last_read = {{'1', '9', '7', '0', '-', '0', '1', '-', '0', '1'}, 0};
static _Thread_local DateMemo last_written = {{'1', '9', '7', '0', '-', '0', '1', '-', '0', '1'},
                                              0};

static bool read_new_date(const char *at, Error *error) {
    Civil civil;
    if (!read_civil(at, &civil))
        return malformed(error);
    if (!civil_is_valid(civil))
        return FAIL(error, ERROR_ROW, "no such date");
    memcpy(last_read.text, at, DATE_LENGTH);
    last_read.midnight_ms = (int64_t)date_from_civil(civil) * MS_PER_DAY;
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

static bool read_after_seconds(Text rest, Time *time, Error *error) {
    time->wall_ms += take_fraction(&rest);
    return !rest.length || read_offset(rest, time) || malformed(error);
}

bool time_parse(Text text, Time *time, Error *error) {
    const char *at = text.bytes;
    if (text.length < THROUGH_MINUTES || (at[10] != 'T' && at[10] != ' ' && at[10] != 't'))
        return malformed(error);
    if (memcmp(at, last_read.text, DATE_LENGTH) != 0 && !read_new_date(at, error))
        return false;
    *time = (Time){last_read.midnight_ms, 0, TIME_NAIVE};
    uint64_t clock;
    if (text.length < THROUGH_SECONDS || !read_pairs(at + 11, "00:00:00", "99:99:99", &clock))
        return read_without_seconds(text, time, error);
    return add_clock(time, pair_at(clock, 0), pair_at(clock, 3), pair_at(clock, 6), error) &&
           (text.length == THROUGH_SECONDS ||
            read_after_seconds(text_after(text, THROUGH_SECONDS), time, error));
}

static char *format_clock(char *to, unsigned ms) {
    const unsigned seconds = ms / MS_PER_SECOND;
    to = write_two_digits(to, seconds / 3600);
    *to++ = ':';
    to = write_two_digits(to, seconds / 60 % 60);
    *to++ = ':';
    to = write_two_digits(to, seconds % 60);
    if (ms % MS_PER_SECOND == 0)
        return to;
    *to++ = '.';
    *to++ = (char)('0' + ms % MS_PER_SECOND / 100);
    return write_two_digits(to, ms % 100);
}

char *time_format(char *to, Time time) {
    if ((uint64_t)(time.wall_ms - last_written.midnight_ms) >= MS_PER_DAY) {
        date_format(last_written.text, time_date(time));
        last_written.midnight_ms = time_at_midnight(time_date(time)).wall_ms;
    }
    memcpy(to, last_written.text, DATE_LENGTH);
    to[DATE_LENGTH] = 'T';
    to = format_clock(to + DATE_LENGTH + 1, (unsigned)(time.wall_ms - last_written.midnight_ms));
    if (time.kind == TIME_ZULU)
        *to++ = 'Z';
    if (time.kind != TIME_LOCAL)
        return to;
    const unsigned minutes = (unsigned)abs(time.offset_minutes);
    *to++ = time.offset_minutes < 0 ? '-' : '+';
    to = write_two_digits(to, minutes / 60);
    *to++ = ':';
    return write_two_digits(to, minutes % 60);
}

TimeString time_string(Time time) {
    TimeString string = {{0}};
    time_format(string.text, time);
    return string;
}
