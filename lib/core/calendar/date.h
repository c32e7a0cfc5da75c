// Dates in the Gregorian calendar, years 1 to 9999.
#ifndef CORE_CALENDAR_DATE_H
#define CORE_CALENDAR_DATE_H

#include <stdint.h>

#include "core/base/error.h"

typedef int32_t Date; // days since 1970-01-01
#define NO_DATE INT32_MIN

enum { FIRST_DATE = -719162, LAST_DATE = 2932896, DATE_LENGTH = 10, MINUTES_PER_DAY = 1440 };

typedef struct {
    int year, month, day;
} Civil;

// Both ends are included.
typedef struct {
    Date from, to;
} Span;

#define NO_SPAN ((Span){NO_DATE, NO_DATE})

typedef struct {
    char text[DATE_LENGTH + 1];
} DateString;

Civil date_to_civil(Date date);

// 0 for Monday to 6 for Sunday.
int date_weekday(Date date);

// YYYY-MM-DD.
MUST_CHECK bool date_parse(Text text, Date *date, Error *error);
char *date_format(char *to, Date date);

// For messages: printf("%s", date_string(date).text).
DateString date_string(Date date);

static inline int days_in_month(int year, int month) {
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return days[month - 1] + (month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

static inline bool civil_is_valid(Civil civil) {
    return civil.year >= 1 && civil.year <= 9999 && civil.month >= 1 && civil.month <= 12 &&
           civil.day >= 1 && civil.day <= days_in_month(civil.year, civil.month);
}

// Counts years from March, which puts the leap day last; five months are then 153 days.
static inline Date date_from_civil(Civil civil) {
    const bool early = civil.month <= 2;
    const uint32_t year = (uint32_t)(civil.year + 400 - early);
    const uint32_t month = (uint32_t)(civil.month + (early ? 9 : -3));
    const uint32_t days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5;
    return (Date)days + civil.day - 865566;
}

static inline bool span_holds(Span span, Date date) {
    return date >= span.from && date <= span.to;
}

static inline int32_t span_days(Span span) {
    return span.from == NO_DATE || span.to < span.from ? 0 : span.to - span.from + 1;
}

static inline void span_include(Span *span, Date date) {
    if (span->from == NO_DATE || date < span->from)
        span->from = date;
    if (date > span->to)
        span->to = date;
}

static inline Span span_overlap(Span a, Span b) {
    return (Span){a.from > b.from ? a.from : b.from, a.to < b.to ? a.to : b.to};
}

#endif
