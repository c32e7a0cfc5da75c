#include "money/regulation/years.h"

static int digits_at(Text text, size_t at, size_t count) {
    int number = 0;
    for (; count; count--, at++) {
        if (!is_digit(text.bytes[at]))
            return -1;
        number = 10 * number + text.bytes[at] - '0';
    }
    return number;
}

int period_year(Text period) {
    const int year = period.length == 4 || period.length == 7 ? digits_at(period, 0, 4) : 0;
    if (year <= 0)
        return 0;
    if (period.length == 7 &&
        (period.bytes[4] != '-' || digits_at(period, 5, 2) != (year + 1) % 100))
        return 0;
    return year;
}

Text period_respelled(Text period, PeriodLabel *room) {
    if ((period.length != 7 && period.length != 9) ||
        (period.bytes[4] != '-' && period.bytes[4] != '/'))
        return period;
    const int year = digits_at(period, 0, 4);
    const int next = period.length == 7 ? (year + 1) % 100 : year + 1;
    if (year <= 0 || digits_at(period, 5, period.length - 5) != next)
        return period;
    *room = year_label((YearStart){7, 1}, year);
    return text_of(room->text);
}
