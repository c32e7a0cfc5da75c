// Reporting years, and their quarters and months.
#ifndef CORE_CALENDAR_PERIOD_H
#define CORE_CALENDAR_PERIOD_H

#include "core/calendar/date.h"

typedef struct {
    int month, day;
} YearStart;

typedef enum { PERIOD_YEAR = 1, PERIOD_QUARTER, PERIOD_MONTH, PERIOD_ALL } PeriodKind;
extern const char *const period_names[]; // NULL-terminated

// Months are counted from the start of reporting year 0, so month 12 y opens reporting year y:
// the one that starts in calendar year y. Each starts on the same day of the month as the year.
typedef int32_t Month;

typedef struct {
    char text[24];
} PeriodLabel;

// MM-DD.
MUST_CHECK bool year_start_parse(Text text, YearStart *start, Error *error);

Month reporting_month(YearStart start, Date date);
int reporting_year(YearStart start, Date date);

// From the first day of one month to the last of another, within the years 1 to 9999.
Span months_span(YearStart start, Month first, Month last);
Span years_span(YearStart start, int first, int last);

// 12, 3 or 1; not for PERIOD_ALL.
int period_months(PeriodKind kind);

// The first month of the period that holds the date; 0 for PERIOD_ALL.
Month period_first_month(YearStart start, PeriodKind kind, Date date);

// "2022", "2022-23", "2022-Q1", "2022-23-Q1", "2022-01" or "all", for the period of a month.
PeriodLabel period_label(YearStart start, PeriodKind kind, Month month);
PeriodLabel year_label(YearStart start, int year);

#endif
