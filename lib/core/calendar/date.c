#include "core/calendar/date.h"

#include "core/calendar/digits.h"

// The inverse of date_from_civil: 400 years are 146097 days, and 4 years 1461.
static inline Civil civil_of(Date date) {
    const uint32_t quarters = 4 * (uint32_t)(date + 865565) + 3;
    const uint32_t in_century = quarters % 146097 | 3;
    const uint32_t year = 100 * (quarters / 146097) + in_century / 1461;
    const uint32_t day = in_century % 1461 / 4;
    const uint32_t month = (5 * day + 2) / 153;
    const bool early = month >= 10;
    return (Civil){(int)year - 400 + early, (int)month + (early ? -9 : 3),
                   (int)(day - (153 * month + 2) / 5) + 1};
}

Civil date_to_civil(Date date) {
    return civil_of(date);
}

int date_weekday(Date date) {
    return (date - FIRST_DATE) % 7; // 0001-01-01 was a Monday
}

bool date_parse(Text text, Date *date, Error *error) {
    Civil civil;
    if (text.length != DATE_LENGTH || !read_civil(text.bytes, &civil))
        return FAIL(error, ERROR_ROW, "not a date of the form 2024-01-31");
    if (!civil_is_valid(civil))
        return FAIL(error, ERROR_ROW, "no such date");
    *date = date_from_civil(civil);
    return true;
}

char *date_format(char *to, Date date) {
    const Civil civil = civil_of(date);
    to = write_two_digits(to, (unsigned)civil.year / 100);
    to = write_two_digits(to, (unsigned)civil.year % 100);
    *to++ = '-';
    to = write_two_digits(to, (unsigned)civil.month);
    *to++ = '-';
    return write_two_digits(to, (unsigned)civil.day);
}

DateString date_string(Date date) {
    DateString string = {{0}};
    date_format(string.text, date);
    return string;
}
