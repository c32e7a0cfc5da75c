#include "core/calendar/period.h"

#include <stdio.h>

#include "core/calendar/digits.h"

const char *const period_names[] = {"year", "quarter", "month", "all", NULL};

bool year_start_parse(Text text, YearStart *start, Error *error) {
    const bool formed = text.length == 5 && text.bytes[2] == '-';
    if (formed)
        *start = (YearStart){read_two_digits(text.bytes), read_two_digits(text.bytes + 3)};
    if (!formed || !civil_is_valid((Civil){2001, start->month, start->day}))
        return FAIL(error, ERROR_USAGE, "not a month and day that every year has, such as 07-01");
    return true;
}

// A month too short for the starting day starts on its last.
static Civil month_opening(YearStart start, Month month) {
    const int32_t since_january = month + start.month - 1;
    if (since_january < 12)
        return (Civil){1, 1, 1};
    const int year = since_january / 12;
    const int calendar_month = since_january % 12 + 1;
    const int last = days_in_month(year, calendar_month);
    return (Civil){year, calendar_month, start.day < last ? start.day : last};
}

Month reporting_month(YearStart start, Date date) {
    const Civil civil = date_to_civil(date);
    const bool opened =
        civil.day >= start.day || civil.day == days_in_month(civil.year, civil.month);
    return 12 * civil.year + civil.month - start.month - !opened;
}

int reporting_year(YearStart start, Date date) {
    return reporting_month(start, date) / 12;
}

Span months_span(YearStart start, Month first, Month last) {
    const Span span = {date_from_civil(month_opening(start, first)),
                       date_from_civil(month_opening(start, last + 1)) - 1};
    return span_overlap(span, (Span){FIRST_DATE, LAST_DATE});
}

Span years_span(YearStart start, int first, int last) {
    return months_span(start, 12 * first, 12 * last + 11);
}

int period_months(PeriodKind kind) {
    return kind == PERIOD_YEAR ? 12 : kind == PERIOD_QUARTER ? 3 : 1;
}

PeriodLabel year_label(YearStart start, int year) {
    PeriodLabel label;
    if (start.month == 1 && start.day == 1)
        snprintf(label.text, sizeof label.text, "%04d", year);
    else
        snprintf(label.text, sizeof label.text, "%04d-%02d", year, (year + 1) % 100);
    return label;
}

PeriodLabel period_label(YearStart start, PeriodKind kind, Month month) {
    if (kind == PERIOD_ALL)
        return (PeriodLabel){"all"};
    PeriodLabel label = year_label(start, month / 12);
    if (kind == PERIOD_QUARTER) {
        const size_t used = strlen(label.text);
        snprintf(label.text + used, sizeof label.text - used, "-Q%d", month % 12 / 3 + 1);
    } else if (kind == PERIOD_MONTH) {
        const Civil opening = month_opening(start, month);
        snprintf(label.text, sizeof label.text, "%04d-%02d", opening.year, opening.month);
    }
    return label;
}

Month period_first_month(YearStart start, PeriodKind kind, Date date) {
    if (kind == PERIOD_ALL)
        return 0;
    const Month month = reporting_month(start, date);
    return month - month % period_months(kind);
}
